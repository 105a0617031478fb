/* What the command asks of the operating system, beyond common/os/os.h and run/. Paths are UTF-8 on Windows, and those
 * that come from here have slashes. Functions that fail set errno. The caller frees the strings that they return. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* The names of files and of environment variables. */
#ifdef _WIN32
enum { NAMES_IGNORE_CASE = 1 };
#else
enum { NAMES_IGNORE_CASE = 0 };
#endif

/* First of all. Returns the arguments, ended by null, which last as long as the process. */
char **system_start(char **arguments);
/* A closed pipe, or a limit on the size of files, becomes an error of the write. */
void survive_failed_writes(void);

/* Files */

typedef struct {
    uint64_t device, number;
    uint64_t modified; /* in nanoseconds */
    bool executable;   /* by its permissions, or on Windows by the ending of its path */
} FileFacts;

/* Both are false unless it is a regular file. */
bool path_facts(const char *path, FileFacts *facts);
bool file_facts(FILE *file, FileFacts *facts);

/* Like fopen with "r", "w" or "a". It is binary, and the program does not inherit it. */
FILE *file_open(const char *path, const char *mode);
/* A new file for reading and writing. If the file `model` exists, it gets its permissions, and its owner if possible.
 */
FILE *file_create(const char *path, const char *model);
/* For reading and writing; it goes away when it is closed. It is in `folder` if that is given and possible. */
FILE *file_create_temporary(const char *folder);
/* False if any write to it has failed, also one that a network file system reports late. */
bool file_flush(FILE *file);
void file_remove(const char *path);
bool file_replace(const char *from, const char *to);

bool path_is_absolute(const char *path);
/* Absolute, and without links. Null if there is no such file. */
char *real_path(const char *path);
/* The real path of the regular file that a write to `path` would change or create. Null for anything else: a device, a
 * pipe, an open descriptor such as /dev/stdout, a folder, or a file in a folder that is missing. */
char *write_target(const char *path);
/* Null if it is not known. */
char *own_path(void);

/* A stream that collects its text. Must not be moved. */
typedef struct {
    FILE *file;
    char *bytes; /* after memory_close; ended by a zero, and the caller's to free */
    size_t size;
} MemoryFile;

FILE *memory_open(MemoryFile *memory);
char *memory_close(MemoryFile *memory);

/* Whether stderr is a terminal that takes the codes for colours. */
bool errors_can_have_colour(void);

/* Threads and processes */

typedef struct Thread Thread;
typedef struct Wakeup Wakeup;

/* It takes no signal. Null on failure. */
Thread *thread_start(void (*run)(void *context), void *context);
void thread_join(Thread *thread);

/* One that is sent is kept until a thread waits for it. */
Wakeup *wakeup_new(void);
void wakeup_send(Wakeup *wakeup);
void wakeup_await(Wakeup *wakeup);
void wakeup_free(Wakeup *wakeup);

/* False if that is not certain. */
bool process_has_ended(int process);
