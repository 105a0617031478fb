/* Files, the registry and shared memory, on Windows. */
#include "os/os.h"
#include "os/windows/win32.h"

#include <stdlib.h>
#include <string.h>

/* Passes a result on, and gives the program its errors back. */
static int restoring(ErrorState saved, DWORD result)
{
    error_restore(saved);
    return (int)result;
}

PathKind path_kind(const char *path)
{
    ErrorState saved = error_save();
    wchar_t *wide = to_wide_path(path);
    DWORD attributes = wide ? GetFileAttributesW(wide) : INVALID_FILE_ATTRIBUTES;
    free(wide);
    error_restore(saved);
    if (attributes == INVALID_FILE_ATTRIBUTES)
        return PATH_MISSING;
    return attributes & FILE_ATTRIBUTE_DIRECTORY ? PATH_DIRECTORY : PATH_OTHER;
}

/* The name of each value is a path, and its data is 0 if it is in use. */
static bool add_registered_path(Text *path, HKEY root)
{
    HKEY key;
    wchar_t *name = malloc(MAX_PATH_BYTES * sizeof *name);
    bool open = name && RegOpenKeyExW(root, L"Software\\Khronos\\Vulkan\\Settings", 0, KEY_READ, &key) == ERROR_SUCCESS;
    bool found = false;
    LSTATUS status = ERROR_SUCCESS;
    for (DWORD index = 0; open && !found && (status == ERROR_SUCCESS || status == ERROR_MORE_DATA); index++) {
        DWORD length = MAX_PATH_BYTES;
        DWORD type;
        DWORD value = 1;
        status = RegEnumValueW(key, index, name, &length, NULL, &type, (BYTE *)&value, &(DWORD){sizeof value});
        if (status != ERROR_SUCCESS || type != REG_DWORD || value != 0)
            continue;
        *path = text_on(path->data, path->capacity);
        text_add_wide_path(path, name);
        found = !path->cut && path_kind(path->data) == PATH_OTHER;
    }
    if (open)
        RegCloseKey(key);
    free(name);
    return found;
}

bool add_configured_settings_path(Text *path, const char *name)
{
    (void)name;
    ErrorState saved = error_save();
    bool found = add_registered_path(path, HKEY_LOCAL_MACHINE) || add_registered_path(path, HKEY_CURRENT_USER);
    error_restore(saved);
    return found;
}

static DWORD read_whole(HANDLE file, size_t limit, const Allocator *allocator, char **data, size_t *size)
{
    LARGE_INTEGER expected = {0};
    if (GetFileType(file) == FILE_TYPE_DISK && !GetFileSizeEx(file, &expected))
        return GetLastError();
    if ((uint64_t)expected.QuadPart > limit)
        return (DWORD)FILE_TOO_LARGE;
    *data = memory_take(allocator, (size_t)expected.QuadPart + 1);
    if (!*data)
        return ERROR_NOT_ENOUGH_MEMORY;
    for (DWORD got = 1; got && *size < (size_t)expected.QuadPart; *size += got)
        if (!ReadFile(file, *data + *size, (DWORD)((size_t)expected.QuadPart - *size), &got, NULL))
            return GetLastError();
    return 0;
}

int file_read(const char *path, size_t limit, const Allocator *allocator, char **data, size_t *size)
{
    ErrorState saved = error_save();
    *data = NULL;
    *size = 0;
    HANDLE file = open_path(path, GENERIC_READ, OPEN_EXISTING, 0);
    if (file == INVALID_HANDLE_VALUE)
        return restoring(saved, GetLastError());
    DWORD error = read_whole(file, limit, allocator, data, size);
    CloseHandle(file);
    return restoring(saved, error);
}

/* `descriptor` is a handle of ours if there is a path, else the number of a standard stream. */
int output_open(Output *output, const char *name)
{
    ErrorState saved = error_save();
    Text path = text_on(output->path, sizeof output->path);
    DWORD error = 0;
    if (text_same_word(name, "stderr") || text_same_word(name, "stdout")) {
        output->descriptor = (intptr_t)(text_same_word(name, "stderr") ? STD_ERROR_HANDLE : STD_OUTPUT_HANDLE);
    } else {
        text_add(&path, "%s", name);
        HANDLE file = open_path(name, FILE_APPEND_DATA, OPEN_ALWAYS, 0); /* each write then goes to the end, whole */
        error = file == INVALID_HANDLE_VALUE ? GetLastError() : 0;
        output->descriptor = (intptr_t)file;
    }
    output->open = !error;
    return restoring(saved, error);
}

