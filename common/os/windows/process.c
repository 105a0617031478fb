/* Locks, the process and its environment, on Windows. */
#include "os/windows/process.h"
#include "base/hash.h"
#include "os/os.h"
#include "os/windows/win32.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

void lock_init(Lock *lock)
{
    *lock = (Lock)LOCK_INITIALIZER;
}

void lock_init_recursive(Lock *lock)
{
    *lock = (Lock){.recursive = true};
}

void lock_finish(Lock *lock)
{
    (void)lock;
}

static bool take_again(Lock *lock)
{
    bool own = lock->recursive && atomic_load_explicit(&lock->owner, memory_order_relaxed) == GetCurrentThreadId();
    if (own)
        lock->depth++;
    return own;
}

static void note_owner(Lock *lock)
{
    if (lock->recursive)
        atomic_store_explicit(&lock->owner, GetCurrentThreadId(), memory_order_relaxed);
}

void lock_take(Lock *lock)
{
    if (take_again(lock))
        return;
    AcquireSRWLockExclusive((SRWLOCK *)&lock->slim);
    note_owner(lock);
}

bool lock_try(Lock *lock)
{
    if (take_again(lock))
        return true;
    bool taken = TryAcquireSRWLockExclusive((SRWLOCK *)&lock->slim);
    if (taken)
        note_owner(lock);
    return taken;
}

void lock_release(Lock *lock)
{
    if (lock->depth) {
        lock->depth--;
        return;
    }
    atomic_store_explicit(&lock->owner, 0, memory_order_relaxed);
    ReleaseSRWLockExclusive((SRWLOCK *)&lock->slim);
}

ErrorState error_save(void)
{
    DWORD last = GetLastError();
    return (ErrorState){errno, last};
}

void error_restore(ErrorState state)
{
    errno = state.number;
    SetLastError(state.last);
}

/* Windows has its strings in UTF-16, so those that are handed out must be kept somewhere. Equal ones are kept once. */
typedef struct Kept {
    struct Kept *next;
    size_t size;
    const char **entries; /* for a block of strings; optional */
    char bytes[];
} Kept;

static Lock kept_lock = LOCK_INITIALIZER;
static Kept *kept;

static void index_entries(Kept *block)
{
    size_t count = 0;
    for (size_t i = 0; i < block->size; i++)
        count += !block->bytes[i];
    block->entries = calloc(count + 1, sizeof *block->entries);
    count = 0;
    for (const char *entry = block->bytes; block->entries && entry < block->bytes + block->size && *entry;
         entry += strlen(entry) + 1)
        block->entries[count++] = entry;
}

/* `count` includes the last zero. Null without memory. */
static const Kept *keep(const wchar_t *wide, size_t count)
{
    int size = WideCharToMultiByte(CP_UTF8, 0, wide, (int)count, NULL, 0, NULL, NULL);
    Kept *fresh = size ? calloc(1, sizeof *fresh + (size_t)size) : NULL;
    if (!fresh)
        return NULL;
    fresh->size = (size_t)WideCharToMultiByte(CP_UTF8, 0, wide, (int)count, fresh->bytes, size, NULL, NULL);
    lock_take(&kept_lock);
    Kept *found = kept;
    while (found && (found->size != fresh->size || memcmp(found->bytes, fresh->bytes, fresh->size) != 0))
        found = found->next;
    if (!found) {
        index_entries(fresh);
        fresh->next = kept;
        kept = found = fresh;
    }
    lock_release(&kept_lock);
    if (found != fresh)
        free(fresh);
    return found;
}

static _Atomic DWORD thread_index = TLS_OUT_OF_INDEXES;

const void *thread_pointer(void)
{
    ErrorState saved = error_save();
    const void *pointer = thread_index == TLS_OUT_OF_INDEXES ? NULL : TlsGetValue(thread_index);
    error_restore(saved);
    return pointer;
}

