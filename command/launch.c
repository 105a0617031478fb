#include "launch.h"

#include "support.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* How long processes that the program leaves behind may take to end. A server among them would never. */
enum { STRAGGLER_SECONDS = 3 };

typedef struct {
    sigset_t awaited, original_mask;
    struct sigaction original_child_action;
    bool interrupted;
} Signals;

static void hold_signals(Signals *signals)
{
    /* Those of job control must stop us with the program, those of faults are our own, and the last two end nothing. */
    static const int left_alone[] = {SIGTSTP, SIGTTIN, SIGTTOU, SIGCONT,  SIGSEGV,
                                     SIGBUS,  SIGFPE,  SIGILL,  SIGWINCH, SIGURG};
    sigfillset(&signals->awaited);
    for (size_t i = 0; i < COUNT_OF(left_alone); i++)
        sigdelset(&signals->awaited, left_alone[i]);
    sigprocmask(SIG_BLOCK, &signals->awaited, &signals->original_mask);
    /* Were it ignored, there would be no exit status to collect. */
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, &signals->original_child_action);
}

/* The child, or -1 with the reason in errno. */
static pid_t start(char *const *arguments, const Signals *signals)
{
    int channel[2];
    int error = 0;
    if (pipe2(channel, O_CLOEXEC) != 0)
        return -1;
    pid_t child = fork();
    if (child == 0) {
        sigaction(SIGCHLD, &signals->original_child_action, NULL);
        sigprocmask(SIG_SETMASK, &signals->original_mask, NULL);
        execvp(arguments[0], arguments);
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

static int await_program(pid_t program, Signals *signals)
{
    for (;;) {
        int status;
        for (pid_t ended; (ended = waitpid(-1, &status, WNOHANG)) > 0;)
            if (ended == program)
                return status;
        /* What the terminal sends reaches the program by itself. What a process sends to us is meant for it. */
        siginfo_t info;
        int number = sigwaitinfo(&signals->awaited, &info);
        bool from_terminal = info.si_code == SI_KERNEL && (number == SIGINT || number == SIGQUIT);
        signals->interrupted |= from_terminal && number == SIGINT;
        if (number > 0 && number != SIGCHLD && !from_terminal && info.si_pid != program)
            kill(program, number);
    }
}

static void await_stragglers(const Signals *signals)
{
    alarm(STRAGGLER_SECONDS);
    for (;;) {
        pid_t ended = waitpid(-1, NULL, WNOHANG);
        if (ended < 0)
            break;
        if (ended == 0 && sigwaitinfo(&signals->awaited, NULL) != SIGCHLD) {
            complain("the program has left processes running; what they find from now on is not counted");
            break;
        }
    }
    alarm(0);
}

void end_by_signal(int number)
{
    sigset_t one;
    sigemptyset(&one);
    sigaddset(&one, number);
    signal(number, SIG_DFL);
    raise(number);
    sigprocmask(SIG_UNBLOCK, &one, NULL);
    _exit(EXIT_SIGNALLED + number);
}

/* A shell can leave us children of its own, as for `> >(tee log)`. They are not the program's, and end only after us.
 * So the rest is done by a fresh process, and this one just stands in for it. */
static void shed_inherited_children(Signals *signals)
{
    pid_t successor = waitpid(-1, NULL, WNOHANG) >= 0 ? fork() : -1;
    if (successor <= 0)
        return;
    int status = await_program(successor, signals);
    if (WIFSIGNALED(status))
        end_by_signal(WTERMSIG(status));
    _exit(WEXITSTATUS(status));
}

Ending launch(char *const *arguments)
{
    Signals signals = {.interrupted = false};
    hold_signals(&signals);
    shed_inherited_children(&signals);
    prctl(PR_SET_CHILD_SUBREAPER, 1); /* orphans become our children, so that we can wait for them */
    pid_t program = start(arguments, &signals);
    if (program < 0) {
        int error = errno;
        complain("cannot start %s: %s", arguments[0], strerror(error));
        return (Ending){.code = error == ENOENT || error == ENOTDIR ? EXIT_NOT_FOUND : EXIT_CANNOT_START};
    }
    int status = await_program(program, &signals);
    await_stragglers(&signals);
    /* The signals stay blocked: the one that ended the program must not cut the findings short. */
    if (WIFSIGNALED(status))
        return (Ending){.started = true,
                        .code = EXIT_SIGNALLED + WTERMSIG(status),
                        .signal = WTERMSIG(status),
                        .interrupted = signals.interrupted};
    return (Ending){.started = true, .code = WEXITSTATUS(status)};
}
