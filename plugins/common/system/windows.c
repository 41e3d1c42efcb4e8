/* Windows. Text crosses into it as UTF-16, and the paths that come back have forward slashes. */
#define _CRT_RAND_S
#define WIN32_LEAN_AND_MEAN
#include <stdlib.h>

#include "os.h"

#include "fail.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <wchar.h>
#include <windows.h>
#include <shellapi.h>
#include <winternl.h>

enum { LONGEST_TEXT = 32768 }; /* of a path or a variable */

const char os_separators[] = "/\\";

/* Passes on whether a call succeeded, and sets errno if it did not. */
static bool succeeded(bool ok) {
    static const struct {
        DWORD from;
        int to;
    } causes[] = {{ERROR_FILE_NOT_FOUND, ENOENT},    {ERROR_PATH_NOT_FOUND, ENOENT},
                  {ERROR_INVALID_DRIVE, ENOENT},     {ERROR_BAD_NETPATH, ENOENT},
                  {ERROR_ACCESS_DENIED, EACCES},     {ERROR_SHARING_VIOLATION, EBUSY},
                  {ERROR_WRITE_PROTECT, EROFS},      {ERROR_ALREADY_EXISTS, EEXIST},
                  {ERROR_FILE_EXISTS, EEXIST},       {ERROR_DIRECTORY, ENOTDIR},
                  {ERROR_DIR_NOT_EMPTY, ENOTEMPTY},  {ERROR_DISK_FULL, ENOSPC},
                  {ERROR_BAD_EXE_FORMAT, ENOEXEC},   {ERROR_INVALID_NAME, EINVAL},
                  {ERROR_NOT_ENOUGH_MEMORY, ENOMEM}, {ERROR_FILENAME_EXCED_RANGE, ENAMETOOLONG}};
    if (ok)
        return true;
    const DWORD cause = GetLastError();
    errno = EIO;
    for (size_t i = 0; i < COUNT(causes); i++)
        if (causes[i].from == cause)
            errno = causes[i].to;
    return false;
}

static wchar_t *widen(const char *text) {
    const int size = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    wchar_t *wide = system_allocate((size_t)size * sizeof *wide);
    MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, size);
    return wide;
}

static char *narrow(const wchar_t *wide) {
    const int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *text = system_allocate((size_t)size);
    WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, size, NULL, NULL);
    return text;
}

static bool begins(const wchar_t *text, const wchar_t *start) {
    return !_wcsnicmp(text, start, wcslen(start));
}

/* A path as Windows takes it: absolute, and marked if it is long. It lasts until the second call after this one. */
static const wchar_t *to_path(const char *path) {
    enum { LONG_PATH = MAX_PATH - 12, MARK = 8 };
    static wchar_t buffers[2][MARK + LONGEST_TEXT];
    static unsigned turn;
    wchar_t *given = widen(path), *full = buffers[turn ^= 1] + MARK;
    const DWORD length = GetFullPathNameW(given, LONGEST_TEXT, full, NULL);
    free(given);
    if (length == 0 || length >= LONGEST_TEXT)
        return L"";
    if (length < LONG_PATH || begins(full, L"\\\\?\\"))
        return full;
    return begins(full, L"\\\\") ? wmemcpy(full - 6, L"\\\\?\\UNC", 7) : wmemcpy(full - 4, L"\\\\?\\", 4);
}

static char *from_path(const wchar_t *wide) {
    const bool share = begins(wide, L"\\\\?\\UNC\\");
    char *path = narrow(wide + (share ? 6 : begins(wide, L"\\\\?\\") ? 4 : 0));
    if (share)
        path[0] = '/';
    for (char *at = path; (at = strchr(at, '\\'));)
        *at = '/';
    return path;
}

/* For the paths that MAME's Lua will open, which in older MAMEs cannot read UTF-8: the short form, if that helps. */
static char *from_path_for_lua(wchar_t *wide, DWORD room) {
    for (const wchar_t *at = wide; *at; at++)
        if (*at > 0x7f && GetShortPathNameW(wide, wide, room))
            break;
    return from_path(wide);
}

