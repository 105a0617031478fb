/* The program runs in a job object, which Windows ends with all its processes if the command is killed. */
#include "run/launch.h"

#include "os/os.h"
#include "os/windows/win32.h"
#include "support.h"

#include <shellapi.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

enum { LEFTOVER_MILLISECONDS = 3000, PAUSE_MILLISECONDS = 10 };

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

static int count_words(const wchar_t *line)
{
    int count;
    LocalFree(must(CommandLineToArgvW(line, &count)));
    return count;
}

/* The end of the command's own line, with its last `count` words as they were typed: batch files and many programs read
 * the quotes themselves. The caller frees it. */
static char *last_words(int count)
{
    const wchar_t *line = GetCommandLineW();
    int before = count_words(line) - count;
    wchar_t *trial = must(calloc(wcslen(line) + 2, sizeof *trial));
    size_t at = 0;
    for (; line[at]; at++) { /* up to a blank after which the first of them would start */
        trial[at] = line[at];
        trial[at + 1] = L'x';
        if (wcschr(L" \t", line[at]) && count_words(trial) > before)
            break;
    }
    free(trial);
    return must(to_utf8(line + at));
}

/* As a shell does, it takes a name without an ending for that of a batch file if there is no such program. */
static char *find_program(const char *name)
{
    static const wchar_t *const endings[] = {L".exe", L".bat", L".cmd"};
    char *program = must(strdup(name));
    for (char *slash = program; (slash = strchr(slash, '/'));)
        *slash = '\\';
    wchar_t *wide = must(to_wide(program));
    size_t found = 0;
    while (found < COUNT_OF(endings) && !SearchPathW(NULL, wide, endings[found], 0, NULL, NULL))
        found++;
    if (found && found < COUNT_OF(endings))
        append(&program, "%ls", endings[found]);
    free(wide);
    return program;
}

/* `arguments` are the last of the command's own. */
static wchar_t *command_line(char *const *arguments)
{
    int count = 0;
    while (arguments[count + 1])
        count++;
    char *program = find_program(arguments[0]);
    char *rest = last_words(count);
    char *line = formatted(program[strcspn(program, " \t&|<>^()")] ? "\"%s\"%s" : "%s%s", program, rest);
    wchar_t *wide = must(to_wide(line));
    free(line);
    free(rest);
    free(program);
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

/* True if some are left running. */
static bool await_leftover_processes(HANDLE job)
{
    for (ULONGLONG end = GetTickCount64() + LEFTOVER_MILLISECONDS; has_processes(job) && GetTickCount64() < end;)
        Sleep(PAUSE_MILLISECONDS);
    bool left = has_processes(job) && !interrupted;
    if (left)
        set_killing(job, false);
    return left;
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
    bool left_processes = await_leftover_processes(job);
    CloseHandle(job);
    return (Ending){.started = true, .code = (int)code, .left_processes = left_processes, .interrupted = interrupted};
}
