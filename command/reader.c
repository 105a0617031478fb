#include "reader.h"

#include "findings/report_format.h"
#include "support.h"
#include "system/system.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_LINE_BYTES = 1024 * 1024 };

/* What a pipe or a device may give between two records. Unlike a file, it may never end. */
enum { MAX_SKIPPED_BYTES = 64 * 1024 * 1024, MAX_SKIPPED_LINES = 1000000 };

/* Every record starts so. No string can hold it, as the quotes would be escaped. */
static const char record_opening[] = "{\"schema\":";

void reader_start(Reader *reader, Results *results, ReportWriter *writer, const char *name)
{
    *reader = (Reader){.results = results, .writer = writer, .name = name, .surplus_before = results_surplus(results)};
    map_init(&reader->runs);
    results->source++;
}

static void damage_in_line(const Reader *reader, const char *words)
{
    results_damage(reader->results, "%s, line %zu: %s", reader->name, reader->line, words);
}

/* What the command has written ends with a count, so a loss of whole lines shows too. */
static void follow_run(Reader *reader, const cJSON *record)
{
    uint64_t key = hash_string(json_string(record, "run"), 0);
    uint64_t *seen = map_fetch(&reader->runs, key);
    if (!seen) {
        seen = must(calloc(1, sizeof *seen));
        map_store(&reader->runs, key, seen);
    }
    if (!json_is(record, "type", "end")) {
        ++*seen;
        return;
    }
    if (*seen < json_count(record, "records"))
        damage_in_line(reader, "records of the run that ends here are missing");
    if (json_string(record, "damage"))
        results_damage(reader->results, "%s was incomplete when it was written: %s", reader->name,
                       json_string(record, "damage"));
    *seen = 0;
}

void reader_take_record(Reader *reader, cJSON *record)
{
    if (reader->duplicates && duplicates_hold(reader->duplicates, record)) {
        cJSON_Delete(record);
        return;
    }
    double schema = cJSON_GetNumberValue(json_member(record, "schema"));
    if (schema > REPORT_SCHEMA) {
        results_damage(reader->results, "%s, line %zu: schema %g is newer than this release reads (%d)", reader->name,
                       reader->line, schema, REPORT_SCHEMA);
    } else if (schema != REPORT_SCHEMA || !results_add(reader->results, record)) {
        damage_in_line(reader, "this is not a record of a vkimageless report");
    } else {
        reader->skipped_bytes = reader->skipped_lines = 0;
        if (json_string(record, "run"))
            follow_run(reader, record);
        if (reader->writer && !json_is(record, "type", "end"))
            report_writer_add(reader->writer, record);
    }
    cJSON_Delete(record);
}

/* A process that dies as it writes leaves half a record, and the next one appends to that line. Other text may have
 * come between records too. */
static void read_damaged_line(Reader *reader, const char *line)
{
    size_t compared = strlen(line) < strlen(record_opening) ? strlen(line) : strlen(record_opening);
    bool cut = line[0] == '{' && (strncmp(line, record_opening, compared) == 0 || strstr(line, record_opening));
    damage_in_line(reader, cut ? "a record is cut off" : "this is not a record of a vkimageless report");
    for (const char *start = strstr(line, record_opening), *next; start; start = next) {
        next = strstr(start + 1, record_opening);
        cJSON *record = cJSON_ParseWithLength(start, next ? (size_t)(next - start) : strlen(start));
        if (record)
            reader_take_record(reader, record);
    }
}

void reader_take_line(Reader *reader, const char *line)
{
    reader->line++;
    line += text_after(line, "\xef\xbb\xbf") ? 3 : 0;
    if (!line[strspn(line, " \t\r")])
        return;
    cJSON *record = cJSON_ParseWithOpts(line, NULL, true);
    if (record)
        reader_take_record(reader, record);
    else
        read_damaged_line(reader, line);
}