static UINT console_page;

static void restore_console(void) {
    (void)fflush(NULL);
    SetConsoleOutputCP(console_page);
}

enum { STREAMS = 3 };

static HANDLE standard_handle(int stream) {
    return GetStdHandle(STD_INPUT_HANDLE - (DWORD)stream);
}

char **system_begin(char **argv) {
    for (int i = 0; i < STREAMS; i++) {
        (void)_setmode(i, _O_BINARY);
        SetHandleInformation(standard_handle(i), HANDLE_FLAG_INHERIT, 0);
    }
    console_page = GetConsoleOutputCP();
    if (console_page != CP_UTF8 && SetConsoleOutputCP(CP_UTF8))
        (void)atexit(restore_console);

    int count;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &count);
    if (!wide)
        return argv;
    argv = system_allocate(((size_t)count + 1) * sizeof *argv);
    for (int i = 0; i < count; i++)
        argv[i] = narrow(wide[i]);
    LocalFree(wide);
    return argv;
}

char *system_environment(const char *name) {
    wchar_t *wide = widen(name), value[LONGEST_TEXT];
    value[0] = 0;
    const bool set =
        GetEnvironmentVariableW(wide, NULL, 0) && GetEnvironmentVariableW(wide, value, LONGEST_TEXT) < LONGEST_TEXT;
    free(wide);
    return set ? narrow(value) : NULL;
}

bool system_is_terminal(FILE *stream) {
    DWORD mode;
    return GetConsoleMode((HANDLE)_get_osfhandle(_fileno(stream)), &mode); /* _isatty would say so of NUL too */
}

/* Opens a file or a folder only to ask about it. */
static HANDLE look_at(const char *path, DWORD flags) {
    return CreateFileW(to_path(path), FILE_READ_ATTRIBUTES, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                       NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS | flags, NULL);
}

static bool facts_of(const char *path, BY_HANDLE_FILE_INFORMATION *facts) {
    HANDLE file = look_at(path, 0);
    if (!succeeded(file != INVALID_HANDLE_VALUE))
        return false;
    const bool known = succeeded(GetFileInformationByHandle(file, facts));
    CloseHandle(file);
    return known;
}

bool os_is_stream(const char *path) {
    return begins(to_path(path), L"\\\\.\\"); /* which NUL, CON and their kin become */
}

system_kind system_kind_of(const char *path) {
    BY_HANDLE_FILE_INFORMATION facts;
    if (os_is_stream(path))
        return begins(to_path(path), L"\\\\.\\pipe\\") ? SYSTEM_PIPE : SYSTEM_DEVICE;
    if (!facts_of(path, &facts))
        return SYSTEM_NOTHING;
    return facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? SYSTEM_FOLDER : SYSTEM_FILE;
}

bool system_same_file(const char *a, const char *b) {
    BY_HANDLE_FILE_INFORMATION first, second;
    return system_kind_of(a) == SYSTEM_FILE && facts_of(a, &first) && facts_of(b, &second) &&
           first.dwVolumeSerialNumber == second.dwVolumeSerialNumber && first.nFileIndexHigh == second.nFileIndexHigh &&
           first.nFileIndexLow == second.nFileIndexLow;
}

/* A batch file is not: Windows would give its arguments to cmd.exe. */
bool system_is_runnable(const char *path) {
    const char *ending = strrchr(path, '.');
    return ending && !_stricmp(ending, ".exe") && system_kind_of(path) == SYSTEM_FILE;
}

void system_make_runnable(const char *path) {
    (void)path; /* its name decides */
}

bool system_change_folder(const char *path) {
    return succeeded(SetCurrentDirectoryW(to_path(path)));
}

