; Talking to a Micro D-Cam's 6850 at port `camera`. 8080 code.

camera_on:
        ld a, 03h
        out (camera), a
        ld a, 14h
        out (camera), a
        ret

; Sends the command in A, and takes DE bytes to HL.
receive:
        out (camera + 1), a
next_byte:
        in a, (camera)
        rrca
        jp nc, next_byte
        in a, (camera + 1)
        ld (hl), a
        inc hl
        dec de
        ld a, d
        or e
        jp nz, next_byte
        ret
