; Copies a picture from main memory into the 48KTP that lies over it, a column at a time. Z80 code.

colours equ 1000h               ; as load_map takes them
column  equ 2000h

        org 0
        ld sp, colours
        ld de, 0c001h
        call sdi_on
        ld hl, colours
        call load_map
        ld hl, image
copy:   ld a, main_bank
        out (bank), a
        push hl
        ld de, column
        ld bc, 100h
        ldir
        pop de
        ld a, page_0
        out (bank), a
        ld hl, column
        inc b
        ldir
        ex de, hl
        ld a, h
        or a
        jr nz, copy
        halt

        include "sdi.inc"
