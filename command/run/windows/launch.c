/* The program runs in a job object, which Windows ends with all its processes if the command is killed. */
#include "run/launch.h"

#include "os/os.h"
#include "os/windows/win32.h"
#include "support.h"

#include <stdlib.h>
#include <string.h>
#include <wchar.h>

enum { STRAGGLER_MILLISECONDS = 3000, PAUSE_MILLISECONDS = 10 };

static _Atomic bool interrupted;

/* Ctrl-C reaches the program by itself, and must not cut the findings short. */
static BOOL WINAPI note_interruption(DWORD event)
{
    interrupted = true;
    return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
}

bool launch_prepare(void)
{
    SetConsoleCtrlHandler(note_interruption, TRUE);
    return true;
}

void end_as_interrupted(const Ending *ending, int code)
{
    (void)ending; /* the exit code is all that a shell looks at */
    (void)code;
}

/* So that CommandLineToArgvW and the C library give it back as it is. */
static void add_argument(char **line, const char *argument)
{
    bool quoted = !*argument || argument[strcspn(argument, " \t\n\v\"&|<>^()")];
    append(line, "%s%s", *line ? " " : "", quoted ? "\"" : "");
    for (const char *at = argument; *at;) {
        size_t slashes = strspn(at, "\\");
        size_t plain = at[slashes] == '"' ? 0 : strcspn(at + slashes, "\\\"");
        bool doubled = at[slashes] == '"' || (quoted && !at[slashes]);
        append(line, "%.*s%.*s%s", doubled ? (int)slashes : 0, at, (int)(slashes + plain), at,
               at[slashes] == '"' ? "\\\"" : "");
        at += slashes + plain + (at[slashes] == '"');
    }
    append(line, "%s", quoted ? "\"" : "");
}

static wchar_t *command_line(char *const *arguments)
{
    char *line = NULL;
    char *program = must(strdup(arguments[0]));
    for (char *slash = program; (slash = strchr(slash, '/'));)
        *slash = '\\';
    add_argument(&line, program);
    while (*++arguments)
        add_argument(&line, *arguments);
    wchar_t *wide = must(to_wide(line));
    free(program);
    free(line);
    return wide;
}

static wchar_t *environment_block(char *const *entries)
{
    size_t length = 0;
    wchar_t *block = must(calloc(2, sizeof *block));
    for (; *entries; entries++) {
        wchar_t *entry = must(to_wide(*entries));
        size_t count = wcslen(entry) + 1;
        block = must(realloc(block, (length + count + 1) * sizeof *block));
        wmemcpy(block + length, entry, count);
        block[length += count] = L'\0';
        free(entry);
    }
    return block;
}

/* A process may still leave the job if it asks to, as it could without us. */
static void set_killing(HANDLE job, bool killing)
{
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {0};
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_BREAKAWAY_OK | (killing ? JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE : 0U);
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
}

static bool has_processes(HANDLE job)
{
    JOBOBJECT_BASIC_ACCOUNTING_INFORMATION counts;
    return QueryInformationJobObject(job, JobObjectBasicAccountingInformation, &counts, sizeof counts, NULL) &&
           counts.ActiveProcesses;
}

static void await_stragglers(HANDLE job)
{
    for (ULONGLONG end = GetTickCount64() + STRAGGLER_MILLISECONDS; has_processes(job) && GetTickCount64() < end;)
        Sleep(PAUSE_MILLISECONDS);
    if (has_processes(job) && !interrupted) {
        complain("the program has left processes running; what they find from now on is not counted");
        set_killing(job, false);
    }
}

Ending launch(char *const *arguments, char *const *environment)
{
    STARTUPINFOW streams = {.cb = sizeof streams,
                            .dwFlags = STARTF_USESTDHANDLES,
                            .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                            .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                            .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
    PROCESS_INFORMATION program;
    wchar_t *line = command_line(arguments);
    wchar_t *block = environment_block(environment);
    bool started = CreateProcessW(NULL, line, NULL, NULL, TRUE, CREATE_SUSPENDED | CREATE_UNICODE_ENVIRONMENT, block,
                                  NULL, &streams, &program);
    DWORD code = GetLastError();
    free(block);
    free(line);
    if (!started) {
        complain("cannot start %s: %s", arguments[0], error_words((int)code));
        return (Ending){.code = code == ERROR_FILE_NOT_FOUND || code == ERROR_PATH_NOT_FOUND ? EXIT_NOT_FOUND
                                                                                             : EXIT_CANNOT_START};
    }
    HANDLE job = must(CreateJobObjectW(NULL, NULL));
    set_killing(job, true);
    AssignProcessToJobObject(job, program.hProcess);
    ResumeThread(program.hThread);
    CloseHandle(program.hThread);
    WaitForSingleObject(program.hProcess, INFINITE);
    GetExitCodeProcess(program.hProcess, &code);
    CloseHandle(program.hProcess);
    await_stragglers(job);
    CloseHandle(job);
    return (Ending){.started = true, .code = (int)code, .interrupted = interrupted};
}
