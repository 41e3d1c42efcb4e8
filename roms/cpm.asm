; The part of our CP/M that lies in the machine: the console, and a way to ask the host for all else. 8080 code.
; plugins/common/cpm/resident.h describes the variables, the requests and the answers to them.

ASK_CALL    equ 1
ASK_BIOS    equ 2
ASK_END     equ 3
ASK_COMMAND equ 4
ASK_MORE    equ 5
ASK_BREAK   equ 6

request     equ 0fca0h
answer      equ request + 1
cdos        equ request + 2
column      equ request + 3
reg_a       equ request + 4
reg_bc      equ request + 5
reg_de      equ request + 7
reg_hl      equ request + 9
reg_sp      equ request + 11
target      equ request + 13
status_port equ request + 15
data_port   equ request + 16
key_mask    equ request + 17
ready_mask  equ request + 18
invert      equ request + 19
text        equ 0fd00h

iobyte      equ 3
command     equ 7eh

        org 0f900h
        ds 6                    ; a stack that starts from the word at 0006H begins here
bdos:   jp enter

enter:  ld (reg_a), a
        ld (reg_hl), hl
        ld hl, 0
        add hl, sp
        ld (reg_sp), hl
        ld sp, stack
        ld h, b
        ld l, c
        ld (reg_bc), hl
        ex de, hl
        ld (reg_de), hl
dispatch:
        ld hl, (reg_de)
        ex de, hl
        ld a, (reg_bc)
        dec a
        cp 11
        jp nc, ask_call
        ld hl, calls
; Jumps to entry A of the table at HL.
choose: add a, a
        ld c, a
        ld b, 0
        add hl, bc
        ld a, (hl)
        inc hl
        ld h, (hl)
        ld l, a
        jp (hl)

; The reader, the punch and the printer are the terminal too, as they are when the I/O byte is 0.
calls:  dw echoed_key, output, quiet_key, raw_output, raw_output, direct, get_iobyte, set_iobyte
        dw output_string, input_line, key_status

answers:
        dw stop, restore, ask_more, read_command, resume, dispatch, quiet_key, leave_for_target

; Printable keys and the usual four controls are echoed.
echoed_key:
        call key
        ld b, a
        cp ' '
        jp nc, echo
        cp 13
        jp z, echo
        cp 8
        jp c, result
        cp 11
echo_if:
        call c, put
        ld a, b
        jp result
echo:   scf
        jp echo_if

quiet_key:
        call key
        jp result

direct: ld a, (cdos)
        or a
        jp nz, ask_call
        ld a, e
        inc a
        jp nz, raw_output
        call key_waiting
        call nz, key
        jp result

key_status:
        call key_waiting
        jp result

get_iobyte:
        ld a, (iobyte)
        jp result

set_iobyte:
        ld a, e
        ld (iobyte), a
        jp no_result

raw_output:
        ld c, e
        call print
        jp no_result

output: ld a, e
        call put
        jp no_result

output_string:
        ld a, (de)
        cp '$'
        jp z, no_result
        call put
        inc de
        jp output_string

input_line:
        call read_line
; CP/M gives its result in A and L, and clears B and H. CDOS changes nothing but A, and that only for a result.
no_result:
        ld a, (cdos)
        or a
        jp nz, restore
result: ld (reg_a), a
        ld l, a
        ld a, (cdos)
        or a
        jp nz, restore
        ld h, a
        ld (reg_hl), hl
        ld (reg_bc + 1), a
restore:
        ld hl, (reg_sp)
        ld sp, hl
        ld hl, (reg_bc)
        ld b, h
        ld c, l
        ld hl, (reg_de)
        ex de, hl
        ld hl, (reg_hl)
        ld a, (reg_a)
        or a
        ret

leave_for_target:
        ld hl, (reg_sp)
        ld sp, hl
        ld hl, (target)
        jp (hl)

; The line is ended here, as the program may start on another machine, which prints no answer.
read_command:
        ld de, command
        call read_line
        ld a, 10
        call put
        ld a, ASK_COMMAND
        jp ask

; DE: room, count, text. While it runs, HL points at the count and C is the column at which the text begins.
read_line:
        ex de, hl
        inc hl
        ld a, (column)
        ld c, a
