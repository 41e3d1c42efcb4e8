/* Tells assembler source from other text. The library assembles nothing; plugins/common/loader/assembler.c has pasmo do
 * it. */
#include "formats.h"
#include "statement.h"

/* "In the beginning" is no instruction. */
static bool has_two_words_together(text operands) {
    const text first = take_name(&operands);
    skip_blanks(&operands);
    const text second = take_name(&operands);
    static const char operators[] = " AND OR XOR NOT MOD SHL SHR HIGH LOW EQ NE LT GT LE GE ";
    return !is_empty(second) && !cardcage_is_among(first, operators) && !cardcage_is_among(second, operators);
}

/* Nor is a row of a dump, such as "DB 10" or "C9 RET". */
static bool opens_with_bytes(text line) {
    const text first = take_until_blank(&line);
    skip_blanks(&line);
    const text second = take_until_blank(&line);
    if (length_of(first) != 2 || !is_number(first, 16))
        return false;
    return cardcage_kind_of_mnemonic(first) == UNKNOWN_STATEMENT || is_empty(second) ||
           (length_of(second) == 2 && is_number(second, 16));
}

bool cardcage_is_source(text all, bool named) {
    size_t known = 0, unknown = 0, code = 0;
    for (text line; cardcage_take_line(&all, &line);) {
        const statement read = cardcage_parse_statement(line);
        if (read.kind == NO_STATEMENT)
            continue;
        if (read.kind == UNKNOWN_STATEMENT || opens_with_bytes(trimmed(line)) ||
            has_two_words_together(read.operands)) {
            unknown++;
        } else {
            known++;
            code += makes_code(read.kind);
        }
    }
    return named ? known && 4 * known >= unknown : code && known > unknown;
}