/* Why no line of a file that starts so can be read, or null. */
static const char *foreign_form(const char *line, size_t length)
{
    static const char *const compressed[] = {"\x1f\x8b", "\x28\xb5\x2f\xfd", "\xfd\x37zXZ",
                                             "BZh",      "PK\x03\x04",       "\x04\x22\x4d\x18"};
    for (size_t i = 0; i < COUNT_OF(compressed); i++)
        if (strncmp(line, compressed[i], strlen(compressed[i])) == 0)
            return "it is compressed; unpack it first, or pipe it into `vkimageless report -`";
    if (is_utf16((const unsigned char *)line, length) && memchr(line, '{', length < 4 ? length : 4))
        return "it is in UTF-16; convert it with `iconv -f UTF-16 -t UTF-8`";
    line += text_after(line, "\xef\xbb\xbf") ? 3 : 0;
    if (line[0] == '[' && (!line[1 + strspn(line + 1, " \t\r")] || line[1] == '{'))
        return "it is one JSON array; `jq -c '.[]'` puts each record on a line of its own";
    if (line[0] == '{' && line[1] && !line[1 + strspn(line + 1, " \t\r")])
        return "it is pretty-printed; `jq -c .` puts each record on a line of its own";
    return NULL;
}

/* Keeps one byte more than a line may have, and skips the rest. */
static size_t read_line(Reader *reader, FILE *file, bool may_be_endless, char *line, bool *ended)
{
    size_t length = 0;
    int byte;
    reader->skipped_lines++;
    while ((byte = getc(file)) != EOF && byte != '\n') {
        if (length <= MAX_LINE_BYTES)
            line[length++] = (char)byte;
        if (++reader->skipped_bytes > MAX_SKIPPED_BYTES && may_be_endless)
            break;
    }
    *ended = byte == EOF;
    if (!*ended && length == 1)
        line[length++] = '\r'; /* so that a whole line "{" differs from a record that was cut off there */
    line[length] = '\0';
    return length;
}

void reader_take_file(Reader *reader, FILE *file)
{
    char *line = must(malloc(MAX_LINE_BYTES + 2));
    const char *form = NULL;
    bool may_be_endless = !file_facts(file, &(FileFacts){0});
    for (bool ended = false; !ended && !form;) {
        size_t length = read_line(reader, file, may_be_endless, line, &ended);
        form = reader->line ? NULL : foreign_form(line, length);
        for (size_t i = strlen(line); i < length; i++) /* JSON has no zero bytes, so they make the line invalid */
            line[i] = (char)(line[i] ? line[i] : '\1');
        if (ferror(file)) {
            form = strerror(errno);
        } else if (may_be_endless &&
                   (reader->skipped_bytes > MAX_SKIPPED_BYTES || reader->skipped_lines > MAX_SKIPPED_LINES)) {
            form = "it has given 64 MiB, or a million lines, without a record, and may never end";
        } else if (!form && length > MAX_LINE_BYTES) {
            reader->line++;
            damage_in_line(reader, "a record may have 1 MiB at most");
        } else if (!form) {
            reader_take_line(reader, line);
        }
    }
    if (form)
        results_unreadable(reader->results, reader->name, form);
    free(line);
}

static void count_unfinished(void *seen, void *unfinished)
{
    *(bool *)unfinished |= *(uint64_t *)seen != 0;
}

static void take_held_records(Reader *reader)
{
    cJSON *records = duplicates_release(reader->duplicates);
    duplicates_free(reader->duplicates);
    reader->duplicates = NULL;
    for (cJSON *record; (record = cJSON_DetachItemFromArray(records, 0));)
        reader_take_record(reader, record);
    cJSON_Delete(records);
}

void reader_finish(Reader *reader)
{
    Results *results = reader->results;
    if (reader->duplicates)
        take_held_records(reader);
    bool unfinished = false;
    map_each(&reader->runs, count_unfinished, &unfinished);
    map_free(&reader->runs, free);
    if (unfinished)
        results_damage(results, "%s is cut off: a run in it has no end record", reader->name);

    uint64_t missing = (uint64_t)reader->surplus_before - (uint64_t)results_surplus(results);
    if ((int64_t)missing > 0)
        results_damage(results, "%s lacks %" PRIu64 " finding%s that the layer has counted", reader->name, missing,
                       plural(missing, "s"));
}
