; Conway's Life on a 64 x 64 torus: blue lives, green is born, red has died. 8080 code.
; Each row of cells has a page of memory, with a byte of 0 or 1 in columns 1 to 64. The seed is put there beforehand.

cells   equ 4000h
colours equ 8000h               ; laid out as the cells are
sums    equ 0400h
picture equ 1000h               ; and a second at 1800H, drawn in turn
red     equ 9
green   equ 10
blue    equ 12

        org 0
        ld sp, picture
        call show_picture
generation:
        ld h, high cells
wrap:   ld l, 64                ; columns 0 and 65 repeat the far edges
        ld a, (hl)
        ld l, 0
        ld (hl), a
        inc l
        ld a, (hl)
        ld l, 65
        ld (hl), a
        inc h
        jp p, wrap

        ld b, high cells
row:    call judge_row
        inc b
        jp p, row

        ld c, 0
paint:  call paint_row
        inc c
        ld a, c
        cp 64
        jp nz, paint

        call wait_blank
        ld hl, hidden
        ld a, (hl)
        rrca
        add a, 80h + picture / 200h
        out (dazzler), a
        ld a, (hl)
        xor 8
        ld (hl), a
        jp generation

; Works out the colours of row B from the sums of three cells in each column.
judge_row:
        ld a, b
        dec a
        and 3fh
        or high cells
        ld d, a
        ld a, b
        inc a
        and 3fh
        or high cells
        ld c, a
        ld l, 65
sum:    ld h, d
        ld a, (hl)
        ld h, c
        add a, (hl)
        ld h, b
        add a, (hl)
        ld h, high sums
        ld (hl), a
        dec l
        jp p, sum

        ld a, b
        add a, high (colours - cells)
        ld c, a
        ld d, high fates
        ld l, 64
judge:  ld h, high sums
        inc l
        ld a, (hl)
        dec l
        dec l
        add a, (hl)
        inc l
        add a, (hl)
        add a, a
        ld h, b
        add a, (hl)
        ld e, a
        ld a, (de)
        ld h, c
        ld (hl), a
        dec l
        jp nz, judge
        ret

; Makes row C's colours the new cells, and draws them in the hidden picture.
paint_row:
        ld b, 0
        call locate
        ld a, (hidden)
        add a, h
        ld d, a
        ld e, l
        ld a, c
        add a, high colours
        ld h, a
        ld l, 1
        push bc
        call paint_half
        ld bc, 200h - 16
        ex de, hl
        add hl, bc
        ex de, hl
        call paint_half
        pop bc
        ret

take    macro
        ld b, (hl)
        ld a, h
        sub high (colours - cells)
        ld h, a
        ld a, b
        cp green
        sbc a, a
        inc a
        ld (hl), a
        ld a, h
        add a, high (colours - cells)
        ld h, a
        inc l
        endm

paint_half:
        take
        ld c, b
        take
        ld a, b
        rlca
        rlca
        rlca
        rlca
        or c
        ld (de), a
        inc de
        ld a, e
        and 15
        jp nz, paint_half
        ret

hidden: db 8                    ; pages from `picture` to the one that is not on show

        include "dazzler.inc"

; By twice the count of the nine cells, plus the middle one.
        ds 300h - $
fates:  db 0, 0, 0, red, 0, red, green, blue, 0, blue, 0, red, 0, red, 0, red, 0, red, 0, red
