/* Files, folders and processes. Paths are UTF-8 on every system. All that differs between systems is in posix.c and
 * windows.c; text.c is below those, and files.c is built on them. No function here runs a shell. */
#ifndef CARDCAGE_SYSTEM_H
#define CARDCAGE_SYSTEM_H

#include <cardcage/base.h>

#include <stdio.h>

/* Ends the process if there is no memory, so it is for sizes that our own limits bound. Zeroed; the caller frees it. */
CARDCAGE_LINKAGE void *system_allocate(size_t size);

/* The same for realloc, which does not zero what it adds. */
CARDCAGE_LINKAGE void *system_reallocate(void *memory, size_t size);

/* Two texts joined, and a copy of one. The caller frees them. */
CARDCAGE_LINKAGE char *system_join(const char *first, const char *between, const char *second);
CARDCAGE_LINKAGE char *system_copy(const char *text);

/* The part of a path after its last separator. */
CARDCAGE_LINKAGE const char *system_base_name(const char *path);

/* Call this first in main. It returns the arguments as UTF-8, ended by a null, and makes the streams carry bytes. */
CARDCAGE_LINKAGE char **system_begin(char **argv);

/* A copy of an environment variable, which the caller frees; null if it is not set. */
CARDCAGE_LINKAGE char *system_environment(const char *name);

CARDCAGE_LINKAGE bool system_is_terminal(FILE *stream);

/* ---- Files ---- */

typedef enum system_kind { SYSTEM_NOTHING, SYSTEM_FILE, SYSTEM_FOLDER, SYSTEM_DEVICE, SYSTEM_PIPE } system_kind;

/* Follows links. With SYSTEM_NOTHING, errno says why. */
CARDCAGE_LINKAGE system_kind system_kind_of(const char *path);
CARDCAGE_LINKAGE bool system_same_file(const char *a, const char *b);

CARDCAGE_LINKAGE bool system_is_runnable(const char *path);
CARDCAGE_LINKAGE void system_make_runnable(const char *path);

/* As fopen, and child processes do not inherit it. */
CARDCAGE_LINKAGE FILE *system_open(const char *path, const char *mode);

/* Reads up to limit + 1 bytes into memory that the caller frees. Null, with an error, if it cannot. */
CARDCAGE_LINKAGE uint8_t *system_read_file(const char *path, size_t limit, size_t *size, cardcage_error *error);

/* Marks a file as an input: from now on this process refuses to write over it, under any of its names. */
CARDCAGE_LINKAGE void system_protect(const char *path);

/* Every file that we write is a draft first: a fresh name beside it, with the same ending, which takes its place and
 * its permissions only when it is whole. A link stays a link. A device or a pipe is written in place. */
typedef struct system_draft {
    FILE *file;   /* open for writing. Close it and set it to null to let another program write `name` */
    char *name;   /* of the draft */
    char *target; /* the file that it will replace; null if it is written in place */
    char *path;   /* as the user gave it */
} system_draft;

/* If the first succeeds, call one of the other two. */
CARDCAGE_LINKAGE bool system_begin_file(system_draft *draft, const char *path, cardcage_error *error);
CARDCAGE_LINKAGE bool system_commit_file(system_draft *draft, cardcage_error *error);
CARDCAGE_LINKAGE void system_abandon_file(system_draft *draft);

/* All three at once. */
CARDCAGE_LINKAGE bool system_write_file(const char *path, const void *bytes, size_t size, cardcage_error *error);

/* ---- Folders ---- */

/* The names in a folder but for . and .., sorted, and ended by a null. Null, with an error, if it cannot be read. */
CARDCAGE_LINKAGE char **system_list(const char *folder, cardcage_error *error);
CARDCAGE_LINKAGE void system_free_list(char **names);

/* Makes its parents too. One that is there already is no failure. */
CARDCAGE_LINKAGE bool system_make_folder(const char *path, cardcage_error *error);

CARDCAGE_LINKAGE bool system_change_folder(const char *path);

/* Removes a file, or a folder with all that is in it. It does not follow links. */
CARDCAGE_LINKAGE void system_remove(const char *path);

/* These give absolute paths, which the caller frees. The last is a new, private folder, or null with an error. */
CARDCAGE_LINKAGE char *system_absolute(const char *path);
CARDCAGE_LINKAGE char *system_own_path(const char *argv0);
CARDCAGE_LINKAGE char *system_temporary_folder(cardcage_error *error);

/* ---- Processes ---- */

/* What a child's standard stream is joined to. SYSTEM_MERGED, for errors only, is wherever its output goes. */
typedef enum system_wiring { SYSTEM_NULL, SYSTEM_PIPED, SYSTEM_INHERITED, SYSTEM_MERGED } system_wiring;

typedef struct system_process system_process;

typedef struct system_command {
    const char *const *words;       /* ended by a null; the first is looked for on PATH */
    const char *const *environment; /* NAME=VALUE to add, ended by a null; or null */
    system_wiring input, output, errors;
} system_command;

/* Null, with errno set, if it cannot be started. Where the system allows, the child does not outlive this process. */
CARDCAGE_LINKAGE system_process *system_start(const system_command *command);

/* Writes to its input. False once it has stopped reading. */
CARDCAGE_LINKAGE bool system_feed(system_process *process, const void *bytes, size_t size);

enum { SYSTEM_FOREVER = -1, SYSTEM_TIMED_OUT = -1 };

/* Waits for some of its output or errors, and says in `from_errors` (which may be null) which it is. Returns the count
 * of bytes; 0 once both have ended; or SYSTEM_TIMED_OUT, as also when a signal comes. */
CARDCAGE_LINKAGE long system_receive(system_process *process, void *bytes, size_t size, int milliseconds,
                                     bool *from_errors);

/* Closes its pipes, kills it if asked, waits for it and frees it. Returns its exit status, or minus its signal. */
CARDCAGE_LINKAGE int system_finish(system_process *process, bool kill);

/* Two private pipes that another process opens as files, having only their name: first NAME-requests for writing, then
 * NAME-replies for reading. Accepting waits for that, frees the channel, and gives up once this process's standard
 * output has no reader. */
typedef struct system_channel system_channel;
CARDCAGE_LINKAGE system_channel *system_offer_channel(const char **name, cardcage_error *error);
CARDCAGE_LINKAGE bool system_accept_channel(system_channel *channel, FILE **requests, FILE **replies);

/* A function of a shared library, which stays loaded; null if either is missing. */
typedef void system_function(void);
CARDCAGE_LINKAGE system_function *system_library_function(const char *library, const char *name);

#endif
