; Taking a frame with the 88-CCC. 8080 code.

cyclops equ 10h

; Stores A fields at `fields`, 2 ms apart.
capture:
        out (cyclops + 1), a
        ld a, fields / 80h
        out (cyclops + 2), a
        ld a, 80h
        out (cyclops), a
storing:
        in a, (cyclops)
        rlca
        jp c, storing
        ret
