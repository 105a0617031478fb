#include "os/os.h"

#include "base/hash.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

void lock_init(Lock *lock)
{
    pthread_mutex_init(lock, NULL);
}

void lock_init_recursive(Lock *lock)
{
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_RECURSIVE);
    pthread_mutex_init(lock, &attributes);
    pthread_mutexattr_destroy(&attributes);
}

void lock_finish(Lock *lock)
{
    pthread_mutex_destroy(lock);
}

void lock_take(Lock *lock)
{
    pthread_mutex_lock(lock);
}

bool lock_try(Lock *lock)
{
    return pthread_mutex_trylock(lock) == 0;
}

void lock_release(Lock *lock)
{
    pthread_mutex_unlock(lock);
}

ErrorState error_save(void)
{
    return (ErrorState){.number = errno};
}

void error_restore(ErrorState state)
{
    errno = state.number;
}

/* Passes a result on and gives the program its errno back. */
static int restoring(int saved_errno, int result)
{
    errno = saved_errno;
    return result;
}

uint32_t process_id(void)
{
    return (uint32_t)getpid();
}

uint64_t process_token(void)
{
    int saved = errno;
    struct stat space;
    bool known = restoring(saved, stat("/proc/self/ns/pid", &space)) == 0;
    const uint64_t parts[] = {process_id(), known ? space.st_ino : 0, getauxval(AT_RANDOM) /* a random address */};
    return hash_bytes(parts, sizeof parts, 0);
}

size_t process_arguments(char *buffer, size_t capacity)
{
    int saved = errno;
    int descriptor = open("/proc/self/cmdline", O_RDONLY | O_CLOEXEC);
    ssize_t size = descriptor < 0 ? 0 : read(descriptor, buffer, capacity);
    if (descriptor >= 0)
        close(descriptor);
    errno = saved;
    if (size <= 0)
        return 0;
    buffer[size - 1] = '\0';
    return (size_t)size;
}

const char *process_name(void)
{
    return program_invocation_short_name;
}

bool process_is_privileged(void)
{
    return getauxval(AT_SECURE) || getuid() != geteuid() || getgid() != getegid();
}

void process_trap(void)
{
    (void)raise(SIGTRAP);
}

void process_abort(void)
{
    abort();
}

void sleep_a_millisecond(void)
{
    int saved = errno;
    restoring(saved, nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL));
}

const char *environment_value(const char *name)
{
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

const char *const *environment_entries(void)
{
    static const char *const none[] = {NULL};
    return environ ? (const char *const *)environ : none;
}

const char *error_words(int error)
{
#if __GLIBC_PREREQ(2, 32)
    const char *words = strerrordesc_np(error); /* translating them could load a library, under the caller's lock */
    return words ? words : "Unknown error";
#else
    return strerror(error);
#endif
}

PathKind path_kind(const char *path)
{
    int saved = errno;
    struct stat status;
    if (restoring(saved, stat(path, &status)) != 0)
        return PATH_MISSING;
    return S_ISDIR(status.st_mode) ? PATH_DIRECTORY : PATH_OTHER;
}

bool add_configured_settings_path(Text *path, const char *name)
{
    const char *data_home = environment_value("XDG_DATA_HOME");
    const char *root = data_home ? data_home : environment_value("HOME");
    if (root)
        text_add(path, "%s%s/vulkan/settings.d/%s", root, data_home ? "" : "/.local/share", name);
    return root && !path->cut && path_kind(path->data) == PATH_OTHER;
}

static int read_whole(int descriptor, size_t limit, const Allocator *allocator, char **data, size_t *size)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return errno;
    if (S_ISDIR(status.st_mode))
        return EISDIR;
    if ((uint64_t)status.st_size > limit)
        return FILE_TOO_LARGE;
    size_t expected = S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
    *data = memory_take(allocator, expected + 1);
    if (!*data)
        return ENOMEM;
    while (*size < expected) {
        ssize_t got = read(descriptor, *data + *size, expected - *size);
        if (got > 0)
            *size += (size_t)got;
        else if (got == 0)
            break;
        else if (errno != EINTR)
            return errno;
    }
    return 0;
}

