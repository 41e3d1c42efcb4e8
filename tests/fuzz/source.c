/* Our own part in reading source: telling it from other text, and working out its operands. */
#include "program_reader.h"

#include "program/expression.h"
#include "program/statement.h"

int fuzz_source(const uint8_t *data, size_t size) {
    static symbol_table symbols;
    memset(&symbols, 0, sizeof symbols);
    char *contents = copy_of(data, size);
    likeness like;
    text all = cardcage_decode_text((uint8_t *)contents, size, true, &like);
    require(cardcage_is_source(all, true) || !cardcage_is_source(all, false));
    for (text line; cardcage_take_line(&all, &line);) {
        statement read = cardcage_parse_statement(line);
        for (text operand; cardcage_take_operand(&read.operands, &operand);) {
            const int32_t value = cardcage_evaluate(&symbols, operand, 0x100);
            require(value >= NO_VALUE && value <= 0xffff);
            if (!is_empty(read.label))
                cardcage_define(&symbols, read.label, value);
        }
    }
    free(contents);
    return 0;
}
