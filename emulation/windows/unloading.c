#include "os/windows/process.h"
#include "os/windows/win32.h"

BOOL WINAPI DllMain(HINSTANCE library, DWORD reason, void *exiting);

BOOL WINAPI DllMain(HINSTANCE library, DWORD reason, void *exiting)
{
    (void)library;
    if (reason == DLL_PROCESS_DETACH && !exiting)
        process_release();
    return TRUE;
}
