/* The files that the options name. All are tried before anything runs. */
#pragma once

#include "output/output.h"

typedef struct {
    const Options *options;
    /* An output that can be written has one of these two. */
    char *targets[OUTPUT_KINDS]; /* a regular file, which is replaced whole */
    FILE *streams[OUTPUT_KINDS]; /* anything else, which gets its content at the end */
    FILE *live_report;           /* where the records can go while the program runs; optional */
} OutputFiles;

/* False, after a complaint, if an output would destroy another file. */
bool files_are_safe(const Options *options);
/* Replaces what an earlier run has left with a file that says that this one did not finish. A baseline, and a report
 * that is read too, stay as they are. False after a complaint. */
bool files_open(OutputFiles *files, const Outcome *unfinished);
/* The same after a usage error, when a path may be anything: only for JUnit, SARIF and pages that the command has
 * written. */
void files_void_earlier_results(const Outcome *unfinished);

/* These write one output, if the options name it. False after a complaint. */
bool files_write(OutputFiles *files, OutputKind kind, const Outcome *outcome);
bool files_write_report(OutputFiles *files, FILE *records);
void files_close(OutputFiles *files);

/* For the setting report_file. Null `records` only tries the file. False after a complaint. */
bool append_report(const char *path, FILE *records);
