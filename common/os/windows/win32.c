#include "os/windows/win32.h"

#include "base/compiler.h"

#include <stdlib.h>
#include <string.h>
#include <wchar.h>

static const wchar_t long_prefix[] = L"\\\\?\\";
static const wchar_t long_share_prefix[] = L"\\\\?\\UNC";

wchar_t *to_wide(const char *string)
{
    int count = MultiByteToWideChar(CP_UTF8, 0, string, -1, NULL, 0);
    wchar_t *wide = count ? malloc((size_t)count * sizeof *wide) : NULL;
    if (wide)
        MultiByteToWideChar(CP_UTF8, 0, string, -1, wide, count);
    return wide;
}

char *to_utf8(const wchar_t *string)
{
    int size = WideCharToMultiByte(CP_UTF8, 0, string, -1, NULL, 0, NULL, NULL);
    char *narrow = size ? malloc((size_t)size) : NULL;
    if (narrow)
        WideCharToMultiByte(CP_UTF8, 0, string, -1, narrow, size, NULL, NULL);
    return narrow;
}

wchar_t *to_wide_path(const char *path)
{
    const size_t room = COUNT_OF(long_share_prefix);
    wchar_t *wide = to_wide(path);
    DWORD count = wide ? GetFullPathNameW(wide, 0, NULL, NULL) : 0;
    wchar_t *whole = count >= MAX_PATH ? malloc((room + count) * sizeof *whole) : NULL;
    if (!whole || GetFullPathNameW(wide, count, whole + room, NULL) >= count || whole[room + 2] == L'?') {
        free(whole);
        return wide;
    }
    bool share = whole[room] == L'\\';
    const wchar_t *prefix = share ? long_share_prefix : long_prefix;
    size_t length = (share ? COUNT_OF(long_share_prefix) : COUNT_OF(long_prefix)) - 1;
    wmemmove(whole + length, whole + room + share, wcslen(whole + room + share) + 1);
    wmemcpy(whole, prefix, length);
    free(wide);
    return whole;
}

HANDLE open_path(const char *path, DWORD access, DWORD disposition, DWORD flags)
{
    wchar_t *wide = to_wide_path(path);
    HANDLE file = wide ? CreateFileW(wide, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                                     disposition, flags, NULL)
                       : INVALID_HANDLE_VALUE;
    DWORD error = wide ? GetLastError() : ERROR_NOT_ENOUGH_MEMORY;
    free(wide);
    SetLastError(error);
    return file;
}

void text_add_wide_path(Text *text, const wchar_t *path)
{
    size_t start = text->length;
    bool share = wcsncmp(path, long_share_prefix, wcslen(long_share_prefix)) == 0;
    if (wcsncmp(path, long_prefix, wcslen(long_prefix)) == 0)
        path += wcslen(share ? long_share_prefix : long_prefix);
    char *narrow = to_utf8(path);
    text_add(text, "%s%s", share ? "/" : "", narrow ? narrow : "");
    free(narrow);
    for (char *at = text->data + start; (at = strchr(at, '\\'));)
        *at = '/';
}

void text_add_image_id(Text *text, const IMAGE_NT_HEADERS *headers)
{
    text_add(text, "%08lx%08lx%08lx", headers->FileHeader.TimeDateStamp, headers->OptionalHeader.SizeOfImage,
             headers->OptionalHeader.CheckSum);
}
