/* The files that the options name. All are tried before anything runs. */
#pragma once

#include "output/output.h"

typedef struct {
    const Options *options;
    FILE *open[OUTPUT_KINDS];
    bool is_input[OUTPUT_KINDS];
    bool is_new[OUTPUT_KINDS]; /* not open, as it must not exist until it is written */
} OutputFiles;

/* Replaces what an earlier run has left with a file that says that this one did not finish. A baseline, and a report
 * that is read too, stay as they are. False after a complaint. */
bool files_open(OutputFiles *files, const Outcome *unfinished);
/* The same after a usage error, when a path may be anything: only for JUnit, SARIF and pages that the command has
 * written. */
void files_void_earlier_results(const Outcome *unfinished);
/* Where the records can go while the program runs, or null. */
FILE *files_live_report(const OutputFiles *files);
/* Writes one whole, if the options name it. False after a complaint. */
bool files_write(OutputFiles *files, OutputKind kind, const char *bytes, size_t size);
bool files_write_outcome(OutputFiles *files, OutputKind kind, const Outcome *outcome);
void files_close(OutputFiles *files);

/* In one write, as others may be appending too. False after a complaint. */
bool file_append(const char *path, const char *bytes, size_t size);
