; A monitor for the SBC 80/20, with the entry points that the Reticon thesis's test program relies on. 8080 code.
;
;       Dfrom,to        display memory
;       Saddress        substitute: type a new byte or none, then space for the next or Return to end
;       G[address]      go, or go on from where the interrupt switch stopped the program
;
; Interrupt level n jumps through the slot at 3FE0H + 4n. Level 1 is the switch, which enters the monitor.

pic         equ 0d8h
pit         equ 0dch
usart       equ 0ech
slots       equ 3fe0h
users_sp    equ 3fdeh           ; with the registers and the PC pushed; 0 if no program was stopped
stack       equ 3fdeh
users_stack equ 3f80h

        org 0
        di
        ld sp, stack
        ld a, 0b6h              ; timer 2, square wave: 1.0752 MHz / 7 is 16 x 9600 baud
        out (pit + 3), a
        ld a, 7
        out (pit + 2), a
        xor a
        out (pit + 2), a
        out (usart + 1), a      ; three zeros and a reset, whatever state the 8251 was in
        out (usart + 1), a
        out (usart + 1), a
        ld a, 40h
        out (usart + 1), a
        ld a, 4eh               ; clock / 16, 8 bits, 1 stop bit
        out (usart + 1), a
        ld a, 37h
        out (usart + 1), a

        ld hl, slots
fill:   ld (hl), 0c3h
        inc hl
        ld (hl), low interrupted
        inc hl
        ld (hl), high interrupted
        inc hl
        inc l
        jp nz, fill
        ld hl, 0
        ld (users_sp), hl
        ld a, 0f6h              ; edge-triggered, one 8259, slots of 4 bytes
        out (pic), a
        ld a, high slots
        out (pic + 1), a
        ld a, 0fdh              ; the switch alone
        out (pic + 1), a

; A host that loads a program starts it within this pause of 20 ms, so that it prints nothing of ours.
        ld bc, 1800
pause:  dec bc
        ld a, b
        or c
        jp nz, pause
        ld hl, banner
        call print_text

prompt: ld sp, stack
        call new_line
        ld c, '.'
        call print
        call read
        cp 'D'
        jp z, display
        cp 'S'
        jp z, substitute
        cp 'G'
        jp z, go
        cp 13
        jp z, prompt
error:  ld c, '?'
        call print
        jp prompt

display:
        call needed_number
        cp 13
        jp z, error
        push hl
        call needed_number
        ex de, hl
        pop hl
line:   call new_line
        call print_hl
byte:   call space
        ld a, (hl)
        call nmout
        ld a, l
        sub e
        ld a, h
        sbc a, d
        jp nc, prompt
        inc hl
        ld a, l
        and 0fh
        jp z, line
        jp byte

substitute:
        call needed_number
        ex de, hl
next:   call new_line
        ex de, hl
        call print_hl
        ex de, hl
        call space
        ld a, (de)
        call nmout
        ld c, '-'
        call print
        call number
        ld c, a
        jp z, unchanged
        ld a, l
        ld (de), a
unchanged:
        inc de
        ld a, c
        cp 13
        jp nz, next
        jp prompt

go:     call number
        jp z, go_on
        call new_line
        ld sp, users_stack
        ei
        jp (hl)
go_on:  ld hl, (users_sp)
        ld a, h
        or l
        jp z, error
        call new_line
        ld sp, hl
        pop af
        pop bc
        pop de
        pop hl
        ei
        ret

interrupted:
        push hl
        push de
        push bc
        push af
        ld hl, 0
        add hl, sp
        ld (users_sp), hl
        ld sp, stack
        ld a, 20h               ; end of interrupt
        out (pic), a
        call new_line
        ld c, '#'
        call print
        ld de, 8
        add hl, de
        ld a, (hl)
        inc hl
        ld h, (hl)
        ld l, a
        call print_hl
        jp prompt

needed_number:
        call number
        ret nz
        jp error

; Reads hex digits into HL up to a space, comma or Return, which is left in A. Z is set if there were none.
number: ld hl, 0
        ld b, h
digits: call read
        cp 13
        jp z, ended
        cp ' '
        jp z, ended
        cp ','
        jp z, ended
        sub '0'
        cp 10
        jp c, shift
        sub 'A' - '0'
        cp 6
        jp nc, error
        add a, 10
shift:  add hl, hl
        add hl, hl
        add hl, hl
        add hl, hl
        or l
        ld l, a
        ld b, 1
        jp digits
ended:  inc b
        dec b
        ret

; Reads a key, in upper case, and echoes it unless it is Return.
read:   in a, (usart + 1)
        and 2
        jp z, read
        in a, (usart)
        and 7fh
        cp 13
        ret z
        cp 'a'
        jp c, upper
        sub 'a' - 'A'
upper:  ld c, a
        jp print

print_text:
        ld a, (hl)
        or a
        ret z
        ld c, a
        call print
        inc hl
        jp print_text

print_hl:
        ld a, h
        call nmout
        ld a, l
        jp nmout

new_line:
        ld c, 13
        call print
        ld c, 10
        jp print

space:  ld c, ' '

; Prints C, and returns it in A.
print:  in a, (usart + 1)
        rrca
        jp nc, print
        ld a, c
        out (usart), a
        ret

banner: db 13, 10, 'CARDCAGE 80/20 MONITOR', 0

; Prints A as two hex digits. Changes only A, C and the flags.
        ds 520h - $, 0ffh
nmout:  push af
        rrca
        rrca
        rrca
        rrca
        call nibble
        pop af
nibble: and 0fh
        add a, '0'
        cp '9' + 1
        jp c, upper
        add a, 'A' - '9' - 1
        jp upper