FILE *system_open(const char *path, const char *mode) {
    wchar_t letters[16];
    (void)swprintf(letters, COUNT(letters), L"%s%sN", mode, strchr(mode, 'b') ? "" : "b");
    FILE *file = _wfopen(to_path(path), letters);
    if (!file) {
        const int cause = errno;
        errno = system_kind_of(path) == SYSTEM_FOLDER ? EISDIR : cause;
    }
    return file;
}

/* It gives the end of the whole chain. */
char *os_read_link(const char *path) {
    FILE_ATTRIBUTE_TAG_INFO facts = {0};
    HANDLE link = look_at(path, FILE_FLAG_OPEN_REPARSE_POINT);
    GetFileInformationByHandleEx(link, FileAttributeTagInfo, &facts, sizeof facts);
    CloseHandle(link);
    if (!(facts.FileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) || !IsReparseTagNameSurrogate(facts.ReparseTag))
        return NULL;
    wchar_t name[LONGEST_TEXT];
    HANDLE target = look_at(path, 0);
    const DWORD length = GetFinalPathNameByHandleW(target, name, LONGEST_TEXT, 0);
    CloseHandle(target);
    return length && length < LONGEST_TEXT ? from_path(name) : NULL;
}

bool os_is_absolute(const char *path) {
    return path[0] && (strchr(os_separators, path[0]) || path[1] == ':');
}

bool os_may_write(const char *path) {
    return _waccess(to_path(path), W_OK) == 0;
}

FILE *os_create(const char *path) {
    const int file =
        _wopen(to_path(path), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY | _O_NOINHERIT, _S_IREAD | _S_IWRITE);
    return file < 0 ? NULL : _fdopen(file, "wb");
}

bool os_replace(const char *from, const char *to) {
    const wchar_t *draft = to_path(from), *target = to_path(to);
    return ReplaceFileW(target, draft, NULL, REPLACEFILE_IGNORE_MERGE_ERRORS, NULL, NULL) ||
           succeeded(MoveFileExW(draft, target, MOVEFILE_REPLACE_EXISTING));
}

bool os_make_one_folder(const char *path) {
    return succeeded(CreateDirectoryW(to_path(path), NULL));
}

bool os_remove_one(const char *path) {
    const wchar_t *name = to_path(path);
    return DeleteFileW(name) || RemoveDirectoryW(name) ||
           succeeded(SetFileAttributesW(name, FILE_ATTRIBUTE_NORMAL) && DeleteFileW(name));
}

bool os_each_name(const char *folder, void (*visit)(void *context, const char *name), void *context) {
    const system_kind kind = system_kind_of(folder);
    if (kind != SYSTEM_FOLDER) {
        errno = kind == SYSTEM_NOTHING ? errno : ENOTDIR;
        return false;
    }
    WIN32_FIND_DATAW entry;
    char *pattern = system_join(folder, "/", "*");
    HANDLE listing = FindFirstFileW(to_path(pattern), &entry);
    const bool opened = listing != INVALID_HANDLE_VALUE, empty = !opened && !succeeded(false) && errno == ENOENT;
    free(pattern);
    for (bool more = opened; more; more = FindNextFileW(listing, &entry)) {
        char *name = narrow(entry.cFileName);
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            visit(context, name);
        free(name);
    }
    return opened ? FindClose(listing) : empty;
}

char *system_absolute(const char *path) {
    return from_path(to_path(*path ? path : "."));
}

char *system_own_path(const char *argv0) {
    wchar_t name[LONGEST_TEXT];
    return GetModuleFileNameW(NULL, name, LONGEST_TEXT) ? from_path_for_lua(name, LONGEST_TEXT)
                                                        : system_absolute(argv0);
}

/* A name that cannot be foreseen. */
static char *fresh_name(const char *folder) {
    unsigned high = 0, low = 0;
    char name[32];
    (void)rand_s(&high);
    (void)rand_s(&low);
    (void)snprintf(name, sizeof name, "cardcage-%08x%08x", high, low);
    return system_join(folder, "", name);
}

