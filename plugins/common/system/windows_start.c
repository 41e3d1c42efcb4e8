/* cardcage-start.dll, with which the plugin starts the bridge in a Windows MAME. Lua's own way goes through cmd.exe,
 * and shows a console window if MAME has none. MAME exports nothing of Lua's, so the answer is left in a variable. */
#include "system.h"

#include <stdlib.h>
#include <string.h>
#include <windows.h>

extern IMAGE_DOS_HEADER __ImageBase; /* this DLL */

static system_process *bridge;

/* Waits for the bridge to finish its files. */
__declspec(dllexport) int finish(void *lua) {
    (void)lua;
    if (bridge)
        (void)system_finish(bridge, false);
    bridge = NULL;
    return 0;
}

/* Starts the bridge that is beside this DLL, and puts its first line in CARDCAGE_GREETING. */
__declspec(dllexport) int start(void *lua) {
    enum { ROOM = 4096 };
    wchar_t wide[ROOM] = L"";
    char folder[3 * ROOM] = "", greeting[ROOM] = "";
    GetModuleFileNameW((HMODULE)&__ImageBase, wide, ROOM);
    WideCharToMultiByte(CP_UTF8, 0, wide, -1, folder, sizeof folder, NULL, NULL);
    folder[system_base_name(folder) - folder] = 0;
    char *program = system_join(folder, "", "cardcage-bridge.exe");
    (void)lua;
    bridge = system_start(&(system_command){.words = (const char *[]){program, NULL}, .output = SYSTEM_PIPED});
    free(program);
    for (size_t size = 0; bridge && size < ROOM - 1 && !strchr(greeting, '\n'); size++)
        if (system_receive(bridge, greeting + size, 1, SYSTEM_FOREVER, NULL) != 1)
            break;
    SetEnvironmentVariableA("CARDCAGE_GREETING", greeting);
    return 0;
}
