#include "os/os.h"
#include "os/windows/win32.h"
#include "support.h"
#include "system/system.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <shellapi.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

char **system_start(char **arguments)
{
    int count;
    wchar_t **wide = must(CommandLineToArgvW(GetCommandLineW(), &count));
    arguments = must(calloc((size_t)count + 1, sizeof *arguments));
    for (int i = 0; i < count; i++)
        arguments[i] = must(to_utf8(wide[i]));
    LocalFree(wide);
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    return arguments;
}

void survive_failed_writes(void)
{
}

static void set_errno(void)
{
    DWORD error = GetLastError();
    if (error == ERROR_FILE_NOT_FOUND || error == ERROR_PATH_NOT_FOUND)
        errno = ENOENT;
    else if (error == ERROR_FILE_EXISTS)
        errno = EEXIST;
    else
        errno = error == ERROR_INVALID_NAME ? EINVAL : EACCES;
}

static uint64_t joined(DWORD high, DWORD low)
{
    return (uint64_t)high << 32 | low;
}

static bool handle_facts(HANDLE file, FileFacts *facts)
{
    BY_HANDLE_FILE_INFORMATION status;
    if (GetFileType(file) != FILE_TYPE_DISK || !GetFileInformationByHandle(file, &status))
        return false;
    *facts =
        (FileFacts){status.dwVolumeSerialNumber, joined(status.nFileIndexHigh, status.nFileIndexLow),
                    100 * joined(status.ftLastWriteTime.dwHighDateTime, status.ftLastWriteTime.dwLowDateTime), false};
    return !(status.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY);
}

bool path_facts(const char *path, FileFacts *facts)
{
    HANDLE file = open_path(path, 0, OPEN_EXISTING, 0);
    bool regular = file != INVALID_HANDLE_VALUE && handle_facts(file, facts);
    if (file != INVALID_HANDLE_VALUE)
        CloseHandle(file);
    static const char *const endings[] = {".exe", ".com", ".dll", ".bat", ".cmd", ".ps1"};
    for (size_t i = 0; regular && strrchr(path, '.') && i < COUNT_OF(endings); i++)
        facts->executable |= text_same_word(strrchr(path, '.'), endings[i]);
    return regular;
}

bool file_facts(FILE *file, FileFacts *facts)
{
    return handle_facts((HANDLE)_get_osfhandle(_fileno(file)), facts);
}

static FILE *stream_on(HANDLE file, int flags, const char *mode)
{
    if (file == INVALID_HANDLE_VALUE) {
        set_errno();
        return NULL;
    }
    return _fdopen(_open_osfhandle((intptr_t)file, flags | _O_NOINHERIT), mode);
}

/* Not through _wfopen, whose files cannot be replaced or removed while they are open. */
FILE *file_open(const char *path, const char *mode)
{
    if (mode[0] == 'r')
        return stream_on(open_path(path, GENERIC_READ, OPEN_EXISTING, 0), _O_RDONLY, "rb");
    if (mode[0] == 'a')
        return stream_on(open_path(path, FILE_APPEND_DATA | FILE_READ_ATTRIBUTES, OPEN_ALWAYS, 0), 0, "wb");
    return stream_on(open_path(path, GENERIC_WRITE, CREATE_ALWAYS, 0), 0, "wb");
}

/* It gets the permissions that its folder passes on. */
FILE *file_create(const char *path, const char *model)
{
    (void)model;
    return stream_on(open_path(path, GENERIC_READ | GENERIC_WRITE, CREATE_NEW, 0), 0, "w+b");
}

/* While it is small, it stays in the cache. */
FILE *file_create_temporary(const char *folder)
{
    static _Atomic unsigned made;
    wchar_t wide[MAX_PATH + 2];
    char *usual = GetTempPathW(COUNT_OF(wide), wide) ? must(to_utf8(wide)) : NULL;
    const char *const folders[] = {folder, usual, "."};
    FILE *file = NULL;
    for (size_t i = 0; i < COUNT_OF(folders) && !file; i++) {
        if (!folders[i])
            continue;
        char *path = formatted("%s/vkimageless-%llx-%u.tmp", folders[i], (unsigned long long)process_token(), made++);
        file = stream_on(open_path(path, GENERIC_READ | GENERIC_WRITE, CREATE_NEW,
                                   FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE),
                         0, "w+b");
        free(path);
    }
    free(usual);
    return file;
}

bool file_flush(FILE *file)
{
    return fflush(file) == 0 && !ferror(file);
}

void file_remove(const char *path)
{
    wchar_t *wide = must(to_wide_path(path));
    DeleteFileW(wide);
    free(wide);
}

bool file_replace(const char *from, const char *to)
{
    wchar_t *paths[] = {must(to_wide_path(from)), must(to_wide_path(to))};
    bool moved = MoveFileExW(paths[0], paths[1], MOVEFILE_REPLACE_EXISTING);
    if (!moved)
        set_errno();
    free(paths[0]);
    free(paths[1]);
    return moved;
}

