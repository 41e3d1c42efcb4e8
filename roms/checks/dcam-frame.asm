; Sends a Micro D-Cam the command at 0040H, and stores all that comes back from 1000H on. 0042H holds the address after
; the last byte. The port, 30H unless a script changes it, is patched in from 0041H. 8080 code.

        org 0
        ld a, (port)
        ld (reset + 1), a
        ld (format + 1), a
        ld (next + 1), a
        inc a
        ld (send + 1), a
        ld (take + 1), a
        ld hl, 1000h
        ld (cursor), hl
        ld a, 03h
reset:  out (0), a
        ld a, (control)
format: out (0), a
        ld a, (command)
send:   out (0), a
next:   in a, (0)
        rrca
        jp nc, next
take:   in a, (0)
        ld (hl), a
        inc hl
        ld (cursor), hl
        jp next

        ds 40h - $
command: db 0d8h
port:    db 30h
cursor:  dw 0
control: db 14h
