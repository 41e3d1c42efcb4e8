; Boot ROM for MAME's mcb216, which carries the stock host's Z-2. It starts the TMS5501 that leads to the terminal,
; then waits for the host to load a program.

        org 0
        ld a, 01h               ; reset
        out (2), a
        xor a                   ; no interrupts
        out (3), a
        ld a, 0c0h              ; 9600 baud, 1 stop bit
        out (0), a
idle:   jp idle
