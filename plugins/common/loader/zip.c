#include "zip.h"

#include "fail.h"
#include "system/system.h"

#include <minizip/unzip.h>

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* ---- Memory as minizip's file ---- */

typedef struct memory {
    const uint8_t *bytes;
    size_t size, at;
} memory;

static voidpf open_memory(voidpf opaque, const void *name, int mode) {
    (void)name, (void)mode;
    return opaque;
}

static uLong read_memory(voidpf opaque, voidpf stream, void *bytes, uLong size) {
    (void)opaque;
    memory *file = stream;
    const size_t count = size < file->size - file->at ? size : file->size - file->at;
    memcpy(bytes, file->bytes + file->at, count);
    file->at += count;
    return (uLong)count;
}

static ZPOS64_T tell_memory(voidpf opaque, voidpf stream) {
    (void)opaque;
    return ((memory *)stream)->at;
}

static long seek_memory(voidpf opaque, voidpf stream, ZPOS64_T offset, int origin) {
    (void)opaque;
    memory *file = stream;
    offset += origin == ZLIB_FILEFUNC_SEEK_END ? file->size : origin == ZLIB_FILEFUNC_SEEK_CUR ? file->at : 0;
    if (offset > file->size)
        return -1;
    file->at = (size_t)offset;
    return 0;
}

static int succeed(voidpf opaque, voidpf stream) {
    (void)opaque, (void)stream;
    return 0;
}

/* ---- Choosing the member ---- */

/* A .txt file may be a dump, but beside anything else it is taken for notes. */
typedef enum worth { HIDDEN, DOCUMENT, PLAIN_TEXT, WANTED } worth;

typedef struct member {
    char name[256];
    unz_file_info64 facts;
    unz64_file_pos position;
} member;

static worth worth_of(const member *file) {
    static const char *const documents[] = {"readme",  "read.me", "read_me",   "read me",  "license",
                                            "licence", "copying", "changelog", "thumbs.db"};
    static const char *const endings[] = {".md",  ".pdf", ".doc",  ".docx", ".rtf", ".htm", ".html", ".nfo",
                                          ".diz", ".url", ".ini",  ".png",  ".jpg", ".gif", ".jpeg", ".bmp",
                                          ".tif", ".svg", ".tiff", ".webp", ".mp4", ".mov", ".1st"};
    char path[sizeof file->name];
    for (size_t i = 0; i < sizeof path; i++)
        path[i] = (char)tolower((unsigned char)file->name[i]);
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path, *ending = strrchr(name, '.');
    if (!*name || *name == '.' || strstr(path, "__macosx/") || strstr(path, ".git/"))
        return HIDDEN;
    for (size_t i = 0; i < COUNT(documents); i++)
        if (!strncmp(name, documents[i], strlen(documents[i])))
            return DOCUMENT;
    for (size_t i = 0; ending && i < COUNT(endings); i++)
        if (!strcmp(ending, endings[i]))
            return DOCUMENT;
    return ending && !strcmp(ending, ".txt") ? PLAIN_TEXT : WANTED;
}

static bool describe(unzFile zip, member *file) {
    *file = (member){0};
    if (unzGetCurrentFileInfo64(zip, &file->facts, file->name, sizeof file->name - 1, NULL, 0, NULL, 0) != UNZ_OK)
        return false;
    for (char *at = file->name; *at; at++)
        *at = (char)(*at == '\\' ? '/' : iscntrl((unsigned char)*at) ? '?' : *at);
    return unzGetFilePos64(zip, &file->position) == UNZ_OK;
}

