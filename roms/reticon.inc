; Scanning with the Reticon interface, under our monitor on the SBC 80/20. 8080 code.

reticon   equ 80h
pic       equ 0d8h
level_4   equ 3ff0h             ; the monitor's jump slot
words     equ 3000h

; Makes B scans in a row at 576 kHz, on line-frequency starts, and copies the last to `words`. An odd count leaves it
; in memory A. HL points at the start gate, the end gate, and the level and mode. Returns the number of words in A.
scan:   di
        out (reticon + 10), a   ; RESET
        ld a, (hl)
        out (reticon + 2), a
        inc hl
        ld a, (hl)
        out (reticon + 3), a
        inc hl
        ld a, (hl)
        out (reticon + 1), a
        ld a, 20h               ; camera 1
        out (reticon + 5), a
        ld a, 04h
        out (reticon), a
        out (reticon + 12), a   ; PREBLANK
        ld hl, end_of_scan
        ld (level_4 + 1), hl
        ld a, 0edh              ; the interface and the interrupt switch
        out (pic + 1), a
another:
        out (reticon + 7), a    ; PROC.COMP.
        ei
        halt
        ld de, 270              ; 3 ms: PROC.COMP. before the camera's last diode would open the gate again
finish: dec de
        ld a, d
        or e
        jp nz, finish
        dec b
        jp nz, another

        xor a
        out (reticon), a        ; no more starts
        out (reticon + 7), a
        ei
        in a, (reticon + 8)
        or a
        ret z
        ld b, a
        ld c, a
        ld hl, words
copy:   in a, (reticon + 6)
        ld (hl), a
        inc hl
        in a, (reticon + 6)
        ld (hl), a
        inc hl
        dec b
        jp nz, copy
        out (reticon + 11), a   ; READ COMP.
        ld a, c
        ret

end_of_scan:
        push af
        ld a, 20h
        out (pic), a
        pop af
        ret
