; A wandering pen, mirrored eight ways. Half of its strokes are black, so the pattern never silts up. 8080 code.

picture equ 1000h

        org 0
        ld sp, picture
        call show_picture
        ld bc, 0a14h
stroke: call random
        and 17h
        xor 18h                 ; bright
        cp 10h
        jp c, coloured
        xor a
coloured:
        ld e, a
        rlca
        rlca
        rlca
        rlca
        or e
        ld e, a
        call random_step
        ld (across + 1), a
        call random_step
        ld (down + 1), a
        call wait_blank
        ld a, 6
step:   push af
        call mirror
        call mirror
        ld a, b
across: add a, 0
        ld b, a
        ld a, c
down:   add a, 0
        ld c, a
        pop af
        dec a
        jp nz, step
        jp stroke

; Plots (B, C) in all four quarters, then swaps B and C.
mirror: call pair
        call pair
        ld a, b
        ld b, c
        ld c, a
        ret
pair:   call plot
        ld a, b
        cpl
        ld b, a
        call plot
        ld a, c
        cpl
        ld c, a
        ret

; -1, 0 or 1 in A.
random_step:
        call random
        and 3
        jp z, random_step
        sub 2
        ret

; Eight steps of a 16-bit shift register, with the result in A.
random: ld hl, (seed)
        ld d, 8
shift:  add hl, hl
        sbc a, a
        and 2dh
        xor l
        ld l, a
        dec d
        jp nz, shift
        ld (seed), hl
        ld a, h
        ret
seed:   dw 1976

        include "dazzler.inc"
