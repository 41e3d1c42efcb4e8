; As much of CP/M as programs for these boards use: the console, through the BDOS or the BIOS table. 8080 code.
; plugins/host/loader.c puts it in memory and fills in the terminal board. A call that it lacks prints its number,
; is noted at `refusal` for the host, and stops the program.

        org 0f900h
status_port:  db 0
data_port:    db 0
key_mask:     db 0
ready_mask:   db 0
invert:       db 0
              db 0
bdos:   jp call_bdos
refusal:      db 0              ; the number of the call
refused_by:   db 0              ; 1 for the BDOS, 2 for the BIOS; written last

; The result is in A and L, with B and H zero.
call_bdos:
        ld hl, 0
        add hl, sp
        ld sp, stack
        push hl
        call dispatch
        pop hl
        ld sp, hl
        ld l, a
        ld h, 0
        ld b, h
        ret

dispatch:
        ld a, c
        cp 13
        jp nc, lacking_bdos
        ld hl, calls
        ld b, 0
        add hl, bc
        add hl, bc
        ld a, (hl)
        inc hl
        ld h, (hl)
        ld l, a
        jp (hl)

calls:  dw 0, read_key, print_e, lacking_bdos, lacking_bdos, lacking_bdos, direct, lacking_bdos, lacking_bdos
        dw print_string, read_line, key_waiting, version

version:
        ld a, 22h
        ret

direct: ld a, e
        inc a
        jp nz, print_e
        call key_waiting
        ret z
        jp key

; Printable keys and the usual four controls are echoed.
read_key:
        call key
        cp ' '
        jp nc, echo
        cp 13
        jp z, echo
        cp 8
        ret c
        cp 11
        ret nc
echo:   ld c, a
        jp print

print_e:
        ld c, e
        jp print

print_string:
        ld a, (de)
        cp '$'
        ret z
        call echo
        inc de
        jp print_string

; DE: room, count, text.
read_line:
        ex de, hl
        ld d, (hl)
        inc hl
        push hl
        ld e, 0
more:   ld a, e
        cp d
        jp nc, line_done
        call key
        cp 13
        jp z, line_done
        cp 10
        jp z, line_done
        cp 8
        jp z, rub_out
        cp 7fh
        jp z, rub_out
        cp 3
        jp nz, keep
        inc e
        dec e
        jp z, 0                 ; Ctrl-C at the start of a line ends the program
keep:   inc hl
        inc e
        ld (hl), a
        call echo
        jp more
rub_out:
        ld a, e
        or a
        jp z, more
        dec hl
        dec e
        push de
        ld de, erase
        call print_string
        pop de
        jp more
line_done:
        pop hl
        ld (hl), e
        ld a, 13
        jp echo
erase:  db 8, ' ', 8, '$'

; The port numbers are patched into the instructions, as the 8080 has no other way.
status: ld a, (status_port)
        ld (in_status + 1), a
in_status:
        in a, (0)
        push hl
        ld hl, invert
        xor (hl)
        pop hl
        ret

key_waiting:
        call status
        push hl
        ld hl, key_mask
        and (hl)
        pop hl
        ret z
        or 0ffh
        ret

key:    call key_waiting
        jp z, key
        ld a, (data_port)
        ld (in_data + 1), a
in_data:
        in a, (0)
        and 7fh
        ret

; Prints C, and returns it in A.
print:  call status
        push hl
        ld hl, ready_mask
        and (hl)
        pop hl
        jp z, print
        ld a, (data_port)
        ld (out_data + 1), a
        ld a, c
out_data:
        out (0), a
        ret

lacking_bdos:
        ld b, 1
        ld de, bdos_text
        jp refuse

; Each missing entry of the table calls this, so the return address tells which.
lacking_bios:
        pop hl
        ld a, l
        ld c, -2
which:  inc c
        sub 3
        jp nc, which
        ld b, 2
        ld de, bios_text

refuse: ld sp, stack
        push bc
        ld a, c
        ld (refusal), a
        call print_string
        ld a, (refusal)
        ld d, 100
        call digit
        ld d, 10
        call digit
        add a, '0'
        call echo
        ld de, lacking_text
        call print_string
        pop af
        ld (refused_by), a
        di
stop:   jp stop

; Prints A / D unless the whole number is below D, and returns the remainder.
digit:  ld c, '0' - 1
divide: inc c
        sub d
        jp nc, divide
        add a, d
        ld e, a
        ld a, (refusal)
        cp d
        call nc, print
        ld a, e
        ret

bdos_text:    db 13, 10, 'BDOS call $'
bios_text:    db 13, 10, 'BIOS call $'
lacking_text: db ' is not provided', 13, 10, '$'

finished:
        jp 0

        ds 32
stack:

        ds 0fc00h - $
bios:   jp finished
        jp finished
        jp key_waiting
        jp key
        jp print
        rept 12
        call lacking_bios
        endm
