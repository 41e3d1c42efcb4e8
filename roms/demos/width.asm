; Measures a bright object with the Reticon: the distance from the first rise in the TRAN data to the next fall.
; 8080 code for the SBC 80/20.

usart   equ 0ech
was_lit equ 20h                 ; in a word's high byte

        org 3900h
        ld sp, 3300h
measure:
        ld hl, settings
        ld b, 12                ; the AGC settles meanwhile
        call scan
        ld b, a
        ld hl, words - 2
find:   inc hl
        inc hl
        ld a, b
        cp 2
        jp c, nothing
        dec b
        ld a, (hl)
        and was_lit
        jp nz, find

        call diode
        push de
        call diode
        pop hl
        ld a, e
        sub l
        ld l, a
        ld a, d
        sbc a, h
        ld h, a
        ld de, -1000
        call digit
        ld de, -100
        call digit
        ld de, -10
        call digit
        ld de, -1
        call digit
        ld hl, unit
say:    ld c, (hl)
        inc hl
        call print
        cp 10
        jp nz, say
        jp measure
nothing:
        ld hl, no_object
        jp say

; The address in the word at HL, to DE.
diode:  ld a, (hl)
        and 0fh
        ld d, a
        inc hl
        ld e, (hl)
        inc hl
        ret

digit:  ld c, '0' - 1
divide: inc c
        ld (rest), hl
        add hl, de
        jp c, divide
        ld hl, (rest)
print:  in a, (usart + 1)
        rrca
        jp nc, print
        ld a, c
        out (usart), a
        ret

settings:  db 00h, 6ch, 0a2h    ; the whole line, level AH, TRAN
rest:      dw 0
unit:      db ' diodes wide', 13, 10
no_object: db 'no object', 13, 10

        include "reticon.inc"
