// The trial's model of the serial boards.
#include "terminal/uart.h"

#include <gtest/gtest.h>

#include <fstream>
#include <set>
#include <sstream>

namespace {

constexpr cardcage_time US = 1000, MS = 1000 * US;

void follow(const terminal_board *board, std::istream &steps) {
    uart chip = uart_power_on(board);
    cardcage_time now = 0;
    for (std::string step, verb; std::getline(steps, step, ','); now += 10 * US) {
        unsigned first = 0, second = 0;
        std::istringstream words(step);
        words >> verb >> (verb == "wait" ? std::dec : std::hex) >> first >> second;
        if (verb == "wait")
            now += first * US;
        else if (verb == "key")
            uart_receive(&chip, static_cast<uint8_t>(first));
        else if (verb == "out")
            uart_out(&chip, now, static_cast<uint8_t>(first), static_cast<uint8_t>(second));
        else
            EXPECT_EQ(uart_in(&chip, now, static_cast<uint8_t>(first)), second) << step;
    }
}

// The hosts suite holds both hosts to the same file.
TEST(Uart, GivesTheValuesThatBothHostsAreHeldTo) {
    std::ifstream file(TESTS_FOLDER "/inputs/serial_boards.txt");
    std::set<std::string> boards;
    for (std::string line; std::getline(file, line);) {
        if (line.empty() || line[0] == '#')
            continue;
        SCOPED_TRACE(line);
        const std::string board = line.substr(0, line.find_first_of("_:"));
        std::istringstream steps(line.substr(line.find(':') + 1));
        follow(terminal_find(board.c_str()), steps);
        boards.insert(board);
    }
    EXPECT_EQ(boards.size(), 5u);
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
