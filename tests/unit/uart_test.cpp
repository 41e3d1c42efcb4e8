// The model of the serial boards that the trial and the stock host share. The values are the chips' data sheets'.
#include "terminal/uart.h"

#include <gtest/gtest.h>

namespace {

constexpr cardcage_time US = 1000, MS = 1000 * US;

TEST(Uart, TakesASecondCharacterWhileItSendsTheFirst) {
    for (size_t i = 0; terminal_boards(i); i++) {
        const terminal_board *board = terminal_boards(i);
        uart chip = uart_power_on(board);
        const auto ready = [&](cardcage_time now) {
            return ((uart_in(&chip, now, board->status) ^ board->invert) & board->ready_mask) != 0;
        };
        uart_out(&chip, 0, board->data, 'a');
        EXPECT_TRUE(ready(10 * US)) << board->name;
        uart_out(&chip, 20 * US, board->data, 'b');
        EXPECT_FALSE(ready(1040 * US)) << board->name; // ten bits at 9600 baud take 1042 us
        EXPECT_TRUE(ready(1043 * US)) << board->name;
    }
}

TEST(Uart, The6850FlagsTheInterruptsThatAreEnabled) {
    uart chip = uart_power_on(terminal_find("2sio"));
    uart_out(&chip, 0, 0x10, 0x95); // on receiving
    EXPECT_EQ(uart_in(&chip, 0, 0x10), 0x02);
    uart_receive(&chip, 'k');
    EXPECT_EQ(uart_in(&chip, 0, 0x10), 0x83);
    EXPECT_EQ(uart_in(&chip, 0, 0x12), 0x02);
    EXPECT_EQ(uart_in(&chip, 0, 0x11), 'k');
    uart_out(&chip, 0, 0x10, 0x35); // on room to send
    EXPECT_EQ(uart_in(&chip, 0, 0x10), 0x82);
}

TEST(Uart, TheTms5501CanGiveItsLastInterruptToAnInputInPlaceOfTimer5) {
    for (const uint8_t command : {0x08, 0x0c}) {
        uart chip = uart_power_on(terminal_find("tuart"));
        uart_out(&chip, 0, 2, command);
        uart_out(&chip, 0, 3, 0x80);
        uart_out(&chip, 0, 9, 10);
        EXPECT_FALSE(uart_interrupts(&chip, 639 * US));
        EXPECT_EQ(uart_interrupts(&chip, 640 * US), command == 0x08);
    }
}

TEST(Uart, TheTms5501InterruptsAsSoonAsItsBufferIsFree) {
    uart chip = uart_power_on(terminal_find("tuart"));
    uart_out(&chip, 0, 2, 0x09);
    uart_out(&chip, 0, 3, 0x20);
    EXPECT_EQ(uart_acknowledge(&chip, false), 0xef); // RST 5, as a reset empties the buffer
    uart_out(&chip, 0, 1, 'a');
    EXPECT_TRUE(uart_interrupts(&chip, 10 * US));
    EXPECT_EQ(uart_acknowledge(&chip, true), 0x0a);
    uart_out(&chip, 20 * US, 1, 'b');
    EXPECT_FALSE(uart_interrupts(&chip, MS));
    EXPECT_TRUE(uart_interrupts(&chip, 1043 * US));
}

} // namespace
