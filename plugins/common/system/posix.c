/* Linux, macOS and the other POSIX systems. */
#include "os.h"

#include "fail.h"

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

const char os_separators[] = "/";

char **system_begin(char **argv) {
    return argv;
}

char *system_environment(const char *name) {
    const char *value = getenv(name);
    return value ? system_copy(value) : NULL;
}

bool system_is_terminal(FILE *stream) {
    return isatty(fileno(stream));
}

system_kind system_kind_of(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return SYSTEM_NOTHING;
    if (S_ISREG(status.st_mode) || S_ISDIR(status.st_mode))
        return S_ISREG(status.st_mode) ? SYSTEM_FILE : SYSTEM_FOLDER;
    return S_ISCHR(status.st_mode) || S_ISBLK(status.st_mode) ? SYSTEM_DEVICE : SYSTEM_PIPE;
}

bool system_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool system_is_runnable(const char *path) {
    return system_kind_of(path) == SYSTEM_FILE && access(path, X_OK) == 0;
}

void system_make_runnable(const char *path) {
    struct stat status;
    if (stat(path, &status) == 0)
        (void)chmod(path, status.st_mode | (status.st_mode & 0444) >> 2);
}

bool system_change_folder(const char *path) {
    return chdir(path) == 0;
}

FILE *system_open(const char *path, const char *mode) {
    FILE *file = fopen(path, mode);
    if (file)
        (void)fcntl(fileno(file), F_SETFD, FD_CLOEXEC);
    return file;
}

char *os_read_link(const char *path) {
    char text[PATH_MAX + 1] = "";
    return readlink(path, text, PATH_MAX) > 0 ? system_copy(text) : NULL;
}

bool os_is_stream(const char *path) {
    return !strncmp(path, "/dev/fd/", strlen("/dev/fd/")) || !strncmp(path, "/proc/", strlen("/proc/"));
}

bool os_is_absolute(const char *path) {
    return path[0] == '/';
}

bool os_may_write(const char *path) {
    return access(path, W_OK) == 0;
}

FILE *os_create(const char *path) {
    return system_open(path, "wbx");
}

bool os_replace(const char *from, const char *to) {
    struct stat old;
    if (stat(to, &old) == 0) {
        const bool same_owner = chown(from, old.st_uid, old.st_gid) == 0;
        (void)chmod(from, old.st_mode & (same_owner ? 07777 : 0777));
    }
    return rename(from, to) == 0;
}

bool os_make_one_folder(const char *path) {
    return mkdir(path, 0777) == 0;
}

bool os_remove_one(const char *path) {
    return remove(path) == 0;
}

