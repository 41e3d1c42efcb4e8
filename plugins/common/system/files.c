/* Reading and writing whole files, and walking folders, the same on every system. */
#include "os.h"

#include "fail.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_LINKS = 40, MOST_DRAFTS = 1000, LONGEST_ENDING = 16 };

typedef struct name_list {
    char **names;
    size_t count;
} name_list;

static void add_name(void *context, const char *name) {
    name_list *list = context;
    list->names = system_reallocate(list->names, (list->count + 2) * sizeof *list->names);
    list->names[list->count++] = system_copy(name);
    list->names[list->count] = NULL;
}

uint8_t *system_read_file(const char *path, size_t limit, size_t *size, cardcage_error *error) {
    FILE *file = system_open(path, "rb");
    int problem = file ? 0 : errno;
    uint8_t *bytes = NULL;
    *size = 0;
    for (size_t room = 0; file && !problem && *size == room && room <= limit;) {
        room = room * 2 + 4096 > limit ? limit + 1 : room * 2 + 4096;
        uint8_t *larger = realloc(bytes, room);
        if (!larger) {
            problem = ENOMEM;
            break;
        }
        bytes = larger;
        *size += fread(bytes + *size, 1, room - *size, file);
        problem = ferror(file) ? errno : 0;
    }
    if (file)
        (void)fclose(file);
    if (!problem)
        return bytes;
    free(bytes);
    (void)FAIL(error, "%s: %s", path, strerror(problem));
    return NULL;
}

static name_list inputs;

static bool is_input(const char *path) {
    for (size_t i = 0; i < inputs.count; i++)
        if (system_same_file(path, inputs.names[i]))
            return true;
    return false;
}

void system_protect(const char *path) {
    if (system_kind_of(path) == SYSTEM_FILE && !is_input(path)) {
        char *absolute = system_absolute(path);
        add_name(&inputs, absolute);
        free(absolute);
    }
}

/* Another name in a path's folder. */
static char *beside(const char *path, const char *name) {
    char *folder = system_copy(path);
    folder[system_base_name(path) - path] = 0;
    char *joined = system_join(folder, "", name);
    free(folder);
    return joined;
}

/* The name at the end of a chain of links, whether or not it is there. Null if the chain leads to an open stream. */
static char *follow_links(const char *path) {
    char *name = system_copy(path), *link;
    for (int hops = 0; hops < MOST_LINKS && !os_is_stream(name) && (link = os_read_link(name)); hops++) {
        char *next = os_is_absolute(link) ? system_copy(link) : beside(name, link);
        free(link);
        free(name);
        name = next;
    }
    if (!os_is_stream(name))
        return name;
    free(name);
    return NULL;
}

static void create_draft(system_draft *draft) {
    const char *ending = strrchr(system_base_name(draft->path), '.');
    errno = EEXIST;
    for (unsigned number = 1; !draft->file && errno == EEXIST && number <= MOST_DRAFTS; number++) {
        char name[32 + LONGEST_ENDING];
        (void)snprintf(name, sizeof name, ".cardcage-%u%.*s", number, LONGEST_ENDING, ending ? ending : "");
        free(draft->name);
        draft->name = beside(draft->target, name);
        draft->file = os_create(draft->name);
    }
}

static void forget(system_draft *draft) {
    free(draft->name);
    free(draft->target);
    free(draft->path);
    *draft = (system_draft){0};
}

bool system_begin_file(system_draft *draft, const char *path, cardcage_error *error) {
    const system_kind kind = system_kind_of(path);
    *draft = (system_draft){0};
    if (kind == SYSTEM_FOLDER || is_input(path))
        return FAIL(error, "cannot write %s: %s", path, kind == SYSTEM_FOLDER ? "it is a folder" : "this run reads it");
    draft->path = system_copy(path);
    draft->target = kind == SYSTEM_FILE || kind == SYSTEM_NOTHING ? follow_links(path) : NULL;
    if (!draft->target) {
        draft->name = system_copy(path);
        draft->file = system_open(path, "ab");
    } else if (kind == SYSTEM_NOTHING || os_may_write(path)) {
        create_draft(draft);
    }
    if (draft->file)
        return true;
    (void)FAIL(error, "cannot write %s: %s", path, strerror(errno));
    forget(draft);
    return false;
}

bool system_commit_file(system_draft *draft, cardcage_error *error) {
    bool ok = true;
    if (draft->file) {
        ok = !ferror(draft->file);
        ok = fclose(draft->file) == 0 && ok;
        draft->file = NULL;
    }
    if (ok && (!draft->target || os_replace(draft->name, draft->target))) {
        forget(draft);
        return true;
    }
    (void)FAIL(error, "cannot write %s: %s", draft->path, strerror(errno));
    system_abandon_file(draft);
    return false;
}

void system_abandon_file(system_draft *draft) {
    if (draft->file)
        (void)fclose(draft->file);
    if (draft->target)
        (void)os_remove_one(draft->name);
    forget(draft);
}

bool system_write_file(const char *path, const void *bytes, size_t size, cardcage_error *error) {
    system_draft draft;
    if (!system_begin_file(&draft, path, error))
        return false;
    if (size)
        (void)fwrite(bytes, 1, size, draft.file); /* a failure shows in the stream */
    return system_commit_file(&draft, error);
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

char **system_list(const char *folder, cardcage_error *error) {
    name_list list = {system_allocate(sizeof(char *)), 0};
    if (!os_each_name(folder, add_name, &list)) {
        (void)FAIL(error, "%s: %s", folder, strerror(errno));
        system_free_list(list.names);
        return NULL;
    }
    qsort(list.names, list.count, sizeof *list.names, compare_names);
    return list.names;
}

void system_free_list(char **names) {
    for (char **name = names; name && *name; name++)
        free(*name);
    free(names);
}

bool system_make_folder(const char *path, cardcage_error *error) {
    char *part = system_copy(path);
    int problem = ENOENT;
    for (size_t end = 1, size = strlen(path); end <= size; end++) {
        if (!strchr(os_separators, path[end])) /* which finds the end of the path too */
            continue;
        part[end] = 0;
        if (system_kind_of(part) != SYSTEM_FOLDER && !os_make_one_folder(part) && problem == ENOENT)
            problem = errno;
        part[end] = path[end];
    }
    free(part);
    return system_kind_of(path) == SYSTEM_FOLDER ||
           FAIL(error, "cannot make the folder %s: %s", path,
                problem == EEXIST ? "a file is in the way" : strerror(problem));
}

void system_remove(const char *path) {
    cardcage_error ignored;
    char *link = os_read_link(path);
    char **names = link ? NULL : system_list(path, &ignored);
    for (char **name = names; name && *name; name++) {
        char *inside = system_join(path, "/", *name);
        system_remove(inside);
        free(inside);
    }
    system_free_list(names);
    free(link);
    (void)os_remove_one(path);
}
