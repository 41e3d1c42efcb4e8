; Draws lines at 756 x 482 in bit mode. Z80 code.
; `lines` holds their count, then x0, x1, y0 and y1 of each, as words.

lines   equ 1000h

; One axis of the line that is being drawn.
place   equ 0
step    equ 2
delta   equ 4
error   equ 6

        org 0
        ld sp, lines
        ld de, 0c401h           ; F
        call sdi_on
        ld a, 0ffh              ; code 15 is white
        out (sdi), a
        out (sdi + 1), a
        ld hl, control
        ld de, control + 1
        ld bc, image - control - 1
        ld (hl), a
        ldir

        ld iy, lines + 1
        ld a, (lines)
next:   push af
        call line
        pop af
        dec a
        jr nz, next
        halt

line:   ld ix, across
        call measure
        push hl
        ld ix, down
        call measure
        pop bc
        or a
        sbc hl, bc
        jr c, longer
        add hl, bc
        ld b, h
        ld c, l
longer: ld (length), bc
        ld h, b
        ld l, c
        srl h
        rr l
        ld (across + error), hl
        ld (down + error), hl
        inc bc
dot:    push bc
        call plot
        ld ix, across
        call advance
        ld ix, down
        call advance
        pop bc
        dec bc
        ld a, b
        or c
        jr nz, dot
        ret

; Sets an axis up from the two words at IY, and returns its length in HL.
measure:
        ld e, (iy)
        ld d, (iy + 1)
        ld l, (iy + 2)
        ld h, (iy + 3)
        ld bc, 4
        add iy, bc
        ld (ix + place), e
        ld (ix + place + 1), d
        ld bc, 1
        or a
        sbc hl, de
        jr nc, forward
        ex de, hl
        ld hl, 1
        sbc hl, de
        ld bc, -1
forward:
        ld (ix + step), c
        ld (ix + step + 1), b
        ld (ix + delta), l
        ld (ix + delta + 1), h
        ret

advance:
        ld l, (ix + error)
        ld h, (ix + error + 1)
        ld e, (ix + delta)
        ld d, (ix + delta + 1)
        ld bc, (length)
        add hl, de
        sbc hl, bc
        jr nc, move
        add hl, bc
        jr moved
move:   ld a, (ix + place)
        add a, (ix + step)
        ld (ix + place), a
        ld a, (ix + place + 1)
        adc a, (ix + step + 1)
        ld (ix + place + 1), a
moved:  ld (ix + error), l
        ld (ix + error + 1), h
        ret

; A byte is four dots by two, with bits 0 1 4 5 on top.
plot:   ld a, 1
        ld hl, (down + place)
        srl h
        rr l
        jr nc, upper
        ld a, 4
upper:  ld de, (across + place)
        srl d
        rr e
        jr nc, even
        add a, a
even:   srl d
        rr e
        jr nc, left
        rlca
        rlca
        rlca
        rlca
left:   ld h, e
        ld de, image
        add hl, de
        or (hl)
        ld (hl), a
        ret

across: ds 8
down:   ds 8
length: dw 0

        include "sdi.inc"
