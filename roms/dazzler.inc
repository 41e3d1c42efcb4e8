; Drawing on the Dazzler's 64 x 64 colour picture at `picture`. 8080 code.

dazzler equ 0eh

show_picture:
        ld a, 80h + picture / 200h
        out (dazzler), a
        ld a, 30h               ; 2K, colour
        out (dazzler + 1), a
        ret

clear_picture:
        ld hl, picture
clear_more:
        ld (hl), 0
        inc hl
        ld a, h
        cp high (picture + 800h)
        jp nz, clear_more
        ret

; Waits for the start of the next blank. Changes only A.
wait_blank:
        in a, (dazzler)
        and 40h
        jp z, wait_blank
in_picture:
        in a, (dazzler)
        and 40h
        jp nz, in_picture
        ret

; Finds cell (B, C), each taken modulo 64: HL is its byte, and D the mask of its nibble.
locate: ld a, c
        and 31
        ld l, a
        ld h, 0
        add hl, hl
        add hl, hl
        add hl, hl
        add hl, hl
        ld a, c
        and 32
        add a, a
        ld d, a
        ld a, b
        and 32
        or d
        rrca
        rrca
        rrca
        rrca
        add a, h
        add a, picture / 100h
        ld h, a
        ld a, b
        and 31
        rra
        ld d, 0fh
        jp nc, located
        ld d, 0f0h
located:
        or l
        ld l, a
        ret

; Gives cell (B, C) the colour that both nibbles of E hold. Keeps B, C and E.
plot:   call locate
        ld a, (hl)
        xor e
        and d
        xor (hl)
        ld (hl), a
        ret