int file_read(const char *path, size_t limit, const Allocator *allocator, char **data, size_t *size)
{
    int saved = errno;
    *data = NULL;
    *size = 0;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (descriptor < 0)
        return restoring(saved, errno);
    int error = read_whole(descriptor, limit, allocator, data, size);
    close(descriptor);
    return restoring(saved, error);
}

static int open_path(Output *output)
{
    /* Not blocking while it opens: a named pipe without a reader would hang the program. */
    int descriptor = open(output->path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC | O_NOCTTY | O_NONBLOCK, 0666);
    if (descriptor >= 0 && descriptor <= STDERR_FILENO) {
        /* The program has closed a standard stream, and what it prints must not end up in our file. */
        int stream = descriptor;
        descriptor = fcntl(stream, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
        close(stream);
    }
    if (descriptor < 0)
        return errno;
    struct stat status;
    if (fcntl(descriptor, F_SETFL, O_APPEND) != 0 || fstat(descriptor, &status) != 0) {
        int error = errno;
        close(descriptor);
        return error;
    }
    output->descriptor = descriptor;
    output->device = status.st_dev;
    output->inode = status.st_ino;
    return 0;
}

static bool still_ours(const Output *output)
{
    struct stat status;
    return fstat((int)output->descriptor, &status) == 0 && status.st_dev == output->device &&
           status.st_ino == output->inode;
}

int output_open(Output *output, const char *name)
{
    int saved = errno;
    int error = 0;
    output->path[0] = '\0';
    if (text_same_word(name, "stderr")) {
        output->descriptor = STDERR_FILENO;
    } else if (text_same_word(name, "stdout")) {
        output->descriptor = STDOUT_FILENO;
    } else {
        Text path = text_on(output->path, sizeof output->path);
        if (name[0] != '/' && getcwd(path.data, path.capacity)) {
            path.length = strlen(path.data);
            text_add(&path, "/");
        }
        text_add(&path, "%s", name);
        error = path.cut ? ENAMETOOLONG : open_path(output);
    }
    output->open = !error;
    return restoring(saved, error);
}

static int write_whole(int descriptor, const char *data, size_t size)
{
    while (size) {
        ssize_t written = write(descriptor, data, size);
        if (written > 0) {
            data += written;
            size -= (size_t)written;
        } else if (written == 0 || errno != EINTR) {
            return written ? errno : EIO;
        }
    }
    return 0;
}

static int write_without_signals(int descriptor, const char *data, size_t size)
{
    sigset_t signals;
    sigset_t before;
    sigemptyset(&signals);
    sigaddset(&signals, SIGPIPE);
    sigaddset(&signals, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &signals, &before);
    int error = write_whole(descriptor, data, size);
    if (error == EPIPE || error == EFBIG) {
        sigdelset(&signals, error == EPIPE ? SIGXFSZ : SIGPIPE);
        sigtimedwait(&signals, NULL, &(struct timespec){0});
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}

int output_write(Output *output, const char *data, size_t size)
{
    int saved = errno;
    int error = output->path[0] && !still_ours(output) ? open_path(output) : 0;
    return restoring(saved, error ? error : write_without_signals((int)output->descriptor, data, size));
}

void output_close(Output *output)
{
    int saved = errno;
    if (output->open && output->path[0] && still_ours(output))
        close((int)output->descriptor);
    output->open = false;
    errno = saved;
}

void stderr_write(const char *data, size_t size)
{
    int saved = errno;
    write_without_signals(STDERR_FILENO, data, size);
    errno = saved;
}

static _Thread_local const void *own_pointer;

const void *thread_pointer(void)
{
    return own_pointer;
}

void thread_pointer_set(const void *pointer)
{
    own_pointer = pointer;
}