char *system_temporary_folder(cardcage_error *error) {
    wchar_t name[MAX_PATH + 1] = L"";
    GetTempPathW(COUNT(name), name);
    char *parent = from_path_for_lua(name, COUNT(name)), *path = fresh_name(parent);
    if (!os_make_one_folder(path)) {
        (void)FAIL(error, "cannot use the temporary folder %s: %s", parent, strerror(errno));
        free(path);
        path = NULL;
    }
    free(parent);
    return path;
}

enum { PIPE_ROOM = 1 << 20, LOOK_EVERY_MS = 1 };

struct system_process {
    HANDLE handle;
    HANDLE pipe[STREAMS]; /* our ends */
};

static void shut(HANDLE *handle) {
    if (*handle)
        CloseHandle(*handle);
    *handle = NULL;
}

/* A bare name is looked for on PATH alone, where Windows would try the current folder first. */
static wchar_t *find_program(const char *word) {
    char *search = system_base_name(word) == word ? system_environment("PATH") : system_copy(".");
    wchar_t *folders = widen(search && *search ? search : ";"), *name = widen(word), found[LONGEST_TEXT];
    const bool there = succeeded(SearchPathW(folders, name, L".exe", LONGEST_TEXT, found, NULL));
    char *path = there ? narrow(found) : NULL;
    wchar_t *program = path && system_is_runnable(path) ? widen(path) : NULL;
    errno = path ? ENOEXEC : ENOENT;
    free(path);
    free(name);
    free(folders);
    free(search);
    return program;
}

/* Quotes words so that the child's C library splits them again: backslashes are doubled only before a quote. */
static wchar_t *command_line(const char *const *words) {
    size_t size = 1;
    for (const char *const *word = words; *word; word++)
        size += 2 * strlen(*word) + 3;
    char *line = system_allocate(size), *end = line;
    for (; *words; words++) {
        *end++ = '"';
        for (const char *at = *words; *at; *end++ = *at++) {
            const char after = at[strspn(at, "\\")];
            if (after == '"' || after == 0)
                *end++ = '\\';
        }
        *end++ = '"';
        *end++ = words[1] ? ' ' : 0;
    }
    wchar_t *wide = widen(line);
    free(line);
    return wide;
}

/* The added variables, and then those of ours that have other names. */
static wchar_t *environment_block(const char *const *added) {
    wchar_t *ours = GetEnvironmentStringsW();
    size_t size = 2;
    for (const wchar_t *setting = ours; *setting; setting += wcslen(setting) + 1)
        size += wcslen(setting) + 1;
    for (const char *const *setting = added; setting && *setting; setting++)
        size += strlen(*setting) + 1;
    wchar_t *block = system_allocate(size * sizeof *block), *end = block;
    for (; added && *added; added++)
        end += MultiByteToWideChar(CP_UTF8, 0, *added, -1, end, (int)strlen(*added) + 1);
    const wchar_t *const past_added = end;
    for (const wchar_t *setting = ours; *setting; setting += wcslen(setting) + 1) {
        const wchar_t *same = block;
        while (same < past_added && _wcsnicmp(same, setting, wcscspn(same, L"=") + 1) != 0)
            same += wcslen(same) + 1;
        if (same == past_added)
            end += wcslen(wcscpy(end, setting)) + 1;
    }
    FreeEnvironmentStringsW(ours);
    return block;
}

/* The child's end of one stream, which it will inherit. */
static HANDLE wire(system_process *process, int stream, system_wiring wiring, HANDLE its_output) {
    HANDLE self = GetCurrentProcess(), end = NULL, *ours = &process->pipe[stream];
    if (wiring == SYSTEM_PIPED)
        CreatePipe(stream ? ours : &end, stream ? &end : ours, NULL, PIPE_ROOM);
    else if (wiring == SYSTEM_NULL ||
             !DuplicateHandle(self, wiring == SYSTEM_MERGED ? its_output : standard_handle(stream), self, &end, 0,
                              FALSE, DUPLICATE_SAME_ACCESS))
        end = CreateFileW(L"NUL", GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, NULL, OPEN_EXISTING,
                          0, NULL);
    SetHandleInformation(end, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    return end;
}

/* Windows ends the processes of this job when this one ends. */
static HANDLE family(void) {
    static HANDLE job;
    if (!job) {
        JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                           JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE};
        job = CreateJobObjectW(NULL, NULL);
        SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    }
    return job;
}