static DWORD write_whole(HANDLE file, const char *data, size_t size)
{
    for (DWORD written; size; data += written, size -= written)
        if (!WriteFile(file, data, (DWORD)size, &written, NULL))
            return GetLastError();
    return 0;
}

/* A console takes UTF-16, whatever its code page. So does a debugger, which is all that a program with a window has. */
static DWORD write_to_stream(DWORD stream, const char *data, size_t size, bool to_debugger)
{
    HANDLE file = GetStdHandle(stream);
    DWORD mode;
    bool console = GetConsoleMode(file, &mode);
    int count = console || to_debugger ? MultiByteToWideChar(CP_UTF8, 0, data, (int)size, NULL, 0) : 0;
    wchar_t *wide = count ? calloc((size_t)count + 1, sizeof *wide) : NULL;
    if (wide)
        MultiByteToWideChar(CP_UTF8, 0, data, (int)size, wide, count);
    if (wide && to_debugger)
        OutputDebugStringW(wide);
    bool written = wide && console && WriteConsoleW(file, wide, (DWORD)count, &mode, NULL);
    free(wide);
    return written ? 0 : write_whole(file, data, size);
}

int output_write(Output *output, const char *data, size_t size)
{
    ErrorState saved = error_save();
    return restoring(saved, output->path[0] ? write_whole((HANDLE)output->descriptor, data, size)
                                            : write_to_stream((DWORD)output->descriptor, data, size, false));
}

void output_close(Output *output)
{
    ErrorState saved = error_save();
    if (output->open && output->path[0])
        CloseHandle((HANDLE)output->descriptor);
    output->open = false;
    error_restore(saved);
}

void stderr_write(const char *data, size_t size)
{
    ErrorState saved = error_save();
    restoring(saved, write_to_stream(STD_ERROR_HANDLE, data, size, true));
}

static HANDLE connect_to(const char *name)
{
    enum { PATIENCE_MILLISECONDS = 20000 };
    wchar_t *wide = to_wide(name);
    HANDLE pipe = INVALID_HANDLE_VALUE;
    DWORD error = ERROR_NOT_ENOUGH_MEMORY;
    for (bool again = wide; again; again = error == ERROR_PIPE_BUSY && WaitNamedPipeW(wide, PATIENCE_MILLISECONDS)) {
        pipe = CreateFileW(wide, GENERIC_READ | GENERIC_WRITE, 0, NULL, OPEN_EXISTING,
                           SECURITY_SQOS_PRESENT | SECURITY_ANONYMOUS, NULL);
        error = pipe == INVALID_HANDLE_VALUE ? GetLastError() : 0;
    }
    free(wide);
    SetLastError(error);
    return pipe;
}

static DWORD map_offered(HANDLE pipe, const char *secret, size_t size, void **memory)
{
    char name[RENDEZVOUS_NAME_BYTES + 1] = "";
    DWORD count;
    MEMORY_BASIC_INFORMATION region;
    if (!WriteFile(pipe, secret, RENDEZVOUS_SECRET_BYTES, &count, NULL) ||
        !ReadFile(pipe, name, RENDEZVOUS_NAME_BYTES, &count, NULL))
        return GetLastError();
    HANDLE section = OpenFileMappingA(FILE_MAP_WRITE, FALSE, name);
    *memory = section ? MapViewOfFile(section, FILE_MAP_WRITE, 0, 0, 0) : NULL;
    DWORD error = *memory ? 0 : GetLastError();
    if (section)
        CloseHandle(section);
    if (!error &&
        (!VirtualQuery(*memory, &region, sizeof region) || region.RegionSize != (size + 4095) / 4096 * 4096)) {
        UnmapViewOfFile(*memory);
        error = ERROR_REVISION_MISMATCH;
    }
    WriteFile(pipe, error ? "\0" : "\1", 1, &count, NULL);
    return error;
}

int shared_memory_attach(const char *address, size_t size, void **memory)
{
    if (strcspn(address, ":") != RENDEZVOUS_SECRET_BYTES || !address[RENDEZVOUS_SECRET_BYTES])
        return ERROR_INVALID_PARAMETER;
    ErrorState saved = error_save();
    HANDLE pipe = connect_to(address + RENDEZVOUS_SECRET_BYTES + 1);
    if (pipe == INVALID_HANDLE_VALUE)
        return restoring(saved, GetLastError());
    DWORD error = map_offered(pipe, address, size, memory);
    CloseHandle(pipe);
    return restoring(saved, error);
}

void shared_memory_detach(void *memory, size_t size)
{
    (void)size;
    UnmapViewOfFile(memory);
}
