; Reading a JS-1 joystick through the D+7A. 8080 code.

buttons equ 18h
stick_1 equ 19h                 ; X, then Y; writing here drives its speaker
stick_2 equ 1bh

; Turns the reading in A into -1, 0 or 1, with Z set for 0.
lean:   add a, 20h
        cp 41h
        jp c, upright
        sub 20h
        add a, a
        sbc a, a
        or 1
        ret
upright:
        xor a
        ret
