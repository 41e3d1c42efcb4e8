/* The cardcage command: Lua 5.4, with a session of the bridge built in. lua/cli/main.lua is the rest. */
#include "session.h"

#include <lauxlib.h>
#include <lualib.h>
#include <signal.h>
#include <stdlib.h>

static const char argparse[] = {
#include "argparse.inc"
};

static bridge_session *session;
static volatile sig_atomic_t stopped_by;

static void end_session(void) {
    session_free(session);
}

static void note_signal(int number) {
    stopped_by = number;
    (void)signal(number, SIG_DFL); /* a second one is not kept waiting */
}

/* answer(number, request) -> the reply's number and its bytes, as they would come through the channel */
static int answer(lua_State *lua) {
    static buffer reply;
    wire_bytes request;
    request.at = (const uint8_t *)luaL_checklstring(lua, 2, &request.count);
    lua_pushinteger(lua, session_answer(session, (uint32_t)luaL_checkinteger(lua, 1), request, &reply));
    lua_pushlstring(lua, (const char *)reply.bytes, reply.size);
    return 2;
}

/* stop_signal() -> the signal that has asked the command to stop, or 0 */
static int stop_signal(lua_State *lua) {
    lua_pushinteger(lua, stopped_by);
    return 1;
}

/* The channel's own modules need the next two before they can run. Unlike Lua's, these take UTF-8 on every system. */

/* getenv(name) -> its value, or nil */
static int get_variable(lua_State *lua) {
    char *value = system_environment(luaL_checkstring(lua, 1));
    lua_pushstring(lua, value);
    free(value);
    return 1;
}

/* loadfile(path) -> its function, or nil if it cannot be read */
static int load_file(lua_State *lua) {
    const char *name = lua_pushfstring(lua, "@%s", luaL_checkstring(lua, 1));
    size_t size;
    cardcage_error ignored;
    char *source = (char *)system_read_file(name + 1, LINK_LARGEST, &size, &ignored);
    if (!source)
        return 0;
    const int status = luaL_loadbufferx(lua, source, size, name, "t");
    free(source);
    return status == LUA_OK ? 1 : lua_error(lua);
}

static int open_builtin(lua_State *lua) {
    static const luaL_Reg functions[] = {
        {"answer", answer}, {"stop_signal", stop_signal}, {"getenv", get_variable}, {"loadfile", load_file}, {0}};
    luaL_newlib(lua, functions);
    return 1;
}

/* It is given the command's path and words. lua/cli/ is beside the command or, in a checkout, in the folder above. */
static const char START[] = "local program, root = ..., ... for _ = 1, 2 do\n"
                            "  root = root:match('^(.*)[/\\\\]') or '.'\n"
                            "  local main = require('cardcage.builtin').loadfile(root .. '/lua/cli/main.lua')\n"
                            "  if main then return main(root, program, { select(2, ...) }) end\n"
                            "end error('lua/cli/main.lua is missing beside ' .. program, 0)";

int main(int argc, char **argv) {
    argv = system_begin(argv);
    (void)signal(SIGINT, note_signal);
    (void)signal(SIGTERM, note_signal);
    session = session_new(NULL, NULL);
    (void)atexit(end_session);
    lua_State *lua = luaL_newstate();
    luaL_openlibs(lua);
    luaL_requiref(lua, "cardcage.builtin", open_builtin, false);
    luaL_getsubtable(lua, LUA_REGISTRYINDEX, LUA_PRELOAD_TABLE);
    (void)luaL_loadbuffer(lua, argparse, sizeof argparse, "=argparse");
    lua_setfield(lua, -2, "argparse");

    (void)luaL_loadstring(lua, START);
    lua_pushstring(lua, pool_adopt(&session->pool, system_own_path(argv[0])));
    for (argc = 1; argv[argc] && lua_checkstack(lua, 1); argc++)
        lua_pushstring(lua, argv[argc]);
    if (lua_pcall(lua, argc, 1, 0) == LUA_OK)
        return (int)lua_tointeger(lua, -1);
    (void)fprintf(stderr, "cardcage: %s\n", lua_tostring(lua, -1));
    return EXIT_FAILURE;
}
