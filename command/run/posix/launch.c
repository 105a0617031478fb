/* The process that the user started is only the parent: it passes signals on, and ends as its child, the worker,
 * does. So the program's processes can be ended even when the command is killed. And children that a shell has left
 * to the command, as for `> >(tee log)`, are not taken for the program's. */
#include "run/launch.h"

#include "support.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* How long processes that the program leaves behind may take to end. A server among them never ends. */
enum { LEFTOVER_SECONDS = 3 };

/* From the parent to the worker, with the number of a signal for the program. It also comes when the parent dies.
 */
#define RELAY_SIGNAL SIGRTMAX

static struct {
    sigset_t awaited, original_mask;
    struct sigaction original_child_action;
    pid_t parent;
} command;

static void hold_signals(void)
{
    /* Those of job control must stop us with the program, those of faults are our own, and the last two end nothing. */
    static const int left_alone[] = {SIGTSTP, SIGTTIN, SIGTTOU, SIGCONT,  SIGSEGV,
                                     SIGBUS,  SIGFPE,  SIGILL,  SIGWINCH, SIGURG};
    sigfillset(&command.awaited);
    for (size_t i = 0; i < COUNT_OF(left_alone); i++)
        sigdelset(&command.awaited, left_alone[i]);
    sigprocmask(SIG_BLOCK, &command.awaited, &command.original_mask);
    /* Were it ignored, there would be no exit status to collect. */
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, &command.original_child_action);
}

static _Noreturn void end_by_signal(int number)
{
    sigset_t one;
    sigemptyset(&one);
    sigaddset(&one, number);
    signal(number, SIG_DFL);
    raise(number);
    sigprocmask(SIG_UNBLOCK, &one, NULL);
    _exit(EXIT_SIGNALLED + number);
}

void end_as_interrupted(const Ending *ending, int code)
{
    if (ending->interrupted && code == EXIT_SIGNALLED + SIGINT)
        end_by_signal(SIGINT);
}

static bool is_from_terminal(const siginfo_t *info)
{
    return info->si_code == SI_KERNEL && (info->si_signo == SIGINT || info->si_signo == SIGQUIT);
}

/* Reaps every child that has ended. True if `wanted` was one. */
static bool reap(pid_t wanted, int *status)
{
    for (pid_t ended; (ended = waitpid(-1, status, WNOHANG)) > 0;)
        if (ended == wanted)
            return true;
    return false;
}

/* What the terminal sends reaches the program by itself. What a process sends to us is meant for it. */
static _Noreturn void relay_signals_to(pid_t worker)
{
    int status;
    while (!reap(worker, &status)) {
        siginfo_t info;
        int number = sigwaitinfo(&command.awaited, &info);
        if (number > 0 && number != SIGCHLD && !is_from_terminal(&info))
            sigqueue(worker, RELAY_SIGNAL, (union sigval){.sival_int = number});
    }
    if (WIFSIGNALED(status)) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0}); /* the worker has left the core that matters */
        end_by_signal(WTERMSIG(status));
    }
    _exit(WEXITSTATUS(status));
}

bool launch_prepare(void)
{
    hold_signals();
    command.parent = getpid();
    pid_t worker = fork();
    if (worker < 0) {
        complain("cannot start a process: %s", strerror(errno));
        return false;
    }
    if (worker > 0)
        relay_signals_to(worker);
    prctl(PR_SET_PDEATHSIG, RELAY_SIGNAL);
    prctl(PR_SET_CHILD_SUBREAPER, 1); /* orphans become our children, so that we can wait for them */
    return true;
}

/* The child, or -1 with the reason in errno. */
static pid_t start(char *const *arguments, char *const *environment)
{
    int channel[2];
    int error = 0;
    if (pipe2(channel, O_CLOEXEC) != 0)
        return -1;
    pid_t worker = getpid();
    pid_t child = fork();
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL); /* in case both of our processes are killed */
        if (getppid() != worker)
            _exit(EXIT_CANNOT_START);
        sigaction(SIGCHLD, &command.original_child_action, NULL);
        sigprocmask(SIG_SETMASK, &command.original_mask, NULL);
        execvpe(arguments[0], arguments, environment);
        error = errno;
        _exit(write(channel[1], &error, sizeof error) < 0 ? EXIT_CANNOT_START : EXIT_NOT_FOUND);
    }
    if (child < 0)
        error = errno;
    close(channel[1]);
    if (child > 0 && read(channel[0], &error, sizeof error) > 0)
        waitpid(child, NULL, 0);
    close(channel[0]);
    errno = error;
    return error ? -1 : child;
}

