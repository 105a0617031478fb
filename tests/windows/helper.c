/* What the tests of the command need around it on Windows: helper MODE [ARGUMENT]...
 *
 * echo prints its arguments. exit ends with a code. start runs a command line and does not wait for it. wait lasts a
 * minute. debug runs a command line under a debugger that prints the messages and the breakpoints. */
#include "os/windows/win32.h"

#include <shellapi.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

static PROCESS_INFORMATION start(wchar_t *line, DWORD flags)
{
    PROCESS_INFORMATION process;
    if (!CreateProcessW(NULL, line, NULL, NULL, FALSE, flags, NULL, NULL, &(STARTUPINFOW){.cb = sizeof(STARTUPINFOW)},
                        &process))
        ExitProcess(70);
    return process;
}

static void debug(wchar_t *line)
{
    HANDLE process = start(line, DEBUG_ONLY_THIS_PROCESS).hProcess;
    bool started = false; /* Windows itself breaks once */
    for (DEBUG_EVENT event; WaitForDebugEvent(&event, INFINITE);) {
        char text[4096] = "";
        const OUTPUT_DEBUG_STRING_INFO *message = &event.u.DebugString;
        bool is_exception = event.dwDebugEventCode == EXCEPTION_DEBUG_EVENT;
        bool is_break = is_exception && event.u.Exception.ExceptionRecord.ExceptionCode == EXCEPTION_BREAKPOINT;
        if (event.dwDebugEventCode == OUTPUT_DEBUG_STRING_EVENT && message->nDebugStringLength < sizeof text &&
            ReadProcessMemory(process, message->lpDebugStringData, text, message->nDebugStringLength, NULL))
            printf("message: %s\n", text);
        if (is_break && started)
            puts("breakpoint");
        started |= is_break;
        ContinueDebugEvent(event.dwProcessId, event.dwThreadId,
                           is_exception && !is_break ? DBG_EXCEPTION_NOT_HANDLED : DBG_CONTINUE);
        if (event.dwDebugEventCode == EXIT_PROCESS_DEBUG_EVENT)
            return;
    }
}

int main(void)
{
    int count;
    wchar_t **arguments = CommandLineToArgvW(GetCommandLineW(), &count);
    for (int i = 2; i < count; i++) {
        char *text = to_utf8(arguments[i]);
        if (wcscmp(arguments[1], L"echo") == 0)
            printf("[%s]\n", text);
        else if (wcscmp(arguments[1], L"exit") == 0)
            ExitProcess(strtoul(text, NULL, 0));
        else if (wcscmp(arguments[1], L"start") == 0)
            start(arguments[i], 0);
        else if (wcscmp(arguments[1], L"debug") == 0)
            debug(arguments[i]);
        free(text);
    }
    if (count > 1 && wcscmp(arguments[1], L"wait") == 0) {
        puts("waiting");
        fflush(stdout);
        Sleep(60000);
    }
    return 0;
}
