; More colours than the x4 mode has: follows the beam on the status port, and changes the colour for every row.
; Row r of the 64 is lit in colour 9 + r mod 7. 8080 code.

picture equ 1000h
x4      equ 70h                 ; and 2K, colour

        org 0
        ld sp, picture
        ld hl, picture
fill:   ld (hl), 0ffh
        inc hl
        ld a, h
        cp high (picture + 800h)
        jp nz, fill
        call show_picture
field:  call wait_blank
        ld bc, 63 * 100h + x4 + 9
        ld d, 7fh               ; what the port reads on an even row
        ld a, c
        out (dazzler + 1), a
row:    inc c                   ; a write acts from the next row
        ld a, c
        cp x4 + 16
        jp nz, await
        ld c, x4 + 9
await:  in a, (dazzler)
        cp d
        jp nz, await
        ld a, c
        out (dazzler + 1), a
        ld a, d
        xor 80h
        ld d, a
        dec b
        jp nz, row
        jp field

        include "dazzler.inc"
