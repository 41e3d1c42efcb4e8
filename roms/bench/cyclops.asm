; Takes Cyclops frames of 15 fields without pause. 8080 code.

fields  equ 1000h

        org 0
        ld sp, fields
frame:  ld a, 15
        call capture
        jp frame

        include "cyclops.inc"
