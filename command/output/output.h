/* The results as text, JUnit XML, SARIF and a page of HTML. */
#pragma once

#include "options.h"
#include "results.h"
#include "run/launch.h"

#include <stdio.h>

typedef struct {
    const Options *options;
    const Results *results;
    Ending ending;
    const char *absence_hint; /* why the layer may not have been loaded; optional */
    bool unfinished;          /* what is written now is to be replaced, unless the command is killed */
} Outcome;

/* What fails a run, other than a finding. */
typedef enum { FAILURE_ENDING, FAILURE_DAMAGE, FAILURE_NOT_LOADED, FAILURE_FEW_PASSES, FAILURE_KINDS } Failure;

bool group_fails(const Outcome *outcome, const Group *group);
int outcome_exit_code(const Outcome *outcome);

/* These return harmless text, which the caller frees. */

/* Null if there is none of that kind. */
char *describe_failure(const Outcome *outcome, Failure failure);
/* What was found, and how much was checked. */
char *describe_totals(const Results *results);
/* What went unchecked, whether its warning is new, known or muted. Null if nothing did. */
char *describe_losses(const Results *results);
/* A line for each id and place of an entry, and one with its objects. Null if only one thing has that cause. */
char *describe_same_cause(const Group *leader);
/* A group without its heading: the message, the values, the places and the fix. */
char *describe_group(const Group *group);

/* On stderr. */
void print_group(const Group *group);
/* The end of the text: the groups, or only their counts if they were printed as they came, and then the totals. */
void write_text(FILE *file, const Outcome *outcome);
/* That, on stderr. */
void print_outcome(const Outcome *outcome);
void write_junit(FILE *file, const Outcome *outcome);
void write_sarif(FILE *file, const Outcome *outcome);
void write_page(FILE *file, const Outcome *outcome);
/* Warns of what the page would leave out. Before any output is written. */
void add_losses_of_page(Results *results);