static bool is_our_child(const char *process)
{
    char *path = formatted("/proc/%s/stat", process);
    FILE *file = fopen(path, "re");
    char line[512] = "";
    free(path);
    if (!file)
        return false;
    const char *name_end = fread(line, 1, sizeof line - 1, file) ? strrchr(line, ')') : NULL;
    fclose(file);
    return name_end && strlen(name_end) > 4 && strtol(name_end + 4, NULL, 10) == getpid(); /* ") S 123" */
}

/* The children of each one that dies become ours, so this goes on until none is left that can be killed. */
static void kill_descendants(void)
{
    for (bool killed = true; killed;) {
        DIR *processes = opendir("/proc");
        killed = false;
        for (const struct dirent *entry; processes && (entry = readdir(processes));) {
            pid_t process = (pid_t)strtol(entry->d_name, NULL, 10);
            if (process > 0 && is_our_child(entry->d_name) && kill(process, SIGKILL) == 0)
                killed |= waitpid(process, NULL, 0) == process;
        }
        if (processes)
            closedir(processes);
    }
}

/* Returns the signal that the parent has relayed, or 0. */
static int take_signal(Ending *ending, const siginfo_t *info)
{
    ending->interrupted |= is_from_terminal(info) && info->si_signo == SIGINT;
    bool relayed = info->si_signo == RELAY_SIGNAL && info->si_code == SI_QUEUE && info->si_pid == command.parent;
    return relayed ? info->si_value.sival_int : 0;
}

static bool notice_orphaning(Ending *ending)
{
    ending->orphaned = getppid() != command.parent;
    return ending->orphaned;
}

static void await_program(pid_t program, Ending *ending)
{
    int status = 0;
    siginfo_t info;
    sigset_t passed_on;
    sigemptyset(&passed_on);
    while (!notice_orphaning(ending) && !reap(program, &status)) {
        int relayed = sigwaitinfo(&command.awaited, &info) > 0 ? take_signal(ending, &info) : 0;
        if (relayed) {
            kill(program, relayed);
            sigaddset(&passed_on, relayed);
        }
    }
    /* The program may have died of Ctrl-C before we have read ours. */
    while (sigtimedwait(&command.awaited, &info, &(struct timespec){0}) > 0)
        take_signal(ending, &info);
    ending->signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    ending->signal_name = strsignal(ending->signal);
    ending->code = ending->signal ? EXIT_SIGNALLED + ending->signal : WEXITSTATUS(status);
    ending->cancelled = sigismember(&passed_on, SIGTERM) || (ending->signal && sigismember(&passed_on, ending->signal));
}

static void await_leftover_processes(Ending *ending)
{
    alarm(LEFTOVER_SECONDS);
    for (pid_t ended; !notice_orphaning(ending) && (ended = waitpid(-1, NULL, WNOHANG)) >= 0;) {
        int number = ended == 0 ? sigwaitinfo(&command.awaited, NULL) : SIGCHLD;
        if (number > 0 && number != SIGCHLD && !notice_orphaning(ending)) {
            ending->left_processes = !ending->cancelled;
            break;
        }
    }
    alarm(0);
}

Ending launch(char *const *arguments, char *const *environment)
{
    pid_t program = start(arguments, environment);
    if (program < 0) {
        int error = errno;
        complain("cannot start %s: %s", arguments[0], strerror(error));
        return (Ending){.code = error == ENOENT || error == ENOTDIR ? EXIT_NOT_FOUND : EXIT_CANNOT_START};
    }
    Ending ending = {.started = true};
    await_program(program, &ending);
    await_leftover_processes(&ending);
    if (ending.orphaned || ending.cancelled)
        kill_descendants();
    return ending;
}
