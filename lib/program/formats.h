/* The formats, one file each. `is` says whether a file is meant to be of that format, even if it is damaged. */
#ifndef CARDCAGE_PROGRAM_FORMATS_H
#define CARDCAGE_PROGRAM_FORMATS_H

#include "reader.h"

bool cardcage_is_intel_hex(text all);
bool cardcage_read_intel_hex(reader *from);

bool cardcage_is_s_records(text all);
bool cardcage_read_s_records(reader *from);

bool cardcage_is_listing(text all);
bool cardcage_read_listing(reader *from);

bool cardcage_is_dump(text all);
bool cardcage_has_text_column(text all);
bool cardcage_read_dump(reader *from);

/* With `sure`, only a tape that opens with a sound record counts. */
bool cardcage_is_mits_tape(const uint8_t *bytes, size_t size, bool sure);
bool cardcage_read_mits_tape(reader *from, const uint8_t *bytes, size_t size);

bool cardcage_is_raw_tape(const uint8_t *bytes, size_t size);
bool cardcage_read_raw_tape(reader *from, const uint8_t *bytes, size_t size);
bool cardcage_read_binary(reader *from, const uint8_t *bytes, size_t size);

/* With `named`, the file's ending says that it is, and one statement is enough. */
bool cardcage_is_source(text all, bool named);

/* What is no machine code. The first gives a phrase such as "a PNG picture", or null. */
const char *cardcage_foreign_kind(const uint8_t *bytes, size_t size);
bool cardcage_is_web_page(text all);
bool cardcage_is_basic(text all);
bool cardcage_is_prose(text all);

#endif
