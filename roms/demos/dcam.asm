; Sixteen greys from a camera that sees only black and white, shown on the SDI. Z80 code.
; Exposure k lasts 320 / k ms, which turns a cell white at k / 16 of full light. A cell's grey is the number of the 15
; exposures in which it is white. The 128 x 64 cells are drawn three pixels wide, which is their true shape.

camera  equ 30h
frame   equ 1000h
greys   equ 2000h
cells   equ 128 * 64
top_row equ (rows - 64) / 2
send    equ 0d8h                ; even cells, 8 a byte, one array, refreshed while it is sent
hold    equ 0d9h
soak    equ 0dbh

        org 0
        ld sp, frame
        ld de, 0c001h
        call sdi_on
        xor a
ramp:   out (sdi), a
        out (sdi + 1), a
        add a, 11h
        jr nc, ramp
        call camera_on
        call take               ; which recharges every cell

picture:
        ld hl, greys
        ld de, greys + 1
        ld bc, cells - 1
        ld (hl), 0
        ldir
        ld b, 15
exposure:
        push bc
        ld a, soak
        out (camera + 1), a
        ld e, b
        ld d, 0
        ld hl, 32000            ; 40 clocks a turn
pause:  or a
        sbc hl, de
        nop
        nop
        jr nc, pause
        call take
        call count
        pop bc
        djnz exposure
        call draw
        jr picture

take:   ld a, send
        ld hl, frame
        ld de, cells / 8
        call receive
        ld a, hold
        out (camera + 1), a
        ret

count:  ld de, frame
        ld hl, greys
eight:  ld a, (de)
        inc de
        ld b, 8
one:    rrca
        jr nc, black
        inc (hl)
black:  inc hl
        djnz one
        bit 6, h
        jr z, eight
        ret

draw:   ld hl, greys + 1
        ld e, top_row
line:   ld d, high image
pair:   ld b, (hl)
        inc hl
        ld c, b
        call put
        ld c, (hl)
        inc hl
        call put
        ld b, c
        call put
        jr nz, pair
        inc hl
        inc hl
        inc e
        bit 6, h
        jr z, line
        ret

; Draws greys B and C in the next column; Z is set after the last.
put:    ld a, c
        rlca
        rlca
        rlca
        rlca
        or b
        ld (de), a
        inc d
        ret

        include "sdi.inc"
        include "dcam.inc"
