/* Everything that the layer asks of the operating system. No function here changes errno. */
#pragma once

#include "base/bounds.h"
#include "base/memory.h"
#include "base/text.h"

#include <pthread.h>

typedef pthread_mutex_t Lock;
#define LOCK_INITIALIZER PTHREAD_MUTEX_INITIALIZER

void lock_init(Lock *lock);
void lock_init_recursive(Lock *lock);
void lock_finish(Lock *lock);
void lock_take(Lock *lock);
bool lock_try(Lock *lock);
void lock_release(Lock *lock);

/* The process */

uint32_t process_id(void);
const char *process_name(void);
bool process_is_privileged(void);
void process_trap(void);
_Noreturn void process_abort(void);

/* Null when the variable is unset or empty. */
const char *environment_value(const char *name);

/* "NAME=value" strings, ended by null. */
const char *const *environment_entries(void);

/* Files. Functions that return int give 0 or an error number for error_words. */

const char *error_words(int error);

typedef enum { PATH_MISSING, PATH_DIRECTORY, PATH_OTHER } PathKind;
PathKind path_kind(const char *path);

/* Reads a whole regular file into a block that the caller frees. FILE_TOO_LARGE for one of more than `limit` bytes. */
enum { FILE_TOO_LARGE = -1 };
int file_read(const char *path, size_t limit, const Allocator *allocator, char **data, size_t *size);

/* Somewhere to append to. All zero is a closed one. */
typedef struct {
    bool open;
    int descriptor;
    uint64_t device, inode;    /* to notice that the program has closed the descriptor, and perhaps reused it */
    char path[MAX_PATH_BYTES]; /* absolute; empty for a standard stream */
} Output;

/* `name` is "stderr", "stdout" or a path. */
int output_open(Output *output, const char *name);

/* One write, so that processes can share a file. A closed pipe or a size limit is an error, never a signal. */
int output_write(Output *output, const char *data, size_t size);
void output_close(Output *output);
void stderr_write(const char *data, size_t size);

/* Call stacks */

enum { STACK_FRAMES = 24 };

typedef struct {
    uint32_t count;
    void *frames[STACK_FRAMES];
} Stack;

void stack_capture(Stack *stack);

/* Adds the path of the module that a frame lies in, and gives the address of the call within that module's file.
 * False for a frame of the loader, of a layer, or of a module that has been unloaded. */
bool stack_locate(const void *frame, Text *module, uint64_t *offset);
