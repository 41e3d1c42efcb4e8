; Counts in HL without pause, and notes the count at 0040H: 31 clocks a turn on an 8080, and 32 on a Z80.

        org 0
count:  inc hl
        ld (40h), hl
        jp count
