#include "source/files.h"

#include "os/os.h"
#include "support.h"
#include "system/system.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_SOURCE_BYTES = 64 << 20, MAX_SHOWN_BYTES = 200 };

static const Allocator c_library;

static bool exists(const char *folder, const char *name)
{
    char *path = formatted("%s/%s", folder, name);
    bool found = path_kind(path) != PATH_MISSING;
    free(path);
    return found;
}

SourceRoot source_root_find(const char *given)
{
    char *folder = real_path(given ? given : ".");
    if (given && (!folder || path_kind(folder) != PATH_DIRECTORY)) {
        complain("--source-root: there is no folder %s", given);
        free(folder);
        return (SourceRoot){0};
    }
    if (!folder || strcmp(folder, "/") == 0) {
        free(folder);
        return (SourceRoot){formatted("%s", ""), given};
    }
    char *checkout = must(strdup(folder));
    while (!given && *checkout && !exists(checkout, ".git"))
        *(strrchr(checkout, '/') ? strrchr(checkout, '/') : checkout) = '\0';
    if (*checkout)
        folder[strlen(checkout)] = '\0';
    free(checkout);
    return (SourceRoot){folder, given};
}

const char *source_root_strip(const SourceRoot *root, const char *path)
{
    size_t length = strlen(root->path);
    return strncmp(path, root->path, length) == 0 && path[length] == '/' ? path + length + 1 : NULL;
}

static char *real_file(const char *folder, const char *path)
{
    char *joined = folder ? formatted("%s/%s", folder, path) : formatted("%s", path);
    char *real = path_kind(joined) == PATH_OTHER ? real_path(joined) : NULL;
    free(joined);
    return real;
}

static char *read_source(const char *path, size_t *size)
{
    char *data;
    return file_read(path, MAX_SOURCE_BYTES, &c_library, &data, size) == 0 ? data : NULL;
}

static bool holds(const char *data, size_t size, const char *word)
{
    for (size_t at = 0, length = strlen(word); at + length <= size; at++)
        if (memcmp(data + at, word, length) == 0)
            return true;
    return false;
}

/* Many projects have a render.c. Frees the path if the file does not hold the function's name. */
static char *if_it_defines(char *path, const char *function)
{
    size_t size;
    char *name = plain_function_name(function ? function : "");
    char *data = path ? read_source(path, &size) : NULL;
    if (!data || !holds(data, size, name)) {
        free(path);
        path = NULL;
    }
    memory_free(&c_library, data);
    free(name);
    return path;
}

char *source_locate(const SourceRoot *root, const char *path, const char *function)
{
    char *named = real_file(path_is_absolute(path) ? NULL : root->path, path);
    if (!root->given || (named && source_root_strip(root, named)))
        return named ? named : must(strdup(path));
    /* It was built elsewhere. The longest end of its path that exists below the root is the best match. */
    char *found = NULL;
    for (const char *end = path; !found && *end; end += 1 + strcspn(end + 1, "/")) {
        found = real_file(root->path, end);
        found = strchr(end + 1, '/') ? found : if_it_defines(found, function);
    }
    if (found)
        free(named);
    else
        found = named;
    return found ? found : must(strdup(path));
}

/* Returns the length of the line without its blanks, and moves `start` to it. */
static size_t trim(const char **start, const char *end)
{
    while (*start < end && strchr(" \t", **start))
        ++*start;
    while (end > *start && strchr(" \t\r", end[-1]))
        end--;
    return (size_t)(end - *start);
}

static const char *line_end(const char *start, const char *end)
{
    const char *newline = memchr(start, '\n', (size_t)(end - start));
    return newline ? newline : end;
}

static char *pick_line(const char *data, const char *end, uint64_t number, uint64_t *occurrence)
{
    const char *wanted = data;
    for (; number > 1 && line_end(wanted, end) < end; number--)
        wanted = line_end(wanted, end) + 1;
    size_t length = trim(&wanted, line_end(wanted, end));
    if (number != 1 || !length)
        return NULL;

    *occurrence = 0;
    for (const char *line = data; line <= wanted; line = line_end(line, end) + 1)
        *occurrence += trim(&line, line_end(line, end)) == length && memcmp(line, wanted, length) == 0;

    Text text = text_on(must(malloc(MAX_SHOWN_BYTES + 1)), MAX_SHOWN_BYTES + 1);
    text_add_bytes(&text, wanted, length);
    for (char *tab = text.data; (tab = strchr(tab, '\t'));)
        *tab = ' ';
    return text.data;
}

char *source_line(const char *path, uint64_t line, uint64_t *occurrence)
{
    size_t size;
    char *data = read_source(path, &size);
    char *text = data ? pick_line(data, data + size, line, occurrence) : NULL;
    memory_free(&c_library, data);
    return text;
}

char *source_lines(const char *path, uint64_t first, uint64_t last)
{
    size_t size;
    char *data = read_source(path, &size);
    char *lines = NULL;
    const char *start = data;
    for (uint64_t number = 1; data && start < data + size && number <= last; number++) {
        const char *end = line_end(start, data + size);
        char buffer[MAX_SHOWN_BYTES];
        Text line = text_on(buffer, sizeof buffer);
        for (const char *at = start; number >= first && at < end && !line.cut;) {
            size_t plain = 0;
            while (at + plain < end && !strchr("\t\r", at[plain]))
                plain++;
            text_add_bytes(&line, at, plain);
            text_add(&line, "%s", at + plain < end && at[plain] == '\t' ? "    " : "");
            at += plain + 1;
        }
        if (number >= first)
            append(&lines, "%s\n", line.data);
        start = end + 1;
    }
    memory_free(&c_library, data);
    return lines;
}
