#include "os/windows/win32.h"

#include <stdlib.h>
#include <string.h>

char *strsep(char **rest, const char *separators)
{
    char *start = *rest;
    *rest = start ? strpbrk(start, separators) : NULL;
    if (*rest)
        *(*rest)++ = '\0';
    return start;
}

long long getline(char **line, size_t *capacity, FILE *file)
{
    enum { LONGEST = 1 << 20 };
    if (!*capacity)
        *line = malloc(*capacity = LONGEST);
    return fgets(*line, LONGEST, file) ? (long long)strlen(*line) : -1;
}

int setenv(const char *name, const char *value, int overwrite)
{
    (void)overwrite;
    return _putenv_s(name, value);
}

int unsetenv(const char *name)
{
    return _putenv_s(name, "");
}