system_process *system_start(const system_command *command) {
    wchar_t *program = find_program(command->words[0]);
    if (!program)
        return NULL;
    system_process *process = system_allocate(sizeof *process);
    STARTUPINFOW startup = {.cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES};
    startup.hStdInput = wire(process, 0, command->input, NULL);
    startup.hStdOutput = wire(process, 1, command->output, NULL);
    startup.hStdError = wire(process, 2, command->errors, startup.hStdOutput);

    wchar_t *line = command_line(command->words), *environment = environment_block(command->environment);
    /* A child shares our console. If we have none, it must not be given a window for one. */
    const DWORD flags = CREATE_SUSPENDED | CREATE_UNICODE_ENVIRONMENT | (GetConsoleCP() ? 0 : CREATE_NO_WINDOW);
    PROCESS_INFORMATION child;
    const bool started =
        succeeded(CreateProcessW(program, line, NULL, NULL, TRUE, flags, environment, NULL, &startup, &child));
    free(environment);
    free(line);
    free(program);
    shut(&startup.hStdInput);
    shut(&startup.hStdOutput);
    shut(&startup.hStdError);
    if (!started) {
        (void)system_finish(process, false);
        return NULL;
    }
    AssignProcessToJobObject(family(), child.hProcess);
    ResumeThread(child.hThread);
    CloseHandle(child.hThread);
    process->handle = child.hProcess;
    return process;
}

static DWORD at_most_a_pipeful(size_t size) {
    return size < PIPE_ROOM ? (DWORD)size : PIPE_ROOM;
}

bool system_feed(system_process *process, const void *bytes, size_t size) {
    DWORD count;
    for (const char *at = bytes; size; at += count, size -= count)
        if (!WriteFile(process->pipe[0], at, at_most_a_pipeful(size), &count, NULL))
            return false;
    return true;
}

/* Windows cannot wait on such pipes, so this looks at each in turn, unless a plain read will do. */
long system_receive(system_process *process, void *bytes, size_t size, int milliseconds, bool *from_errors) {
    HANDLE *pipes = process->pipe + 1;
    const ULONGLONG began = GetTickCount64();
    for (;; Sleep(LOOK_EVERY_MS)) {
        for (int which = 0; which < 2; which++) {
            DWORD count = 0;
            const bool may_block = milliseconds == SYSTEM_FOREVER && !pipes[!which];
            if (!pipes[which] || (!may_block && PeekNamedPipe(pipes[which], NULL, 0, NULL, &count, NULL) && !count))
                continue;
            if (from_errors)
                *from_errors = which == 1;
            if (!ReadFile(pipes[which], bytes, at_most_a_pipeful(size), &count, NULL))
                shut(&pipes[which]);
            else if (count)
                return (long)count;
        }
        if (!pipes[0] && !pipes[1])
            return 0;
        if (milliseconds != SYSTEM_FOREVER && GetTickCount64() - began >= (ULONGLONG)milliseconds)
            return SYSTEM_TIMED_OUT;
    }
}

int system_finish(system_process *process, bool kill_it) {
    enum { KILLED = -9, EXCEPTION = 0xC }; /* as on POSIX; the top digit of a crash's status */
    DWORD status = 0;
    if (kill_it && process->handle)
        TerminateProcess(process->handle, (UINT)KILLED);
    for (int i = 0; i < STREAMS; i++)
        shut(&process->pipe[i]);
    if (process->handle && WaitForSingleObject(process->handle, INFINITE) == WAIT_OBJECT_0)
        GetExitCodeProcess(process->handle, &status);
    shut(&process->handle);
    free(process);
    return status == STATUS_CONTROL_C_EXIT ? -SIGINT : status >> 28 == EXCEPTION ? -SIGSEGV : (int)status;
}

