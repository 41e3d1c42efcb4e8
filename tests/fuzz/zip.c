#include "fuzz.h"

#include "loader/zip.h"

int fuzz_zip(const uint8_t *data, size_t size) {
    cardcage_error error = {""};
    char *name;
    uint8_t *member = zip_unpack("f", data, &size, &name, &error);
    require(member ? size <= ZIP_MAX_SIZE && !strncmp(name, "f/", 2)
                   : error.text[0] == 'f' && !strchr(error.text, '\n'));
    free(member);
    free(name);
    return 0;
}
