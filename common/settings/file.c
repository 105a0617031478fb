#include "settings/file.h"

#include "os/os.h"
#include "settings/near_misses.h"

#include <string.h>

#define FILE_NAME "vk_layer_settings.txt"
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

enum { SHOWN_PATH_BYTES = 512 };

/* Space, tab, DOS's end of file, no-break space, zero-width space and the byte order mark. */
static const char *const blanks[] = {" ", "\t", "\x1a", "\xc2\xa0", "\xe2\x80\x8b", BYTE_ORDER_MARK};

/* Straight and typographic. */
static const char *const quotes[][2] = {
    {"\"", "\""}, {"'", "'"}, {"\xe2\x80\x9c", "\xe2\x80\x9d"}, {"\xe2\x80\x98", "\xe2\x80\x99"}};

static char *trim(char *string)
{
    size_t length = strlen(string);
    for (size_t before = SIZE_MAX; length != before;) {
        before = length;
        for (size_t i = 0; i < COUNT_OF(blanks); i++) {
            size_t blank = strlen(blanks[i]);
            if (length >= blank && memcmp(string, blanks[i], blank) == 0) {
                string += blank;
                length -= blank;
            }
            if (length >= blank && memcmp(string + length - blank, blanks[i], blank) == 0)
                length -= blank;
        }
    }
    string[length] = '\0';
    return string;
}

/* Takes off the comment, the blanks, and quotes around the whole. Inside such quotes a # is part of the text. */
static char *bare(char *string)
{
    string = trim(string);
    for (size_t i = 0; i < COUNT_OF(quotes); i++) {
        char *inside = string + strlen(quotes[i][0]);
        char *end = text_after(string, quotes[i][0]) ? strstr(inside, quotes[i][1]) : NULL;
        const char *rest = end ? end + strlen(quotes[i][1]) : NULL;
        if (rest && strchr("#", rest[strspn(rest, " \t")])) {
            *end = '\0';
            return inside;
        }
    }
    string[strcspn(string, "#")] = '\0';
    return trim(string);
}

/* `key` is the part of a line before its "=", or all of it. A title or a remark is no setting. */
static bool was_meant_for_layer(const char *key, bool has_value)
{
    size_t prefix = strcspn(key, ".");
    bool dotted = key[prefix] && key[prefix + 1] && key[prefix + 1] != ' ';
    if (*key == ';' || text_after(key, "//") || (!has_value && !dotted && *key != '['))
        return false;
    return resembles_layer_name(key, prefix) || setting_find(key);
}

static void parse_line(const SettingsReader *reader, char *line, const char *name, size_t number)
{
    char *separator = line + strcspn(line, "=#");
    bool has_value = *separator == '=';
    *separator = '\0';
    line = bare(line);
    const char *short_form = text_after(line, "VK_LAYER_"); /* the layer's full name is a prefix too */
    const char *key = text_after(short_form ? short_form : line, SETTINGS_FILE_PREFIX);
    if (!key && !was_meant_for_layer(line, has_value))
        return; /* a comment, or another layer's line */

    char buffer[SHOWN_PATH_BYTES + 32];
    Text source = text_on(buffer, sizeof buffer);
    text_add(&source, "%s, line %zu", name, number);
    if (!key)
        settings_warn_of_name(reader, line, strlen(line), source.data, SETTINGS_FILE_PREFIX "KEY = VALUE");
    else if (has_value)
        settings_take(reader, key, bare(separator + 1), source.data);
    else
        text_add(reader->warnings, "%s: there is no \"=\"; write " SETTINGS_FILE_PREFIX "KEY = VALUE\n", source.data);
}

static size_t line_length(const char *line)
{
    return strcspn(line, "\r\n");
}

/* With its ending. */
static size_t whole_line_length(const char *line)
{
    const char *end = line + line_length(line);
    return (size_t)(end - line) + (*end != '\0') + (end[0] == '\r' && end[1] == '\n');
}

/* The number of the first line that a failed merge has left, or 0. A row of "=" alone may be a decoration. */
static size_t find_conflict(const char *text)
{
    static const char *const markers[] = {"<<<<<<<", "|||||||", ">>>>>>>"};
    size_t number = 1;
    for (const char *line = text; *line; line += whole_line_length(line), number++) {
        const char *after_mark = text_after(line, BYTE_ORDER_MARK);
        const char *start = after_mark ? after_mark : line + strspn(line, " \t");
        for (size_t i = 0; i < COUNT_OF(markers); i++) {
            const char *rest = text_after(start, markers[i]);
            if (rest && strchr(" \t\r\n", *rest))
                return number;
        }
    }
    return 0;
}

void settings_parse_file(const SettingsReader *reader, const char *data, size_t size, const char *name)
{
    size_t capacity = size / 2 * 3 + 8; /* two bytes of UTF-16 make three of UTF-8 at most */
    char *buffer = memory_take(reader->allocator, capacity);
    if (!buffer) {
        text_add(reader->warnings, "%s: no memory to read it\n", name);
        return;
    }
    Text text = text_on(buffer, capacity);
    text_add_decoded(&text, (const unsigned char *)data, size);
    size_t conflict = find_conflict(text.data);
    if (conflict)
        text_add(reader->warnings, "%s, line %zu: the file has a merge conflict, so none of its settings are used\n",
                 name, conflict);
    size_t number = 1;
    for (char *line = text.data; *line && !conflict; number++) {
        char *next = line + whole_line_length(line);
        line[line_length(line)] = '\0';
        parse_line(reader, line, name, number);
        line = next;
    }
    memory_free(reader->allocator, buffer);
}

static bool try_path(Text *path, const char *start, const char *rest)
{
    *path = text_on(path->data, path->capacity);
    if (start)
        text_add(path, "%s%s", start, rest);
    return start && !path->cut && path_kind(path->data) == PATH_OTHER;
}

static void warn_of_chosen(Text *warnings, const Text *path)
{
    char buffer[SHOWN_PATH_BYTES];
    Text name = text_on(buffer, sizeof buffer);
    text_add_harmless(&name, path->data);
    text_add(warnings, "environment variable VK_LAYER_SETTINGS_PATH: there is no file \"%s\"\n", name.data);
}

/* The places and the order of the Khronos layers. vkconfig writes the first. */
static bool locate(Text *path, Text *warnings)
{
    const char *chosen = environment_value("VK_LAYER_SETTINGS_PATH");
    if (add_configured_settings_path(path, FILE_NAME))
        return true;
    PathKind kind = chosen ? path_kind(chosen) : PATH_MISSING;
    if (try_path(path, chosen, kind == PATH_DIRECTORY ? "/" FILE_NAME : ""))
        return true;
    if (chosen)
        warn_of_chosen(warnings, path);
    return kind == PATH_MISSING && try_path(path, FILE_NAME, "");
}

void settings_read_file(const SettingsReader *reader)
{
    char path_buffer[MAX_PATH_BYTES];
    Text path = text_on(path_buffer, sizeof path_buffer);
    if (!locate(&path, reader->warnings))
        return;
    char name_buffer[SHOWN_PATH_BYTES];
    Text name = text_on(name_buffer, sizeof name_buffer);
    text_add_harmless(&name, path.data);

    char *data;
    size_t size;
    int error = file_read(path.data, MAX_SETTINGS_FILE_BYTES, reader->allocator, &data, &size);
    if (error)
        text_add(reader->warnings, "%s: not read: %s\n", name.data,
                 error == FILE_TOO_LARGE ? "a settings file may have 1 MiB at most" : error_words(error));
    else
        settings_parse_file(reader, data, size, name.data);
    memory_free(reader->allocator, data);
}
