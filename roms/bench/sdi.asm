; Keeps rewriting a 48K SDI picture in a 48KTP, every byte differently each time. Z80 code.

        org 0
        ld sp, 1000h
        ld de, 0c001h
        call sdi_on
        ld hl, 0
        call load_map           ; any colours will do
frame:  ld hl, image
        inc b
fill:   ld (hl), b
        inc b
        inc hl
        ld a, h
        or a
        jr nz, fill
        jr frame

        include "sdi.inc"
