/* cardcage-bridge: our C code as a process, since MAME's Lua cannot load a library. Only our own Lua runs it. */
#include "fail.h"
#include "serve.h"
#include "tools.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

enum { CONNECT_SECONDS = 20 };

/* Lua's popen goes one way only, so requests come through a FIFO, whose name is the first line of output. */
static bool serve(int count, char **arguments, cardcage_error *error) {
    (void)count, (void)arguments;
    char folder[PATH_MAX], fifo[PATH_MAX + 16];
    const char *temporary = getenv("TMPDIR");
    (void)snprintf(folder, sizeof folder, "%s/cardcage.XXXXXX", temporary && *temporary ? temporary : "/tmp");
    const bool made = mkdtemp(folder);
    (void)snprintf(fifo, sizeof fifo, "%s/requests", folder);
    if (!made || mkfifo(fifo, 0600) != 0)
        return FAIL(error, "cannot make a FIFO in the temporary folder: %s", strerror(errno));

    (void)signal(SIGINT, SIG_IGN); /* Ctrl-C is for MAME; we end when it closes the FIFO */
    (void)setvbuf(stdout, NULL, _IOFBF, 1 << 16);
    printf("%s\n", fifo);
    (void)fflush(stdout);
    alarm(CONNECT_SECONDS);
    FILE *requests = fopen(fifo, "rbe");
    alarm(0);
    unlink(fifo);
    rmdir(folder);
    if (!requests)
        return FAIL(error, "cannot open the FIFO");
    bridge_serve(requests, stdout, false);
    (void)fclose(requests);
    return true;
}

/* Becomes a program that, on Linux, does not outlive its parent. */
static bool leash(int count, char **arguments, cardcage_error *error) {
    if (count < 1)
        return FAIL(error, "no program to run");
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    execvp(arguments[0], arguments);
    return FAIL(error, "cannot run %s: %s", arguments[0], strerror(errno));
}

enum { ANY = -1 };

static const struct {
    const char *name;
    tool *run;
    int arguments;
} tools[] = {
    {"serve", serve, 0},
    {"leash", leash, ANY},
    {"catalogue", describe_catalogue, 0},
    {"cards", describe_cards, ANY},
    {"program", describe_program, 4},
    {"scene", check_scene, 2},
    {"palette", write_palette, 1},
    {"png", write_png, 3},
    {"pixels", read_pixels, 1},
    {"reduce", reduce_colours, 5},
};

int main(int argc, char **argv) {
    cardcage_error error = {"cardcage-bridge is run by cardcage; see plugins/bridge/tools.h"};
    for (size_t i = 0; argc > 1 && i < COUNT(tools); i++)
        if (!strcmp(argv[1], tools[i].name) && (tools[i].arguments == ANY || tools[i].arguments == argc - 2) &&
            tools[i].run(argc - 2, argv + 2, &error))
            return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
    (void)fprintf(stderr, "%s\n", error.text);
    return EXIT_FAILURE;
}
