; Stick 1 moves a white dot. Button 1 draws, 2 picks the next colour, 3 rubs out and 4 clears. 8080 code.

picture equ 1000h

        org 0
        ld sp, picture
        call show_picture
        ld bc, 2020h
frame:  call locate             ; the dot hides a cell for two fields
        ld a, (hl)
        push af
        or d
        ld (hl), a
        call wait_blank
        call wait_blank
        pop af
        ld (hl), a

        in a, (buttons)
        cpl
        ld hl, held
        ld d, (hl)
        ld (hl), a
        xor d
        and (hl)
        and 2                   ; only as it goes down
        call nz, next_colour
        ld a, (ink)
        ld e, a
        ld a, (held)
        and 1
        call nz, plot
        ld e, 0
        ld a, (held)
        and 4
        call nz, plot
        ld a, (held)
        and 8
        call nz, clear_picture

        in a, (stick_1)
        call lean
        add a, b
        call limit
        ld b, a
        in a, (stick_1 + 1)
        call lean
        cpl
        inc a
        add a, c
        call limit
        ld c, a
        jp frame

; Brings -1 and 64 back to the edge.
limit:  cp 64
        ret c
        ld a, 63
        ret z
        xor a
        ret

next_colour:
        ld a, (ink)
        add a, 11h
        jp nc, picked
        ld a, 99h
picked: ld (ink), a
        ret

ink:    db 99h
held:   db 0

        include "dazzler.inc"
        include "stick.inc"
