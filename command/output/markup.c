#include "output/markup.h"

#include "support.h"

#include <stdlib.h>
#include <string.h>

/* Harmless text has only characters that XML allows, which leaves the markup to escape. */
static void write_escaped(FILE *file, const char *string)
{
    static const char special[] = "&<>\"";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;"};
    char *harmless = harmless_copy(string, true);
    for (const char *at = harmless; at && *at; at++) {
        const char *found = strchr(special, *at);
        if (found)
            fputs(entities[found - special], file);
        else
            fputc(*at, file);
    }
    free(harmless);
}

void markup(FILE *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    for (const char *at = format; *at; at++) {
        if (*at != '%') {
            fputc(*at, file);
            continue;
        }
        at += 1 + strspn(at + 1, "l");
        if (*at == 's')
            write_escaped(file, va_arg(arguments, const char *));
        else if (*at == 'd')
            fprintf(file, "%d", va_arg(arguments, int));
        else if (*at == 'u')
            fprintf(file, "%llu", va_arg(arguments, unsigned long long));
        else
            fprintf(file, "%.1f", va_arg(arguments, double));
    }
    va_end(arguments);
}