bool os_each_name(const char *folder, void (*visit)(void *context, const char *name), void *context) {
    DIR *listing = opendir(folder);
    if (!listing)
        return false;
    for (const struct dirent *entry; (entry = readdir(listing));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            visit(context, entry->d_name);
    (void)closedir(listing);
    return true;
}

char *system_absolute(const char *path) {
    char folder[PATH_MAX];
    if (os_is_absolute(path) || !getcwd(folder, sizeof folder))
        return system_copy(path);
    return system_join(folder, folder[1] ? "/" : "", path);
}

char *system_own_path(const char *argv0) {
    char *path = os_read_link("/proc/self/exe");
    if (!path && !strchr(argv0, '/')) {
        const char *search = getenv("PATH");
        char *folders = system_copy(search ? search : ""), *rest = NULL;
        for (char *folder = strtok_r(folders, ":", &rest); folder && !path; folder = strtok_r(NULL, ":", &rest)) {
            char *candidate = system_join(folder, "/", argv0);
            path = access(candidate, X_OK) == 0 ? realpath(candidate, NULL) : NULL;
            free(candidate);
        }
        free(folders);
    }
    path = path ? path : realpath(argv0, NULL);
    return path ? path : system_absolute(argv0);
}

char *system_temporary_folder(cardcage_error *error) {
    const char *named = getenv("TMPDIR");
    char *parent = system_absolute(named && *named ? named : "/tmp");
    char *path = system_join(parent, "/", "cardcage.XXXXXX");
    if (!mkdtemp(path)) {
        (void)FAIL(error, "cannot use the temporary folder %s: %s", parent, strerror(errno));
        free(path);
        path = NULL;
    }
    free(parent);
    return path;
}

enum { STREAMS = 3, CLOSED = -1 };

struct system_process {
    pid_t id;
    int pipe[STREAMS]; /* our ends */
};

static void shut(int *descriptor) {
    if (*descriptor != CLOSED)
        (void)close(*descriptor);
    *descriptor = CLOSED;
}

static bool make_pipe(int *reading, int *writing) {
    int ends[2];
    if (pipe(ends) != 0)
        return false;
    *reading = ends[0];
    *writing = ends[1];
    return fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 && fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
}

/* In the child. It returns only if the program cannot be run. */
static void become(const system_command *command, const system_wiring *wiring, const int *ends) {
#ifdef __linux__
    (void)prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    (void)signal(SIGPIPE, SIG_DFL);
    for (int i = 0; i < STREAMS; i++) {
        if (wiring[i] == SYSTEM_NULL)
            (void)dup2(open("/dev/null", O_RDWR | O_CLOEXEC), i);
        else if (wiring[i] != SYSTEM_INHERITED)
            (void)dup2(wiring[i] == SYSTEM_MERGED ? STDOUT_FILENO : ends[i], i);
    }
    for (const char *const *setting = command->environment; setting && *setting; setting++)
        (void)putenv((char *)*setting);
    (void)execvp(command->words[0], (char *const *)command->words);
}

system_process *system_start(const system_command *command) {
    const system_wiring wiring[STREAMS] = {command->input, command->output, command->errors};
    system_process *process = system_allocate(sizeof *process);
    int ends[STREAMS] = {CLOSED, CLOSED, CLOSED}, listen = CLOSED, complain = CLOSED, problem = 0;
    bool piped = make_pipe(&listen, &complain);
    for (int i = 0; i < STREAMS; i++) {
        process->pipe[i] = CLOSED;
        if (piped && wiring[i] == SYSTEM_PIPED)
            piped = i ? make_pipe(&process->pipe[i], &ends[i]) : make_pipe(&ends[i], &process->pipe[i]);
    }
    process->id = piped ? fork() : -1;
    if (process->id == 0) {
        become(command, wiring, ends);
        problem = errno;
        _exit(write(complain, &problem, sizeof problem) > 0 ? 127 : 126);
    }
    problem = process->id < 0 ? errno : 0;
    for (int i = 0; i < STREAMS; i++)
        shut(&ends[i]);
    shut(&complain);
    const bool failed = problem || read(listen, &problem, sizeof problem) > 0;
    shut(&listen);
    if (!failed)
        return process;
    (void)system_finish(process, false);
    errno = problem;
    return NULL;
}

bool system_feed(system_process *process, const void *bytes, size_t size) {
    void (*before)(int) = signal(SIGPIPE, SIG_IGN);
    for (const char *at = bytes; size;) {
        const ssize_t count = write(process->pipe[STDIN_FILENO], at, size);
        if (count < 0 && errno != EINTR)
            break;
        at += count > 0 ? count : 0;
        size -= count > 0 ? (size_t)count : 0;
    }
    (void)signal(SIGPIPE, before);
    return size == 0;
}

long system_receive(system_process *process, void *bytes, size_t size, int milliseconds, bool *from_errors) {
    int *pipes = process->pipe + STDOUT_FILENO;
    while (pipes[0] != CLOSED || pipes[1] != CLOSED) {
        struct pollfd watched[] = {{.fd = pipes[0], .events = POLLIN}, {.fd = pipes[1], .events = POLLIN}};
        if (poll(watched, COUNT(watched), milliseconds) <= 0)
            return SYSTEM_TIMED_OUT;
        const int which = watched[0].revents ? 0 : 1;
        const ssize_t count = read(pipes[which], bytes, size);
        if (from_errors)
            *from_errors = which == 1;
        if (count > 0)
            return (long)count;
        if (count == 0 || errno != EINTR)
            shut(&pipes[which]);
    }
    return 0;
}

int system_finish(system_process *process, bool kill_it) {
    int status = 0;
    if (kill_it && process->id > 0)
        (void)kill(process->id, SIGKILL);
    for (int i = 0; i < STREAMS; i++)
        shut(&process->pipe[i]);
    while (process->id > 0 && waitpid(process->id, &status, 0) < 0 && errno == EINTR)
        continue;
    free(process);
    return WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status);
}

struct system_channel {
    char *folder, *name, *requests, *replies;
};

static void withdraw(system_channel *channel) {
    (void)unlink(channel->requests);
    (void)unlink(channel->replies);
    (void)rmdir(channel->folder);
    free(channel->folder);
    free(channel->name);
    free(channel->requests);
    free(channel->replies);
    free(channel);
}

system_channel *system_offer_channel(const char **name, cardcage_error *error) {
    char *folder = system_temporary_folder(error);
    if (!folder)
        return NULL;
    system_channel *channel = system_allocate(sizeof *channel);
    channel->folder = folder;
    *name = channel->name = system_join(folder, "/", "bridge");
    channel->requests = system_join(channel->name, "-", "requests");
    channel->replies = system_join(channel->name, "-", "replies");
    if (mkfifo(channel->requests, 0600) == 0 && mkfifo(channel->replies, 0600) == 0)
        return channel;
    (void)FAIL(error, "cannot make a FIFO in %s: %s", folder, strerror(errno));
    withdraw(channel);
    return NULL;
}

bool system_accept_channel(system_channel *channel, FILE **requests, FILE **replies) {
    enum { LOOK_EVERY_MS = 2 };
    const int in = open(channel->requests, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    int out = CLOSED;
    while (in != CLOSED && (out = open(channel->replies, O_WRONLY | O_NONBLOCK | O_CLOEXEC)) == CLOSED &&
           errno == ENXIO && poll(&(struct pollfd){.fd = STDOUT_FILENO}, 1, LOOK_EVERY_MS) <= 0)
        continue;
    withdraw(channel);
    *requests = out != CLOSED && fcntl(in, F_SETFL, 0) == 0 ? fdopen(in, "rb") : NULL;
    *replies = out != CLOSED && fcntl(out, F_SETFL, 0) == 0 ? fdopen(out, "wb") : NULL;
    (void)signal(SIGPIPE, SIG_IGN);
    return *requests && *replies;
}

system_function *system_library_function(const char *library, const char *name) {
    void *handle = dlopen(library, RTLD_NOW), *found = handle ? dlsym(handle, name) : NULL;
    system_function *function;
    memcpy(&function, &found, sizeof function); /* ISO C has no cast for this */
    return function;
}
