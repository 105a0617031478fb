/* What the layer asks of the operating system, apart from call stacks. No function here changes errno, or
 * the last error of Windows. All strings are UTF-8 there. */
#pragma once

#include "base/bounds.h"
#include "base/memory.h"
#include "base/text.h"

#ifdef _WIN32
#include <stdatomic.h>

typedef struct {
    void *slim; /* an SRWLOCK */
    bool recursive;
    _Atomic uint32_t owner; /* these two are for a recursive one */
    uint32_t depth;
} Lock;
#define LOCK_INITIALIZER                                                                                               \
    {                                                                                                                  \
        .slim = NULL                                                                                                   \
    }
#define NULL_DEVICE "NUL"
#else
#include <pthread.h>

typedef pthread_mutex_t Lock;
#define LOCK_INITIALIZER PTHREAD_MUTEX_INITIALIZER
#define NULL_DEVICE "/dev/null"
#endif

void lock_init(Lock *lock);
void lock_init_recursive(Lock *lock);
void lock_finish(Lock *lock);
void lock_take(Lock *lock);
bool lock_try(Lock *lock);
void lock_release(Lock *lock);

/* errno, and the last error of Windows. */
typedef struct {
    int number;
    uint32_t last;
} ErrorState;

ErrorState error_save(void);
void error_restore(ErrorState state);

/* The process */

uint32_t process_id(void);
/* Unlike the id, it also tells apart processes of different PID namespaces, and those that got the same id in turn. */
uint64_t process_token(void);
const char *process_name(void);
/* Fills the buffer with the arguments, each ended by a zero, as far as they fit. Returns their size. */
size_t process_arguments(char *buffer, size_t capacity);
bool process_is_privileged(void);
void process_trap(void);
_Noreturn void process_abort(void);
void sleep_a_millisecond(void);

/* One pointer for each thread, at first null. MinGW's _Thread_local would leak an index at each load of the library. */
const void *thread_pointer(void);
void thread_pointer_set(const void *pointer);

/* The layer defines this. It is called when the process exits, or the library is unloaded. */
void before_unloading(void);

/* Null when the variable is unset or empty. */
const char *environment_value(const char *name);

/* "NAME=value" strings, ended by null. */
const char *const *environment_entries(void);

/* Files. Functions that return int give 0 or an error number for error_words. */

const char *error_words(int error);

typedef enum { PATH_MISSING, PATH_DIRECTORY, PATH_OTHER } PathKind;
PathKind path_kind(const char *path);

/* Adds the path of the settings file that vkconfig has written. False if there is none. */
bool add_configured_settings_path(Text *path, const char *name);

/* Reads a whole regular file into a block that the caller frees. FILE_TOO_LARGE for one of more than `limit` bytes. */
enum { FILE_TOO_LARGE = -1 };
int file_read(const char *path, size_t limit, const Allocator *allocator, char **data, size_t *size);

/* Somewhere to append to. All zero is a closed one. */
typedef struct {
    bool open;
    intptr_t descriptor;       /* or a handle */
    uint64_t device, inode;    /* to notice that the program has closed the descriptor, and perhaps reused it */
    char path[MAX_PATH_BYTES]; /* absolute; empty for a standard stream */
} Output;

/* `name` is "stderr", "stdout" or a path. */
int output_open(Output *output, const char *name);

/* One write, so that processes can share a file. A closed pipe or a size limit is an error, never a signal. */
int output_write(Output *output, const char *data, size_t size);
void output_close(Output *output);
void stderr_write(const char *data, size_t size);

/* Memory that is shared with the vkimageless command, which has put its address in the environment. */

int shared_memory_attach(const char *address, size_t size, void **memory);
void shared_memory_detach(void *memory, size_t size);
