#include "report_writer.h"

#include "findings/report_format.h"
#include "os/os.h"
#include "support.h"
#include "system/system.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

void report_writer_init(ReportWriter *writer)
{
    memset(writer, 0, sizeof *writer);
    writer->run = process_token();
}

void report_writer_free(ReportWriter *writer)
{
    channel_close(&writer->outer);
    if (writer->records)
        fclose(writer->records);
}

/* The usual folder for temporary files may be in memory. */
bool report_writer_keep_records(ReportWriter *writer, const char *near)
{
    char *folder = near ? copy_of_start(near, (size_t)(file_name_of(near) - near - 1)) : NULL;
    writer->records = file_create_temporary(folder);
    if (!writer->records)
        complain("cannot create a temporary file for the report: %s", strerror(errno));
    free(folder);
    return writer->records;
}

static char *line_of(const cJSON *record)
{
    char *line = must(cJSON_PrintUnformatted(record));
    append(&line, "\n");
    return line;
}

static void write_record(ReportWriter *writer, cJSON *record)
{
    if (!writer->records)
        return;
    json_set_hexadecimal(record, "run", writer->run);
    char *line = line_of(record);
    fputs(line, writer->records);
    if (writer->live) {
        fputs(line, writer->live);
        fflush(writer->live);
    }
    free(line);
}

void report_writer_add(ReportWriter *writer, cJSON *record)
{
    if (writer->outer.shared_memory) {
        char *line = line_of(record);
        writer->outer_lacks_records |=
            strlen(line) > CHANNEL_RING_BYTES || !channel_write(&writer->outer, line, strlen(line));
        free(line);
    }
    cJSON_DeleteItemFromObjectCaseSensitive(record, "known"); /* a report does not depend on a baseline */
    write_record(writer, record);
    writer->count++;
}

void report_writer_end(ReportWriter *writer, const char *damage)
{
    cJSON *record = must(cJSON_CreateObject());
    json_set_count(record, "schema", REPORT_SCHEMA);
    json_set_string(record, "type", "end");
    json_set_count(record, "pid", process_id());
    json_set_string(record, "program", "vkimageless");
    json_set_count(record, "records", writer->count);
    json_set_string(record, "damage", damage);
    write_record(writer, record);
    cJSON_Delete(record);
}
