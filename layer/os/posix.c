#include "os/os.h"

#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <fcntl.h>
#include <limits.h>
#include <link.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/stat.h>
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

uint32_t process_id(void)
{
    return (uint32_t)getpid();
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
    return strerror(error);
}

/* Passes a result on and gives the program its errno back. */
static int restoring(int saved_errno, int result)
{
    errno = saved_errno;
    return result;
}

PathKind path_kind(const char *path)
{
    int saved = errno;
    struct stat status;
    if (restoring(saved, stat(path, &status)) != 0)
        return PATH_MISSING;
    return S_ISDIR(status.st_mode) ? PATH_DIRECTORY : PATH_OTHER;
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
    return fstat(output->descriptor, &status) == 0 && status.st_dev == output->device && status.st_ino == output->inode;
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
    return restoring(saved, error ? error : write_without_signals(output->descriptor, data, size));
}

void output_close(Output *output)
{
    int saved = errno;
    if (output->open && output->path[0] && still_ours(output))
        close(output->descriptor);
    output->open = false;
    errno = saved;
}

void stderr_write(const char *data, size_t size)
{
    int saved = errno;
    write_without_signals(STDERR_FILENO, data, size);
    errno = saved;
}

NOINLINE void stack_capture(Stack *stack)
{
    int saved = errno;
    uint32_t count = (uint32_t)restoring(saved, backtrace(stack->frames, STACK_FRAMES));
    /* From the caller on: a sanitizer wraps backtrace() in a frame of its own. */
    uint32_t first = 0;
    while (first < count && stack->frames[first] != __builtin_return_address(0))
        first++;
    stack->count = count - first;
    memmove(stack->frames, stack->frames + first, stack->count * sizeof *stack->frames);
}

/* The loader and every layer export one of these. A library that merely links the loader does not count. */
static bool is_loader_or_layer(const struct link_map *module)
{
    static const char *const entry_points[] = {"vkNegotiateLoaderLayerInterfaceVersion", "vkGetInstanceProcAddr"};
    const char *slash = strrchr(module->l_name, '/');
    if (slash && text_after(slash + 1, "libVkLayer_"))
        return true;
    void *library = module->l_name[0] ? dlopen(module->l_name, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    bool found = false;
    for (size_t i = 0; library && i < COUNT_OF(entry_points) && !found; i++) {
        Dl_info info;
        void *owner = NULL;
        const ElfW(Sym) *symbol = NULL;
        void *address = dlsym(library, entry_points[i]);
        /* A function, not the pointer variable of that name that volk defines. */
        found = address && dladdr1(address, &info, &owner, RTLD_DL_LINKMAP) && owner == module &&
                dladdr1(address, &info, (void **)&symbol, RTLD_DL_SYMENT) && symbol &&
                ELF32_ST_TYPE(symbol->st_info) == STT_FUNC;
    }
    if (library)
        dlclose(library);
    dlerror(); /* leave no failed look-up for the program to find */
    return found;
}

bool stack_locate(const void *frame, Text *module, uint64_t *offset)
{
    int saved = errno;
    const char *call = (const char *)frame - 1; /* a frame is a return address */
    Dl_info info;
    struct link_map *owner = NULL;
    bool located = dladdr1(call, &info, (void **)&owner, RTLD_DL_LINKMAP) && owner && !is_loader_or_layer(owner);
    if (located) {
        char path[PATH_MAX];
        bool resolved = realpath(owner->l_name[0] ? owner->l_name : "/proc/self/exe", path);
        text_add(module, "%s", resolved ? path : info.dli_fname);
        *offset = (uintptr_t)call - owner->l_addr;
    }
    errno = saved;
    return located;
}