empty:  ld (hl), 0
more:   dec hl
        ld a, (hl)
        inc hl
        cp (hl)
        jp z, line_done
        call key
        cp 13
        jp z, line_done
        cp 10
        jp z, line_done
        cp 8
        jp z, rub_out
        cp 7fh
        jp z, rub_out
        cp 'X' - 40h
        jp z, rub_all
        cp 'U' - 40h
        jp z, discard
        cp 'R' - 40h
        jp z, repeat
        cp 'E' - 40h
        jp z, fold
        cp 'P' - 40h            ; there is no printer to copy to
        jp z, more
        inc (hl)
        ld e, (hl)
        ld d, 0
        ex de, hl
        add hl, de
        ld (hl), a
        ex de, hl
        call show
        ld a, (de)
        cp 'C' - 40h
        jp nz, more
        ld a, (hl)
        dec a
        jp nz, more
        ld a, ASK_BREAK
        jp ask
line_done:
        ld a, 13
        jp put

fold:   call new_line
        ld c, 0
        jp more

discard:
        ld (hl), 0
repeat: ld a, '#'
        call put
        call new_line
indent: ld a, (column)
        cp c
        jp nc, indented
        ld a, ' '
        call put
        jp indent
indented:
        call show_line
        jp more

; A tab or a control takes several columns, so what is left is laid out in silence to find where it ends.
rub_all:
        ld (hl), 1
rub_out:
        ld a, (hl)
        or a
        jp z, more
        dec (hl)
        ld a, (column)
        push af
        ld a, c
        ld (column), a
        ld a, 1
        ld (silent), a
        call show_line
        xor a
        ld (silent), a
        ld a, (column)
        ld b, a
        pop af
        ld (column), a
back:   ld a, (column)
        scf
        sbc a, b
        jp c, more
        ld a, 8
        call put
        ld a, ' '
        call put
        ld a, 8
        call put
        jp back

show_line:
        ld b, (hl)
        ld d, h
        ld e, l
        inc b
show_next:
        dec b
        ret z
        inc de
        ld a, (de)
        call show
        jp show_next

new_line:
        ld a, 13
        call put
        ld a, 10
        jp put

; These print A and keep BC, DE and HL. `show` spells a control as ^C, and `put` expands a tab.
show:   cp ' '
        jp nc, put
        cp 9
        jp z, put
        push af
        ld a, '^'
        call put
        pop af
        or 40h
put:    cp 9
        jp nz, put_one
tab:    ld a, ' '
        call put_one
        ld a, (column)
        and 7
        jp nz, tab
        ret
put_one:
        push bc
        push hl
        ld c, a
        ld a, (silent)
        or a
        call z, print
        ld hl, column
        ld a, c
        call advance
        pop hl
        pop bc
        ret

; Moves the column at HL over the character A.
advance:
        cp 7fh
        ret z
        inc (hl)
        cp ' '
        ret nc
        dec (hl)
        ret z
        cp 13
        jp z, margin
        cp 10
        jp z, margin
        cp 8
        ret nz
        dec (hl)
        ret
margin: ld (hl), 0
        ret

silent: db 0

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
ready:  or 0ffh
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

        ds 64
        ds 0fc00h - $
stack:

bios:   jp finished
        jp finished
        jp key_waiting
        jp key
        jp print
        jp print                ; the printer
        jp print                ; the punch
        jp key                  ; the reader
        rept 7
        call lacking
        endm
        jp ready                ; the printer's status
        call lacking

resume: ld hl, (reg_sp)         ; CPM_RESUME
        ld sp, hl
        jp 100h

finished:
        ld a, ASK_END
        jp ask
ask_more:
        ld a, ASK_MORE
        jp ask
ask_call:
        ld a, ASK_CALL
ask:    ld sp, stack
        ld l, a
        ld h, 0                 ; if no host answers, stop
        ld (request), hl
        ds 0fc53h - $
        out (0ffh), a           ; CPM_TRAP_FIRST
        ld hl, text
say:    ld a, (hl)
        or a
        jp z, said
        call put
        ld (hl), 0
        inc hl
        jp say
said:   ld a, (answer)
        ld hl, answers
        jp choose

; The return address tells which entry of the table it was.
lacking:
        pop hl
        ld (target), hl
        ld a, ASK_BIOS
        jp ask

stop:   di
        halt
        jp stop

        ds request - $
