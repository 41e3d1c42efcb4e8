; Takes and reads whole Reticon lines in PIXEL mode without pause. 8080 code for the SBC 80/20.

        org 3900h
        ld sp, 3300h
line:   ld hl, settings
        ld b, 1
        call scan
        jp line

settings: db 00h, 6ch, 88h

        include "reticon.inc"
