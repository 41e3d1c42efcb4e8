; Animation without drawing: paints rings of the 16 codes once, then turns the colour map. Z80 code.

        org 0
        ld sp, 1000h
        ld de, 0c001h
        call sdi_on
        ld hl, wheel
        call load_map
        ld hl, image
column: ld a, h
        sub image / 100h + 94
        call distance
        add a, a
        ld c, a
row:    ld a, l
        sub rows / 2
        call distance
        add a, c
        rrca
        rrca
        and 0fh
        ld (hl), a
        rld                     ; into both nybbles
        inc l
        ld a, l
        cp rows
        jr nz, row
        ld l, 0
        inc h
        jr nz, column

turn:   ld de, 2 * 15
step:   call wait_blank
        call wait_blank
        call wait_blank
        call wait_blank
        ld hl, wheel
        add hl, de
        call load_map
        dec e
        dec e
        jp p, step
        jr turn

distance:
        ret nc
        neg
        ret

wheel:  rept 2
        db 0f0h, 00h, 0f0h, 05h, 0f0h, 0ah, 0f0h, 0fh, 0a0h, 0fh, 50h, 0fh, 00h, 0fh, 00h, 7fh
        db 00h, 0ffh, 00h, 0fah, 00h, 0f5h, 00h, 0f0h, 50h, 0f0h, 0a0h, 0f0h, 0f0h, 0f0h, 0f0h, 70h
        endm

        include "sdi.inc"
