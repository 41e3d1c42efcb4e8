; Keeps rewriting a 2K Dazzler picture, every byte differently each time. 8080 code.

picture equ 1000h

        org 0
        ld sp, picture
        call show_picture
frame:  ld hl, picture
        inc b
fill:   ld (hl), b
        inc b
        inc hl
        ld a, h
        cp high (picture + 800h)
        jp nz, fill
        jp frame

        include "dazzler.inc"
