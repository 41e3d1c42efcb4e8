; A motion alarm: compares each Cyclops frame with the last. Bright pixels are blue on the Dazzler and changed ones
; red, and the terminal says when motion starts and stops. 8080 code, for an 88-SIO rev 0.

fields  equ 1000h
latest  equ fields + 3 * 80h    ; by the fourth field, half of full light has lit a pixel
before  equ latest + 100h
picture equ 2000h
enough  equ 6                   ; changed pixels

        org 0
        ld sp, fields
        ld a, 80h + picture / 200h
        out (0eh), a
        ld a, 10h               ; 32 x 32 in colour
        out (0fh), a
        call look               ; the first frame has nothing to be compared with
watch:  call look
        ld a, (changed)
        cp enough
        sbc a, a
        ld hl, was_quiet
        cp (hl)
        jp z, watch
        ld (hl), a
        ld hl, quiet
        or a
        jp nz, say
        ld hl, motion
say:    in a, (0)
        and 2
        jp z, say
        ld a, (hl)
        out (1), a
        inc hl
        cp 10
        jp nz, say
        jp watch

look:   ld a, 4
        call capture
        xor a
        ld (changed), a
        ld hl, latest
        ld de, picture
eight:  ld b, (hl)
        inc h
        ld a, (hl)
        ld (hl), b
        dec h
        xor b
        ld c, a
        push hl
two:    call pixel
        ld l, a
        call pixel
        rlca
        rlca
        rlca
        rlca
        or l
        ld (de), a
        inc de
        ld a, e
        and 3
        jp nz, two
        pop hl
        inc l
        jp nz, eight
        ret

; The colour of the next pixel, from the low bits of B (lit) and C (changed).
pixel:  ld a, b
        rrca
        ld b, a
        sbc a, a
        and 12
        ld h, a
        ld a, c
        rrca
        ld c, a
        ld a, h
        ret nc
        ld a, (changed)
        add a, 1
        sbc a, 0                ; stops at 255
        ld (changed), a
        ld a, 9
        ret

changed:   db 0
was_quiet: db 0ffh
motion:    db 'MOTION', 7, 13, 10
quiet:     db 'quiet', 13, 10

        include "cyclops.inc"
