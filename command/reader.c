#include "reader.h"

#include "report/record.h"
#include "support.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_LINE_BYTES = 1024 * 1024 };

/* Every record starts so. No string can hold it, as the quotes would be escaped. */
static const char record_opening[] = "{\"schema\":";

typedef struct {
    Results *results;
    const char *name;
    FILE *copy;
    size_t number;
} Reading;

static bool take_record(const Reading *reading, cJSON *record, const char *text)
{
    double schema =
        cJSON_GetNumberValue(cJSON_IsObject(record) ? cJSON_GetObjectItemCaseSensitive(record, "schema") : NULL);
    if (schema > REPORT_SCHEMA) {
        complain("%s, line %zu: schema %g is newer than this release reads (%d)", reading->name, reading->number,
                 schema, REPORT_SCHEMA);
        cJSON_Delete(record);
        return false;
    }
    if (schema != REPORT_SCHEMA)
        cJSON_Delete(record);
    if (schema != REPORT_SCHEMA || !results_add(reading->results, record)) {
        complain("%s, line %zu: this is not a record of a vkimageless report", reading->name, reading->number);
        return false;
    }
    if (reading->copy)
        fprintf(reading->copy, "%s\n", text);
    return true;
}

static const char *last_opening(const char *line)
{
    const char *last = NULL;
    for (const char *found; (found = strstr(line, record_opening)); line = found + 1)
        last = found;
    return last;
}

static bool take_line(const Reading *reading, const char *line, bool last)
{
    if (!line[strspn(line, " \t\r")])
        return true;
    cJSON *record = cJSON_ParseWithOpts(line, NULL, true);
    if (record)
        return take_record(reading, record, line);

    /* A process that dies as it writes leaves half a record, and the next one appends to that line. */
    const char *next = line[0] == '{' ? last_opening(line + 1) : NULL;
    record = next ? cJSON_ParseWithOpts(next, NULL, true) : NULL;
    if (!record && !(last && line[0] == '{'))
        return take_record(reading, NULL, line);
    reading->results->cut_records++;
    complain("warning: %s, line %zu: a record is cut off, and is left out", reading->name, reading->number);
    return !record || take_record(reading, record, next);
}

/* The length, which for an overlong line is past the limit. A zero byte, which JSON never has, makes the line invalid.
 */
static size_t read_line(FILE *report, char *line)
{
    size_t length = 0;
    for (int byte; length <= MAX_LINE_BYTES && (byte = getc_unlocked(report)) != EOF && byte != '\n';)
        line[length++] = (char)(byte ? byte : '?');
    line[length] = '\0';
    return length;
}

bool read_report(Results *results, FILE *report, const char *name, FILE *copy)
{
    Reading reading = {.results = results, .name = name, .copy = copy};
    char *line = must(malloc(MAX_LINE_BYTES + 2));
    bool good = true;
    results->file++;
    for (bool last = false; good && !last;) {
        size_t length = read_line(report, line);
        last = ungetc(getc(report), report) == EOF;
        reading.number++;
        if (ferror(report))
            complain("cannot read %s: %s", name, strerror(errno));
        else if (length > MAX_LINE_BYTES)
            complain("%s, line %zu: a record may have 1 MiB at most", name, reading.number);
        good = !ferror(report) && length <= MAX_LINE_BYTES && take_line(&reading, line, last);
    }
    free(line);
    return good;
}