void thread_pointer_set(const void *pointer)
{
    ErrorState saved = error_save();
    lock_take(&kept_lock);
    if (thread_index == TLS_OUT_OF_INDEXES)
        thread_index = TlsAlloc();
    lock_release(&kept_lock);
    TlsSetValue(thread_index, (void *)pointer);
    error_restore(saved);
}

void process_release(void)
{
    if (thread_index != TLS_OUT_OF_INDEXES)
        TlsFree(thread_index);
    for (Kept *next; kept; kept = next) {
        next = kept->next;
        free(kept->entries);
        free(kept);
    }
}

uint32_t process_id(void)
{
    return GetCurrentProcessId();
}

uint64_t process_token(void)
{
    ErrorState saved = error_save();
    FILETIME times[4] = {{0}};
    GetProcessTimes(GetCurrentProcess(), &times[0], &times[1], &times[2], &times[3]);
    error_restore(saved);
    return hash_bytes(&times[0], sizeof times[0], process_id());
}

/* The command line is one string. This splits it as the C library does. */
size_t process_arguments(char *buffer, size_t capacity)
{
    ErrorState saved = error_save();
    char *line = to_utf8(GetCommandLineW());
    size_t size = 0;
    bool quoted = false;
    for (const char *at = line; at && *at && size + 1 < capacity; at++) {
        size_t slashes = strspn(at, "\\");
        if (slashes && at[slashes] == '"') {
            buffer[size++] = slashes == 1 ? '"' : '\\';
            at++;
        } else if (*at == '"') {
            quoted = !quoted;
        } else if (quoted || !strchr(" \t", *at)) {
            buffer[size++] = *at;
        } else if (at[1] && !strchr(" \t", at[1])) {
            buffer[size++] = '\0';
        }
    }
    free(line);
    buffer[size] = '\0';
    error_restore(saved);
    return size + 1;
}

const char *process_name(void)
{
    static const char *_Atomic known;
    if (known)
        return known;
    ErrorState saved = error_save();
    wchar_t *path = calloc(MAX_PATH_BYTES + 1, sizeof *path);
    const wchar_t *name = path && GetModuleFileNameW(NULL, path, MAX_PATH_BYTES) ? wcsrchr(path, L'\\') : NULL;
    const Kept *block = name ? keep(name + 1, wcslen(name)) : NULL;
    free(path);
    error_restore(saved);
    known = block ? block->bytes : "";
    return known;
}

/* An elevated process has the environment of whoever has elevated it, and CI jobs often are. */
bool process_is_privileged(void)
{
    return false;
}

void process_trap(void)
{
    DebugBreak();
}

void process_abort(void)
{
    abort();
}

void sleep_a_millisecond(void)
{
    Sleep(1);
}

const char *const *environment_entries(void)
{
    static const char *const none[] = {NULL};
    ErrorState saved = error_save();
    wchar_t *strings = GetEnvironmentStringsW();
    const wchar_t *end = strings;
    while (end && *end)
        end += wcslen(end) + 1;
    const Kept *block = strings ? keep(strings, (size_t)(end - strings) + 1) : NULL;
    if (strings)
        FreeEnvironmentStringsW(strings);
    error_restore(saved);
    return block && block->entries ? block->entries : none;
}

const char *environment_value(const char *name)
{
    for (const char *const *entry = environment_entries(); *entry; entry++) {
        const char *rest = text_after(*entry, name);
        if (rest && rest[0] == '=')
            return rest[1] ? rest + 1 : NULL;
    }
    return NULL;
}

const char *error_words(int error)
{
    ErrorState saved = error_save();
    wchar_t words[256];
    DWORD count =
        FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK, NULL,
                       (DWORD)error, 0, words, COUNT_OF(words), NULL);
    while (count && wcschr(L" .\r\n", words[count - 1]))
        words[--count] = L'\0';
    const Kept *block = count ? keep(words, count + 1) : NULL;
    error_restore(saved);
    return block ? block->bytes : "Unknown error";
}