static bool choose(unzFile zip, const char *archive, member *chosen, cardcage_error *error) {
    enum { MOST_NAMED = 8 };
    unz_global_info64 whole;
    if (unzGetGlobalInfo64(zip, &whole) != UNZ_OK || whole.number_entry > ZIP_MAX_MEMBERS)
        return FAIL(error, "%s: the zip archive is above the limit of %d files", archive, ZIP_MAX_MEMBERS);
    char names[MOST_NAMED * 64] = "";
    unsigned equals = 0;
    worth best = DOCUMENT;
    for (ZPOS64_T i = 0; i < whole.number_entry; i++) {
        member file;
        if ((i ? unzGoToNextFile(zip) : unzGoToFirstFile(zip)) != UNZ_OK || !describe(zip, &file))
            return FAIL(error, "%s: the zip archive's directory is damaged", archive);
        const worth its = worth_of(&file);
        if (its < best)
            continue;
        equals = its > best ? 1 : equals + 1;
        best = its;
        *chosen = file;
        const size_t length = equals > 1 ? strlen(names) : 0;
        if (equals <= MOST_NAMED)
            (void)snprintf(names + length, sizeof names - length, "%s%.60s", length ? ", " : "", file.name);
    }
    if (equals > 1)
        return FAIL(error, "%s: the zip archive holds %u files (%s%s): unpack it and name one", archive, equals, names,
                    equals > MOST_NAMED ? ", ..." : "");
    return equals == 1 || FAIL(error, "%s: the zip archive holds no file", archive);
}

/* ---- Unpacking it ---- */

static bool can_unpack(const member *file, const char *name, cardcage_error *error) {
    if (file->facts.uncompressed_size > ZIP_MAX_SIZE)
        return FAIL(error, "%s: it unpacks to more than the limit of %d MiB", name, ZIP_MAX_SIZE >> 20);
    if (file->facts.flag & 1)
        return FAIL(error, "%s: it needs a password: unpack it first", name);
    return file->facts.compression_method == 0 || file->facts.compression_method == Z_DEFLATED ||
           FAIL(error, "%s: it is packed by method %lu, not deflated: unpack it first", name,
                file->facts.compression_method);
}

/* minizip stops at the size that the directory gives, and checks the CRC on closing. */
static uint8_t *unpack(unzFile zip, const member *file, const char *name, cardcage_error *error) {
    if (!can_unpack(file, name, error))
        return NULL;
    const unsigned size = (unsigned)file->facts.uncompressed_size;
    uint8_t *bytes = system_allocate(size + 1);
    if (unzGoToFilePos64(zip, &file->position) == UNZ_OK && unzOpenCurrentFile(zip) == UNZ_OK &&
        unzReadCurrentFile(zip, bytes, size) == (int)size && unzCloseCurrentFile(zip) == UNZ_OK)
        return bytes;
    free(bytes);
    (void)FAIL(error, "%s: it is damaged in the zip archive", name);
    return NULL;
}

bool zip_is(const uint8_t *bytes, size_t size) {
    return size >= 4 && (!memcmp(bytes, "PK\3\4", 4) || !memcmp(bytes, "PK\5\6", 4));
}

uint8_t *zip_unpack(const char *archive, const uint8_t *bytes, size_t *size, char **name, cardcage_error *error) {
    memory file = {bytes, *size, 0};
    zlib_filefunc64_def functions = {open_memory, read_memory, NULL, tell_memory, seek_memory, succeed, succeed, &file};
    uint8_t *contents = NULL;
    member chosen;
    *name = NULL;
    unzFile zip = unzOpen2_64(archive, &functions);
    if (!zip) {
        (void)FAIL(error, "%s: the zip archive is %s", archive,
                   *size >= 4 && bytes[2] == 5 ? "empty" : "cut off or damaged");
        return NULL;
    }
    if (choose(zip, archive, &chosen, error)) {
        char *full_name = system_join(archive, "/", chosen.name);
        contents = unpack(zip, &chosen, full_name, error);
        if (contents) {
            *size = (size_t)chosen.facts.uncompressed_size;
            *name = full_name;
        } else {
            free(full_name);
        }
    }
    unzClose(zip);
    return contents;
}
