; Boot ROM for MAME's al8800bt, which carries the stock host's 8080 machines. It starts the 6850 that leads to the
; terminal, then waits for the host to load a program.

        org 0fd00h
        ld a, 03h               ; master reset
        out (0), a
        ld a, 15h               ; clock / 16, 8 bits, 1 stop bit
        out (0), a
idle:   jp idle