bool path_is_absolute(const char *path)
{
    return path[0] == '/' || path[0] == '\\' || (path[0] && path[1] == ':');
}

static char *narrow_path(const wchar_t *wide, DWORD length)
{
    if (!length || length >= MAX_PATH_BYTES)
        return NULL;
    Text path = text_on(must(malloc(3 * (size_t)length + 1)), 3 * (size_t)length + 1);
    text_add_wide_path(&path, wide);
    if (path.data[path.length - 1] == '/') /* of a drive */
        path.data[path.length - 1] = '\0';
    return path.data;
}

char *real_path(const char *path)
{
    wchar_t wide[MAX_PATH_BYTES];
    HANDLE file = open_path(path, 0, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
    if (file == INVALID_HANDLE_VALUE)
        return NULL;
    DWORD length = GetFinalPathNameByHandleW(file, wide, COUNT_OF(wide), 0);
    CloseHandle(file);
    if (!length) { /* on a volume without a letter */
        wchar_t *given = must(to_wide(path));
        length = GetFullPathNameW(given, COUNT_OF(wide), wide, NULL);
        free(given);
    }
    return narrow_path(wide, length);
}

char *write_target(const char *path)
{
    wchar_t whole[MAX_PATH_BYTES];
    wchar_t *name = NULL;
    wchar_t *given = must(to_wide(path));
    DWORD length = GetFullPathNameW(given, COUNT_OF(whole), whole, &name);
    free(given);
    if (!length || length >= COUNT_OF(whole) || !name || wcsncmp(whole, L"\\\\.\\", 4) == 0) /* a device or a pipe */
        return NULL;
    if (path_kind(path) != PATH_MISSING)
        return path_facts(path, &(FileFacts){0}) ? real_path(path) : NULL;
    char *last = must(to_utf8(name));
    *name = L'\0';
    char *folder = must(to_utf8(whole));
    char *target = real_path(folder);
    if (target)
        append(&target, "/%s", last);
    free(folder);
    free(last);
    return target;
}

char *own_path(void)
{
    wchar_t wide[MAX_PATH_BYTES];
    char *path = narrow_path(wide, GetModuleFileNameW(NULL, wide, COUNT_OF(wide)));
    char *real = path ? real_path(path) : NULL;
    free(path);
    return real;
}

/* The C library has no streams on memory. */
FILE *memory_open(MemoryFile *memory)
{
    memory->file = file_create_temporary(NULL);
    if (!memory->file) {
        complain("cannot create a temporary file: %s", strerror(errno));
        exit(EXIT_TROUBLE);
    }
    return memory->file;
}

char *memory_close(MemoryFile *memory)
{
    long long size = fflush(memory->file) == 0 ? _ftelli64(memory->file) : -1;
    memory->size = (size_t)size;
    memory->bytes = must(size < 0 ? NULL : calloc(memory->size + 1, 1));
    rewind(memory->file);
    must(fread(memory->bytes, 1, memory->size, memory->file) == memory->size ? memory->bytes : NULL);
    fclose(memory->file);
    return memory->bytes;
}

/* The mode belongs to the program too, so it is left as it is. */
bool errors_can_have_colour(void)
{
    DWORD mode;
    return GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode) && (mode & ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

struct Thread {
    HANDLE handle;
    void (*run)(void *context);
    void *context;
};

static DWORD WINAPI run_thread(void *thread)
{
    ((Thread *)thread)->run(((Thread *)thread)->context);
    return 0;
}

Thread *thread_start(void (*run)(void *context), void *context)
{
    Thread *thread = must(malloc(sizeof *thread));
    *thread = (Thread){.run = run, .context = context};
    thread->handle = CreateThread(NULL, 0, run_thread, thread, 0, NULL);
    if (thread->handle)
        return thread;
    free(thread);
    return NULL;
}

void thread_join(Thread *thread)
{
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
    free(thread);
}

Wakeup *wakeup_new(void)
{
    return must(CreateEventW(NULL, FALSE, FALSE, NULL));
}

void wakeup_send(Wakeup *wakeup)
{
    SetEvent(wakeup);
}

void wakeup_await(Wakeup *wakeup)
{
    WaitForSingleObject(wakeup, INFINITE);
}

void wakeup_free(Wakeup *wakeup)
{
    CloseHandle(wakeup);
}

bool process_has_ended(int process)
{
    HANDLE handle = process > 0 ? OpenProcess(SYNCHRONIZE, FALSE, (DWORD)process) : NULL;
    if (!handle)
        return process > 0 && GetLastError() == ERROR_INVALID_PARAMETER;
    bool ended = WaitForSingleObject(handle, 0) == WAIT_OBJECT_0;
    CloseHandle(handle);
    return ended;
}
