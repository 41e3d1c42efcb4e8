#include "name.h"

#include <stdio.h>
#include <string.h>

char disk_upper(char letter) {
    return (char)(letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter);
}

disk_name disk_name_from_entry(uint8_t user, const uint8_t *letters) {
    disk_name name = {.user = user};
    for (size_t i = 0; i < DISK_LETTERS; i++)
        name.letters[i] = (char)(letters[i] & 0x7f);
    return name;
}

bool disk_name_from_text(disk_name *name, const char *text) {
    *name = disk_name_from_entry(0, (const uint8_t *)"           ");
    for (size_t at = 0, end = DISK_STEM; *text; text++) {
        if (*text == '.' && end == DISK_STEM)
            at = DISK_STEM, end = DISK_LETTERS;
        else if (at == end || *text <= ' ' || *text > '~' || strchr("<>.;:=?*", *text))
            return false;
        else
            name->letters[at++] = disk_upper(*text);
    }
    return name->letters[0] != ' ';
}

bool disk_name_matches(const disk_name *pattern, const disk_name *name) {
    for (size_t i = 0; i < DISK_LETTERS; i++)
        if (pattern->letters[i] != '?' && disk_upper(pattern->letters[i]) != disk_upper(name->letters[i]))
            return false;
    return pattern->user == name->user;
}

typedef enum spelling { FOR_PEOPLE, FOR_HOST, FOR_HOST_WITH_CASE } spelling;

/* Adds the letters less their padding, but no fewer than `least`. */
static char *spell(char *to, const char *letters, size_t count, size_t least, spelling how) {
    while (count > least && letters[count - 1] == ' ')
        count--;
    for (size_t i = 0; i < count; i++) {
        const char letter = how == FOR_HOST ? disk_upper(letters[i]) : letters[i];
        const bool forbidden = strchr(" \"%*./:<>?\\|", letter) || letter != disk_upper(letter);
        if (letter < ' ' || letter > '~' || (how != FOR_PEOPLE && forbidden))
            to += snprintf(to, sizeof "%00", "%%%02X", letter & 0x7f);
        else
            *to++ = letter;
    }
    return to;
}

static void spell_type(char *to, const disk_name *name, spelling how) {
    if (spell(to + 1, name->letters + DISK_STEM, DISK_LETTERS - DISK_STEM, 0, how) > to + 1)
        *to = '.';
}

disk_name_text disk_name_to_text(const disk_name *name) {
    disk_name_text result = {""};
    spell_type(spell(result.text, name->letters, DISK_STEM, 1, FOR_PEOPLE), name, FOR_PEOPLE);
    return result;
}

static bool is_windows_device(const char *stem) {
    if (!strncmp(stem, "COM", 3) || !strncmp(stem, "LPT", 3))
        return stem[3] >= '0' && stem[3] <= '9' && !stem[4];
    return !strcmp(stem, "CON") || !strcmp(stem, "PRN") || !strcmp(stem, "AUX") || !strcmp(stem, "NUL") ||
           !strcmp(stem, "CONIN$") || !strcmp(stem, "CONOUT$");
}

disk_name_text disk_name_for_host(const disk_name *name, bool mark_case) {
    const spelling how = mark_case ? FOR_HOST_WITH_CASE : FOR_HOST;
    disk_name_text result = {""};
    char *stem = result.text + (name->user ? snprintf(result.text, sizeof result.text, "user-%u/", name->user) : 0);
    char *end = spell(stem, name->letters, DISK_STEM, 1, how);
    if (is_windows_device(stem))
        *end++ = '%';
    spell_type(end, name, how);
    return result;
}
