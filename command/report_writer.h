/* The records of a run, on their way to --report, to the user's report_file and to a command that runs this one. */
#pragma once

#include "channel/channel.h"
#include "json.h"

#include <stdio.h>

/* Must not be moved. */
typedef struct {
    FILE *records; /* a temporary file that keeps them until the end; optional */
    FILE *live;    /* gets each record at once, so that a killed run leaves them; optional, and not owned */
    Channel outer; /* to the command that runs this one, if there is one */
    bool outer_lacks_records;
    uint64_t run, count;
} ReportWriter;

void report_writer_init(ReportWriter *writer);
void report_writer_free(ReportWriter *writer);

/* Opens `records`, if possible beside the file `near`, which may be null. False after a complaint. */
bool report_writer_keep_records(ReportWriter *writer, const char *near);

/* Marks the record as this run's. */
void report_writer_add(ReportWriter *writer, cJSON *record);
/* Adds the end record. `records` is then the whole report. `damage` may be null. */
void report_writer_end(ReportWriter *writer, const char *damage);
