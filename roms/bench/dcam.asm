; Takes Micro D-Cam frames of 128 x 64 without pause. 8080 code.

camera  equ 30h

        org 0
        ld sp, 1000h
        call camera_on
frame:  ld a, 0dah              ; soaking all the while
        ld hl, 1000h
        ld de, 1024
        call receive
        jp frame

        include "dcam.inc"
