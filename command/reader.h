/* Reads records, as docs/report-format.md describes them. Whatever is wrong with them is damage to the results. */
#pragma once

#include "duplicates.h"
#include "report_writer.h"
#include "results.h"

/* One report, or one run. Must not be moved. */
typedef struct {
    Results *results;
    ReportWriter *writer;   /* gets each whole record; optional */
    Duplicates *duplicates; /* for a run with the Khronos layer; optional, and owned */
    const char *name;
    size_t line;
    uint64_t skipped_bytes, skipped_lines; /* since the last record */
    int64_t surplus_before;
    Map runs; /* the records seen of each run that has not ended */
} Reader;

void reader_start(Reader *reader, Results *results, ReportWriter *writer, const char *name);
void reader_take_line(Reader *reader, const char *line);
/* Takes the record over. */
void reader_take_record(Reader *reader, cJSON *record);
void reader_take_file(Reader *reader, FILE *file);
/* Takes what was held back, and looks for what is missing. */
void reader_finish(Reader *reader);
