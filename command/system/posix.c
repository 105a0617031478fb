#include "support.h"
#include "system/system.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Our files must not take the place of a closed stream. The program still finds it closed. */
char **system_start(char **arguments)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", O_RDONLY | O_CLOEXEC);
    return arguments;
}

void survive_failed_writes(void)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

static bool take_facts(int result, const struct stat *status, FileFacts *facts)
{
    if (result == 0)
        *facts = (FileFacts){status->st_dev, status->st_ino,
                             (uint64_t)status->st_mtim.tv_sec * 1000000000 + (uint64_t)status->st_mtim.tv_nsec,
                             (status->st_mode & 0111) != 0};
    return result == 0 && S_ISREG(status->st_mode);
}

bool path_facts(const char *path, FileFacts *facts)
{
    struct stat status;
    return take_facts(stat(path, &status), &status, facts);
}

bool file_facts(FILE *file, FileFacts *facts)
{
    struct stat status;
    return take_facts(fstat(fileno(file), &status), &status, facts);
}

FILE *file_open(const char *path, const char *mode)
{
    char whole[8];
    snprintf(whole, sizeof whole, "%se", mode);
    return fopen(path, whole);
}

FILE *file_create(const char *path, const char *model)
{
    struct stat old;
    bool has_model = stat(model, &old) == 0;
    int descriptor = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, has_model ? 0600 : 0666);
    if (descriptor < 0)
        return NULL;
    if (has_model) {
        bool has_group =
            fchown(descriptor, old.st_uid, old.st_gid) == 0 || fchown(descriptor, (uid_t)-1, old.st_gid) == 0;
        mode_t others = old.st_mode & S_IRWXO; /* another group gets no more than everyone has */
        fchmod(descriptor, has_group ? old.st_mode & 0777 : (old.st_mode & S_IRWXU) | others << 3 | others);
    }
    return must(fdopen(descriptor, "w+"));
}

FILE *file_create_temporary(const char *folder)
{
    const char *const folders[] = {folder, getenv("TMPDIR"), "/tmp", "/dev/shm", "."};
    int descriptor = -1;
    for (size_t i = 0; i < COUNT_OF(folders) && descriptor < 0; i++) {
        if (!folders[i] || !*folders[i])
            continue;
        char *path = formatted("%s/.vkimageless-XXXXXX", folders[i]);
        descriptor = mkostemp(path, O_CLOEXEC);
        if (descriptor >= 0)
            unlink(path);
        free(path);
    }
    return descriptor < 0 ? NULL : must(fdopen(descriptor, "w+"));
}

bool file_flush(FILE *file)
{
    if (fflush(file) != 0 || ferror(file))
        return false;
    int copy = fcntl(fileno(file), F_DUPFD_CLOEXEC, 0);
    return copy < 0 || close(copy) == 0;
}

void file_remove(const char *path)
{
    unlink(path);
}

bool file_replace(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

bool path_is_absolute(const char *path)
{
    return path[0] == '/';
}

char *real_path(const char *path)
{
    return realpath(path, NULL);
}

/* Null if the folder is missing, or is one of /proc, whose links stand for open descriptors. */
static char *in_real_folder(const char *path)
{
    char *given = formatted("%.*s.", (int)(file_name_of(path) - path), path);
    char *folder = real_path(given);
    char *whole = NULL;
    if (folder && strncmp(folder, "/proc/", strlen("/proc/")) != 0)
        whole = formatted("%s/%s", folder[1] ? folder : "", file_name_of(path));
    free(folder);
    free(given);
    return whole;
}

/* One link at a time, since the last may lead to a file that does not exist yet. */
char *write_target(const char *path)
{
    struct stat status;
    if (!*path || (stat(path, &status) == 0 ? !S_ISREG(status.st_mode) : errno != ENOENT))
        return NULL;
    char *target = in_real_folder(path);
    char link[PATH_MAX];
    for (ssize_t length; target && (length = readlink(target, link, sizeof link)) > 0;) {
        int folder = link[0] == '/' ? 0 : (int)(file_name_of(target) - target);
        char *next = formatted("%.*s%.*s", folder, target, (int)length, link);
        free(target);
        target = in_real_folder(next);
        free(next);
    }
    return target;
}

char *own_path(void)
{
    return real_path("/proc/self/exe");
}

FILE *memory_open(MemoryFile *memory)
{
    return memory->file = must(open_memstream(&memory->bytes, &memory->size));
}

char *memory_close(MemoryFile *memory)
{
    return must(fclose(memory->file) == 0 ? memory->bytes : NULL);
}

bool errors_can_have_colour(void)
{
    return isatty(STDERR_FILENO);
}

struct Thread {
    pthread_t id;
    void (*run)(void *context);
    void *context;
};

static void *run_thread(void *thread)
{
    ((Thread *)thread)->run(((Thread *)thread)->context);
    return NULL;
}

/* With all signals blocked it can also print while a debugger has given the terminal to its program. */
Thread *thread_start(void (*run)(void *context), void *context)
{
    Thread *thread = must(malloc(sizeof *thread));
    *thread = (Thread){.run = run, .context = context};
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    bool started = pthread_create(&thread->id, NULL, run_thread, thread) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (started)
        return thread;
    free(thread);
    return NULL;
}

void thread_join(Thread *thread)
{
    pthread_join(thread->id, NULL);
    free(thread);
}

struct Wakeup {
    sem_t sent;
};

Wakeup *wakeup_new(void)
{
    Wakeup *wakeup = must(malloc(sizeof *wakeup));
    sem_init(&wakeup->sent, 0, 0);
    return wakeup;
}

void wakeup_send(Wakeup *wakeup)
{
    sem_post(&wakeup->sent);
}

void wakeup_await(Wakeup *wakeup)
{
    while (sem_wait(&wakeup->sent) != 0 && errno == EINTR)
        continue;
}

void wakeup_free(Wakeup *wakeup)
{
    sem_destroy(&wakeup->sent);
    free(wakeup);
}

bool process_has_ended(int process)
{
    return process > 0 && kill(process, 0) != 0 && errno == ESRCH;
}
