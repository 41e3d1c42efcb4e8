#include "fcb.h"

#include <string.h>

enum { MODULE_EXTENTS = 32, DRIVES = 16 };

static const char *parse_field(uint8_t *field, size_t size, const char *text, bool cdos) {
    memset(field, ' ', size);
    for (size_t at = 0; (uint8_t)*text > ' ' && !strchr(cdos ? ".=,/" : ".=:;<>", *text); text++) {
        while (*text == '*' && at < size)
            field[at++] = '?';
        if (at < size)
            field[at++] = (uint8_t)disk_upper(*text);
    }
    return text;
}

const char *fcb_parse(cpm_fcb *fcb, const char *text, bool cdos) {
    memset(fcb, 0, FCB_HEAD);
    text += strspn(text, " \t");
    const int drive = disk_upper(*text) - 'A';
    if (drive >= 0 && drive < DRIVES && text[1] == ':') {
        fcb->drive = (uint8_t)(drive + 1);
        text += 2;
    }
    text = parse_field(fcb->letters, DISK_STEM, text, cdos);
    return parse_field(fcb->letters + DISK_STEM, DISK_LETTERS - DISK_STEM, text + (*text == '.'), cdos);
}

bool fcb_is_ambiguous(const cpm_fcb *fcb) {
    const disk_name name = disk_name_from_entry(0, fcb->letters);
    return memchr(name.letters, '?', DISK_LETTERS) != NULL;
}

size_t fcb_extent(const cpm_fcb *fcb, bool cdos) {
    return cdos ? fcb->extent : fcb->extent % MODULE_EXTENTS + (fcb->module & 0x3fu) * MODULE_EXTENTS;
}

void fcb_set_extent(cpm_fcb *fcb, size_t extent, bool cdos) {
    fcb->extent = (uint8_t)(cdos ? extent : extent % MODULE_EXTENTS);
    fcb->module = (uint8_t)(cdos ? 0 : extent / MODULE_EXTENTS);
}
