; Takes one of the thesis's samples, and then sets `done`. Memory that the scan does not fill holds BBH. 8080 code.

        org 3900h
        jp start
settings: db 00h, 6ch, 88h      ; start gate, end gate, level and mode
scans:  db 4
done:   db 0
count:  db 0

start:  ld sp, 3300h
        ld hl, words
fill:   ld (hl), 0bbh
        inc hl
        ld a, h
        cp high (words + 200h)
        jp nz, fill
        ld a, (scans)
        ld b, a
        ld hl, settings
        call scan
        ld (count), a
        ld hl, done
        inc (hl)
idle:   jp idle

        include "reticon.inc"