struct system_channel {
    char *name;
    HANDLE requests, replies;
};

/* A pipe for one client on this computer, with the rights of this user's other objects: by default, anyone may read. */
static HANDLE named_pipe(const char *channel, const char *ending) {
    union {
        TOKEN_DEFAULT_DACL rights;
        char room[4096];
    } user = {0};
    HANDLE token = NULL;
    DWORD size;
    OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &token);
    GetTokenInformation(token, TokenDefaultDacl, &user, sizeof user, &size);
    shut(&token);
    SECURITY_DESCRIPTOR descriptor;
    InitializeSecurityDescriptor(&descriptor, SECURITY_DESCRIPTOR_REVISION);
    SetSecurityDescriptorDacl(&descriptor, user.rights.DefaultDacl != NULL, user.rights.DefaultDacl, FALSE);
    SECURITY_ATTRIBUTES security = {.nLength = sizeof security, .lpSecurityDescriptor = &descriptor};

    char *name = system_join(channel, "-", ending);
    HANDLE pipe = CreateNamedPipeA(name, PIPE_ACCESS_DUPLEX | FILE_FLAG_FIRST_PIPE_INSTANCE,
                                   PIPE_NOWAIT | PIPE_REJECT_REMOTE_CLIENTS, 1, PIPE_ROOM, PIPE_ROOM, 0, &security);
    const bool made = succeeded(pipe != INVALID_HANDLE_VALUE);
    free(name);
    return made ? pipe : NULL;
}

static void withdraw(system_channel *channel) {
    shut(&channel->requests);
    shut(&channel->replies);
    free(channel->name);
    free(channel);
}

system_channel *system_offer_channel(const char **name, cardcage_error *error) {
    system_channel *channel = system_allocate(sizeof *channel);
    *name = channel->name = fresh_name("\\\\.\\pipe\\");
    channel->requests = named_pipe(channel->name, "requests");
    channel->replies = named_pipe(channel->name, "replies");
    if (channel->requests && channel->replies)
        return channel;
    (void)FAIL(error, "cannot make the pipes %s: %s", channel->name, strerror(errno));
    withdraw(channel);
    return NULL;
}

static bool output_has_no_reader(void) {
    enum { CLOSING = 4 };
    FILE_PIPE_LOCAL_INFORMATION pipe = {0};
    IO_STATUS_BLOCK status;
    NtQueryInformationFile(standard_handle(1), &status, &pipe, sizeof pipe, FilePipeLocalInformation);
    return pipe.NamedPipeState == CLOSING;
}

static FILE *accept_client(HANDLE *pipe, const char *mode) {
    for (; ConnectNamedPipe(*pipe, NULL) || GetLastError() == ERROR_PIPE_LISTENING; Sleep(LOOK_EVERY_MS))
        if (output_has_no_reader())
            return NULL;
    DWORD state = PIPE_WAIT;
    SetNamedPipeHandleState(*pipe, &state, NULL, NULL);
    FILE *file = _fdopen(_open_osfhandle((intptr_t)*pipe, _O_BINARY | _O_NOINHERIT), mode);
    *pipe = NULL;
    return file;
}

bool system_accept_channel(system_channel *channel, FILE **requests, FILE **replies) {
    *requests = accept_client(&channel->requests, "rb");
    *replies = *requests ? accept_client(&channel->replies, "wb") : NULL;
    withdraw(channel);
    return *replies;
}

system_function *system_library_function(const char *library, const char *name) {
    wchar_t *wide = widen(library);
    HMODULE module = LoadLibraryExW(wide, NULL, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS); /* never the current folder */
    free(wide);
    return module ? (system_function *)GetProcAddress(module, name) : NULL;
}
