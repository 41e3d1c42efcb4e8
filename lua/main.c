/* The cardcage command: Lua 5.4, with the bridge's tools and child processes built in. lua/cli/main.lua is the rest. */
#include "call.h"
#include "system/system.h"

#include <errno.h>
#include <lauxlib.h>
#include <lualib.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

static const char argparse[] = {
#include "argparse.inc"
};

static const char PROCESS[] = "process";

static volatile sig_atomic_t stopped_by;

static void note_signal(int number) {
    stopped_by = number;
    (void)signal(number, SIG_DFL); /* a second one is not kept waiting */
}

/* call(request) -> result, or nil and the cause */
static int call(lua_State *lua) {
    static buffer result;
    size_t size;
    const char *request = luaL_checklstring(lua, 1, &size);
    cardcage_error error;
    result.size = 0;
    if (call_tool((const uint8_t *)request, size, NULL, &result, &error)) {
        lua_pushlstring(lua, (const char *)result.bytes, result.size);
        return 1;
    }
    lua_pushnil(lua);
    lua_pushstring(lua, error.text);
    return 2;
}

/* A list of strings as C has them. It lasts while the list and the stack do. */
static const char **strings(lua_State *lua, int index) {
    const size_t count = lua_istable(lua, index) ? lua_rawlen(lua, index) : 0;
    const char **list = lua_newuserdatauv(lua, (count + 1) * sizeof *list, 0);
    for (size_t i = 0; i < count; i++) {
        luaL_argexpected(lua, lua_rawgeti(lua, index, (lua_Integer)i + 1) == LUA_TSTRING, index, "strings");
        list[i] = lua_tostring(lua, -1);
        lua_pop(lua, 1);
    }
    list[count] = NULL;
    return list;
}

/* start(words, environment, input, output, errors) -> process, or nil and the cause */
static int start(lua_State *lua) {
    static const char *const wirings[] = {"null", "piped", "inherited", "merged", NULL};
    system_command command = {.input = (system_wiring)luaL_checkoption(lua, 3, NULL, wirings),
                              .output = (system_wiring)luaL_checkoption(lua, 4, NULL, wirings),
                              .errors = (system_wiring)luaL_checkoption(lua, 5, NULL, wirings)};
    command.words = strings(lua, 1);
    command.environment = strings(lua, 2);
    system_process **process = lua_newuserdatauv(lua, sizeof(system_process *), 0);
    (void)fflush(NULL);
    *process = system_start(&command);
    if (!*process) {
        const char *cause = strerror(errno);
        lua_pushnil(lua);
        lua_pushstring(lua, cause);
        return 2;
    }
    luaL_setmetatable(lua, PROCESS);
    return 1;
}

static system_process **running(lua_State *lua) {
    system_process **process = luaL_checkudata(lua, 1, PROCESS);
    luaL_argcheck(lua, *process, 1, "it has finished");
    return process;
}

/* process:receive(milliseconds) -> bytes, which are none after a wait, and whether they are errors; nil at the end */
static int receive(lua_State *lua) {
    char bytes[1 << 14];
    bool from_errors = false;
    const long count = system_receive(*running(lua), bytes, sizeof bytes, (int)luaL_checkinteger(lua, 2), &from_errors);
    lua_pushlstring(lua, bytes, count > 0 ? (size_t)count : 0);
    lua_pushboolean(lua, from_errors);
    return count ? 2 : 0;
}

/* process:finish(kill) -> its exit status, or minus its signal */
static int finish(lua_State *lua) {
    system_process **process = running(lua);
    lua_pushinteger(lua, system_finish(*process, lua_toboolean(lua, 2)));
    *process = NULL;
    return 1;
}

/* stop_signal() -> the signal that has asked the command to stop, or 0 */
static int stop_signal(lua_State *lua) {
    lua_pushinteger(lua, stopped_by);
    return 1;
}

static int errors_go_to_terminal(lua_State *lua) {
    lua_pushboolean(lua, system_is_terminal(stderr));
    return 1;
}

static int open_builtin(lua_State *lua) {
    static const luaL_Reg methods[] = {{"receive", receive}, {"finish", finish}, {0}};
    static const luaL_Reg functions[] = {{"call", call},
                                         {"start", start},
                                         {"stop_signal", stop_signal},
                                         {"errors_go_to_terminal", errors_go_to_terminal},
                                         {0}};
    luaL_newmetatable(lua, PROCESS);
    luaL_newlib(lua, methods);
    lua_setfield(lua, -2, "__index");
    luaL_newlib(lua, functions);
    return 1;
}

/* Loads lua/cli/main.lua from the command's own folder or, in a checkout, from the one above. Pushes that folder too.
 */
static bool load_main(lua_State *lua, const char *command) {
    char *root = system_copy(command);
    bool loaded = false;
    for (int up = 0; up < 2 && !loaded && system_base_name(root) > root; up++) {
        root[system_base_name(root) - root - 1] = 0;
        char *name = system_join("@", root, "/lua/cli/main.lua");
        size_t size;
        cardcage_error ignored;
        char *source = (char *)system_read_file(name + 1, MAX_PAYLOAD, &size, &ignored);
        loaded = source && luaL_loadbuffer(lua, source, size, name) == LUA_OK;
        free(source);
        free(name);
    }
    lua_pushstring(lua, root);
    free(root);
    return loaded;
}

int main(int argc, char **argv) {
    argv = system_begin(argv);
    (void)signal(SIGINT, note_signal);
    (void)signal(SIGTERM, note_signal);
    lua_State *lua = luaL_newstate();
    luaL_openlibs(lua);
    luaL_requiref(lua, "cardcage.builtin", open_builtin, false);
    luaL_getsubtable(lua, LUA_REGISTRYINDEX, LUA_PRELOAD_TABLE);
    (void)luaL_loadbuffer(lua, argparse, sizeof argparse, "=argparse");
    lua_setfield(lua, -2, "argparse");

    char *command = system_own_path(argv[0]);
    if (!load_main(lua, command)) {
        (void)fprintf(stderr, "cardcage: lua/cli/main.lua is missing or damaged beside %s\n", command);
        return EXIT_FAILURE;
    }
    lua_pushstring(lua, command);
    free(command);
    lua_newtable(lua);
    for (argc = 1; argv[argc]; argc++) {
        lua_pushstring(lua, argv[argc]);
        lua_rawseti(lua, -2, argc);
    }
    if (lua_pcall(lua, 3, 1, 0) == LUA_OK)
        return (int)lua_tointeger(lua, -1);
    (void)fprintf(stderr, "cardcage: %s\n", lua_tostring(lua, -1));
    return EXIT_FAILURE;
}
