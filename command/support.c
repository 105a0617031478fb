#include "support.h"

#include "base/hash.h"
#include "os/os.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *must(void *allocated)
{
    if (!allocated) {
        fputs("vkimageless: out of memory\n", stderr);
        exit(EXIT_TROUBLE);
    }
    return allocated;
}

char *formatted_list(const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    char *string = must(length < 0 ? NULL : malloc((size_t)length + 1));
    vsnprintf(string, (size_t)length + 1, format, arguments);
    return string;
}

char *copy_of_start(const char *string, size_t most)
{
    size_t length = strnlen(string, most);
    return memcpy(must(calloc(length + 1, 1)), string, length);
}

char *cut_line(char **rest)
{
    char *line = *rest;
    *rest = strchr(line, '\n');
    if (*rest)
        *(*rest)++ = '\0';
    return line;
}

char *formatted(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *string = formatted_list(format, arguments);
    va_end(arguments);
    return string;
}

char *harmless_copy(const char *string, bool keep_newlines)
{
    if (!string)
        return NULL;
    size_t capacity = 4 * strlen(string) + 1;
    Text text = text_on(must(malloc(capacity)), capacity);
    char *lines = must(strdup(string));
    char *rest = keep_newlines ? lines : NULL;
    if (!rest)
        text_add_harmless(&text, lines);
    while (rest) {
        text_add_harmless(&text, cut_line(&rest));
        text_add(&text, "%s", rest ? "\n" : "");
    }
    free(lines);
    return text.data;
}

void print_error_text(const char *text)
{
    Output output;
    if (output_open(&output, "stderr") == 0)
        output_write(&output, text, strlen(text));
}

void complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *raw = formatted_list(format, arguments);
    va_end(arguments);
    char *line = harmless_copy(raw, false);
    char *whole = formatted("vkimageless: %s\n", line);
    print_error_text(whole);
    free(whole);
    free(line);
    free(raw);
}

void append(char **string, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *more = formatted_list(format, arguments);
    va_end(arguments);
    size_t length = *string ? strlen(*string) : 0;
    *string = must(realloc(*string, length + strlen(more) + 1));
    memcpy(*string + length, more, strlen(more) + 1);
    free(more);
}

uint64_t hash_string(const char *string, uint64_t seed)
{
    return string ? hash_bytes(string, strlen(string), seed) : hash_bytes("", 1, seed);
}

const char *file_name_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static const Allocator c_library;

void map_store(Map *map, uint64_t key, void *value)
{
    must(map_put(map, &c_library, key | 1, value) ? map : NULL);
}

void *map_fetch(const Map *map, uint64_t key)
{
    return map_find(map, key | 1);
}

static void release_value(void *value, void *release)
{
    (*(void (**)(void *))release)(value);
}

void map_free(Map *map, void (*release)(void *value))
{
    if (release)
        map_each(map, release_value, &release);
    map_clear(map, &c_library);
}

char *plain_function_name(const char *function)
{
    const char *start = function;
    const char *end = NULL;
    int nesting = 0;
    for (const char *at = function; *at && !(nesting == 0 && strncmp(start, "operator", 8) == 0); at++) {
        if (strchr("<({[", *at) && nesting++ == 0 && !end)
            end = at;
        nesting -= nesting > 0 && strchr(">)}]", *at);
        if (nesting == 0 && at[0] == ':' && at[1] == ':' && at[2] != '<') {
            start = at + 2;
            end = NULL;
        }
    }
    size_t length = end && end != start ? (size_t)(end - start) : strcspn(start, "< ");
    while (length > 0 && start[length - 1] == ':')
        length--;
    return copy_of_start(start, length);
}
