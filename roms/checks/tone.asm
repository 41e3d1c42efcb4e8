; A square wave on the speaker of stick 1. On an 8080 half a wave is 46 + 15 x 63 = 991 clocks, and the D+7A's 5.5 us.

        org 0
        ld b, 40h
wave:   ld a, b                 ; 5
        out (19h), a            ; 10
        cpl                     ; 4
        ld b, a                 ; 5
        ld a, 63                ; 7
half:   dec a                   ; 5
        jp nz, half             ; 10
        ld a, a                 ; 5
        jp wave                 ; 10
