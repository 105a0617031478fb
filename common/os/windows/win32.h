/* The Windows headers, and conversion between their strings and UTF-8. The command shares this file. */
#pragma once

#include "base/text.h"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

/* The caller frees the result, which is null without memory. */
wchar_t *to_wide(const char *string);
char *to_utf8(const wchar_t *string);

/* The same for a path, which may be longer than MAX_PATH. */
wchar_t *to_wide_path(const char *path);
/* CreateFileW, sharing everything, with a handle that is not inherited. */
HANDLE open_path(const char *path, DWORD access, DWORD disposition, DWORD flags);

/* With slashes for its backslashes, and without the prefix of long paths. */
void text_add_wide_path(Text *text, const wchar_t *path);

/* Where a process gets shared memory from the command: the address is "SECRET:PIPE". The process sends the secret, and
 * receives the name of a section to map. Then it sends one byte, which is 1 if it could. */
enum { RENDEZVOUS_SECRET_BYTES = 32, RENDEZVOUS_NAME_BYTES = 64 };

/* The time stamp, the size and the checksum of an image, which stand for its build. */
void text_add_image_id(Text *text, const IMAGE_NT_HEADERS *headers);
