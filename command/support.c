#include "support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *must(void *allocated)
{
    if (!allocated) {
        fputs("vkimageless: out of memory\n", stderr);
        exit(EXIT_WRONG_CALL);
    }
    return allocated;
}

PRINTF_LIKE(1, 0) static char *formatted_list(const char *format, va_list arguments)
{
    char *string = NULL;
    return must(vasprintf(&string, format, arguments) < 0 ? NULL : string);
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
    for (char *rest = lines; rest;) {
        text_add_harmless(&text, strsep(&rest, keep_newlines ? "\n" : ""));
        text_add(&text, "%s", rest ? "\n" : "");
    }
    free(lines);
    return text.data;
}

void complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *raw = formatted_list(format, arguments);
    va_end(arguments);
    char *line = harmless_copy(raw, false);
    fprintf(stderr, "vkimageless: %s\n", line);
    free(line);
    free(raw);
}
