#include "transcript.h"

#include "findings/report_format.h"
#include "os/os.h"
#include "support.h"

#include <stdlib.h>
#include <string.h>

void transcript_init(Transcript *transcript)
{
    memset(transcript, 0, sizeof *transcript);
    transcript->bytes = must(malloc(1));
    transcript->run = process_token();
}

void transcript_free(Transcript *transcript)
{
    channel_close(&transcript->outer);
    free(transcript->bytes);
}

static char *line_of(const cJSON *record)
{
    char *line = must(cJSON_PrintUnformatted(record));
    append(&line, "\n");
    return line;
}

static void write_record(Transcript *transcript, cJSON *record)
{
    json_set_hexadecimal(record, "run", transcript->run);
    char *line = line_of(record);
    size_t length = strlen(line);
    if (transcript->size + length > transcript->capacity) {
        transcript->capacity = 2 * (transcript->size + length);
        transcript->bytes = must(realloc(transcript->bytes, transcript->capacity));
    }
    memcpy(transcript->bytes + transcript->size, line, length);
    transcript->size += length;
    if (transcript->live) {
        fputs(line, transcript->live);
        fflush(transcript->live);
    }
    free(line);
}

void transcript_add(Transcript *transcript, cJSON *record)
{
    if (transcript->outer.shared_memory) {
        char *line = line_of(record);
        if (strlen(line) <= CHANNEL_RING_BYTES)
            channel_write(&transcript->outer, line, strlen(line));
        free(line);
    }
    write_record(transcript, record);
    transcript->count++;
}

void transcript_end(Transcript *transcript, const char *damage)
{
    cJSON *record = must(cJSON_CreateObject());
    json_set_count(record, "schema", REPORT_SCHEMA);
    json_set_string(record, "type", "end");
    json_set_count(record, "pid", process_id());
    json_set_string(record, "program", "vkimageless");
    json_set_count(record, "records", transcript->count);
    json_set_string(record, "damage", damage);
    write_record(transcript, record);
    cJSON_Delete(record);
}
