; A window that slides over page 0's upright bars and shows page 1's level ones. Only the control area changes as it
; moves. Z80 code.

height  equ 80

        org 0
        ld sp, 1000h
        ld de, 0c005h           ; TP and IN
        call sdi_on
        ld hl, colours
        call load_map
        ld hl, image
paint:  ld a, page_0
        out (bank), a
upright:
        ld a, h
        call bar
        inc l
        jr nz, upright
        ld a, page_1
        out (bank), a
level:  ld a, l
        call bar
        set 3, (hl)
        set 7, (hl)
        inc l
        jr nz, level
        inc h
        jr nz, paint

        ld a, page_0
        out (bank), a
        ld hl, control + 100h   ; the middle third
        ld b, height
open:   ld (hl), 0ffh
        inc l
        djnz open
        ld d, h                 ; DE is the window's top row, and HL the row below it
        ld e, 0
down:   call wait_blank
        xor a
        ld (de), a
        ld (hl), 0ffh
        inc e
        inc l
        ld a, l
        cp rows
        jr nz, down
up:     call wait_blank
        dec l
        ld (hl), 0
        dec e
        ld a, 0ffh
        ld (de), a
        jr nz, up
        jr down

; Stores code (A / 8) mod 8 in both nybbles at HL.
bar:    rrca
        rrca
        rrca
        and 7
        ld (hl), a
        rld
        ret

colours:
        db 00h, 30h, 00h, 50h, 00h, 71h, 10h, 93h, 10h, 0b5h, 20h, 0d7h, 30h, 0f9h, 50h, 0fbh
        db 70h, 00h, 0a0h, 01h, 0d0h, 03h, 0f0h, 05h, 0f0h, 08h, 0f0h, 0bh, 0f0h, 3dh, 0f0h, 8fh

        include "sdi.inc"
