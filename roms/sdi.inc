; What the SDI demos share. Z80 code, for a 48K picture in a 48KTP.

sdi       equ 80h
bank      equ 40h
main_bank equ 01h
page_0    equ 20h
page_1    equ 40h
control   equ 4000h             ; three columns; the picture follows, a page of memory for each column
image     equ 4300h
rows      equ 241

; Turns the SDI on, with D for port 82H and E for port 83H, and selects page 0.
sdi_on: ld a, d
        out (sdi + 2), a
        ld a, e
        out (sdi + 3), a
        ld a, page_0
        out (bank), a
        ret

; Waits for the end of the next field.
wait_blank:
        in a, (sdi + 2)
        rla
        jr nc, wait_blank
in_picture:
        in a, (sdi + 2)
        rla
        jr c, in_picture
        ret

; Loads the colour map from HL: for each code, red x 16, then blue x 16 + green.
load_map:
        ld b, 0
map_entry:
        ld a, (hl)
        inc hl
        or b
        out (sdi), a
        ld a, (hl)
        inc hl
        out (sdi + 1), a
        inc b
        bit 4, b
        jr z, map_entry
        ret
