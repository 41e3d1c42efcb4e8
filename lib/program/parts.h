/* Files of records that were joined end to end. */
#ifndef CARDCAGE_PROGRAM_PARTS_H
#define CARDCAGE_PROGRAM_PARTS_H

#include "reader.h"

/* Reads a first part, up to its end record. Each later part is loaded too if it is sound and changes no byte; the
 * notes say whether it was. */
bool cardcage_read_parts(reader *from, bool (*read_part)(reader *), bool (*has_part)(text));

#endif
