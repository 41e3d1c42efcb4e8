/* Files that are taken for programs and are none. */
#include "formats.h"

const char *cardcage_foreign_kind(const uint8_t *bytes, size_t size) {
    static const struct {
        const char *opening, *kind;
    } kinds[] = {{"\x89PNG\r\n", "a PNG picture"},
                 {"\xff\xd8\xff\xe0", "a JPEG picture"},
                 {"\xff\xd8\xff\xe1", "a JPEG picture"},
                 {"\xff\xd8\xff\xdb", "a JPEG picture"},
                 {"\xff\xd8\xff\xfe", "a JPEG picture"},
                 {"\x1a\x45\xdf\xa3", "a Matroska or WebM film"},
                 {"GIF87a", "a GIF picture"},
                 {"GIF89a", "a GIF picture"},
                 {"%PDF-", "a PDF document"},
                 {"{\\rtf", "an RTF document"},
                 {"PK\3\4", "a zip archive"},
                 {"\x1f\x8b\x08", "a gzip archive"},
                 {"7z\xbc\xaf", "a 7-Zip archive"},
                 {"Rar!\x1a", "a RAR archive"},
                 {"\177ELF", "a program for a modern computer"},
                 {"version https://git-lfs", "Git LFS's pointer to a file"}};
    for (size_t i = 0; i < COUNT(kinds); i++)
        if (size >= strlen(kinds[i].opening) && !memcmp(bytes, kinds[i].opening, strlen(kinds[i].opening)))
            return kinds[i].kind;
    return NULL;
}

bool cardcage_is_web_page(text all) {
    while (take_one_of(&all, " \t\n")) {
    }
    if (!take_one_of(&all, "<"))
        return false;
    if (take_one_of(&all, "!?") && peek(all, 0) == '-' && peek(all, 1) == '-')
        return true;
    return cardcage_is_among(take_word(&all),
                             " DOCTYPE XML HTML HEAD BODY META TITLE SCRIPT LINK STYLE DIV PRE TABLE H1 P A ");
}

/* BASIC needs no space after a keyword. */
static bool opens_basic_statement(text line) {
    static const char keywords[] = " REM PRINT LET IF FOR NEXT GOTO GO GOSUB RETURN END STOP DIM DATA READ INPUT POKE "
                                   "OUT ON DEF RESTORE CLEAR OPEN CLOSE WAIT WHILE WEND RANDOMIZE LPRINT CLS WIDTH "
                                   "INTEGER SHORT LONG DEG RAD ";
    const text word = take_word(&line);
    if (!is_letter(peek(word, 0)))
        return is_empty(word) && is_in(peek(line, 0), "?@'");
    for (size_t length = 3; length < length_of(word) && length < 10; length++)
        if (!is_number(word, 16) && cardcage_is_among((text){word.at, word.at + length, 0}, keywords))
            return true;
    take_one_of(&line, "$%!#");
    skip_blanks(&line);
    return cardcage_is_among(word, keywords) || is_in(peek(line, 0), "=(");
}

bool cardcage_is_basic(text all) {
    size_t lines = 0, statements = 0;
    uint32_t last = 0;
    for (text line; cardcage_take_line(&all, &line);) {
        line = trimmed(line);
        lines += !is_empty(line);
        const text number = take(&line, count_digits(line, 10));
        skip_blanks(&line);
        if (is_empty(number) || length_of(number) > 5)
            continue;
        statements += value_of(number, 10) >= last && opens_basic_statement(line);
        last = value_of(number, 10);
    }
    return 2 * statements > lines;
}

/* Mostly letters, of several kinds, in words. Memory that happens to be printable has few kinds, or no words. */
bool cardcage_is_prose(text all) {
    bool seen[36] = {false};
    size_t letters = 0, kinds = 0, breaks = 0;
    for (const char *at = all.at; at < all.end; at++) {
        breaks += is_in(*at, " \t\n");
        if (is_letter(*at)) {
            letters++;
            kinds += !seen[digit_value(*at)];
            seen[digit_value(*at)] = true;
        }
    }
    return kinds >= (length_of(all) < 100 ? 5 : 12) && breaks && 2 * letters > length_of(all) - breaks;
}
