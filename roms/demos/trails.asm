; A game for two. Each steers a growing trail, and the first to run into anything loses. The winner's colour then
; rings the field, and the loser's speaker buzzes. 8080 code.

picture equ 1000h
yellow  equ 0bbh
cyan    equ 0eeh

        org 0
        ld e, 44h
round:  ld sp, picture
        call show_picture
        call clear_picture
        call fence
        ld hl, openings
        ld de, riders
        ld b, 2 * 5
reset:  ld a, (hl)
        ld (de), a
        inc hl
        inc de
        dec b
        jp nz, reset

turn:   ld b, 5
pace:   call wait_blank
        dec b
        jp nz, pace
        in a, (stick_1 + 1)
        ld d, a
        in a, (stick_1)
        ld hl, riders
        call ride
        push af
        in a, (stick_2 + 1)
        ld d, a
        in a, (stick_2)
        ld hl, riders + 5
        call ride
        jp nz, second_crashed
        pop af
        jp z, turn
        ld e, cyan
        ld a, stick_1
        jp buzz
second_crashed:
        pop af
        ld e, yellow
        ld a, stick_2
        jp z, buzz
        ld e, 0ffh              ; both

buzz:   ld (speaker + 1), a
        call fence
        ld bc, 4000h
wave:   ld a, b
speaker:
        out (0), a
        cpl
        ld b, a
        xor a
half:   dec a
        jp nz, half
        dec c
        jp nz, wave
        jp round

; Moves the rider at HL (step across, step down, x, y, colour), whose stick reads A and D. NZ if it crashes.
ride:   call lean
        ld b, a
        ld a, d
        call lean
        cpl
        inc a
        ld c, a
        ld a, (hl)
        or a
        jp z, going_upright
        ld b, 0                 ; only a quarter turn counts
        jp steer
going_upright:
        ld c, 0
steer:  ld a, b
        or c
        jp z, straight_on
        ld (hl), b
        inc hl
        ld (hl), c
        dec hl
straight_on:
        ld b, (hl)
        inc hl
        ld c, (hl)
        inc hl
        ld a, (hl)
        add a, b
        ld (hl), a
        ld b, a
        inc hl
        ld a, (hl)
        add a, c
        ld (hl), a
        ld c, a
        inc hl
        ld e, (hl)
        call locate
        ld a, (hl)
        and d
        ret nz
        call plot
        xor a
        ret

; Rings the field in colour E.
fence:  ld b, 63
posts:  ld c, 0
        call post
        ld c, 63
        call post
        dec b
        jp p, posts
        ret
post:   call plot
        push bc
        ld a, b
        ld b, c
        ld c, a
        call plot
        pop bc
        ret

openings:
        db 1, 0, 6, 24, yellow
        db -1, 0, 57, 39, cyan
riders: ds 2 * 5

        include "dazzler.inc"
        include "stick.inc"
