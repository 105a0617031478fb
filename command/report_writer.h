/* The records of a run, on their way to --report, to the user's report_file and to a command that runs this one. */
#pragma once

#include "channel/channel.h"
#include "json.h"

#include <stdio.h>

/* Must not be moved. */
typedef struct {
    FILE *live;    /* gets each record at once, so that a killed run leaves them; optional, and not owned */
    Channel outer; /* to the command that runs this one, if there is one */
    char *bytes;
    size_t size, capacity;
    uint64_t run, count;
} ReportWriter;

void report_writer_init(ReportWriter *writer);
void report_writer_free(ReportWriter *writer);

/* Marks the record as this run's. */
void report_writer_add(ReportWriter *writer, cJSON *record);
/* Adds the end record. `bytes` is then the whole report. `damage` may be null. */
void report_writer_end(ReportWriter *writer, const char *damage);
