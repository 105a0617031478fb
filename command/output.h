/* The results as text, JUnit XML and SARIF. */
#pragma once

#include "launch.h"
#include "results.h"

#include <stdio.h>

typedef struct {
    const Results *results;
    const char *program; /* null when reports were read */
    Ending ending;
} Outcome;

/* These return harmless text, which the caller frees. */

/* A group without its heading: the message, the values, the places and the fix. */
char *describe_group(const Group *group);

/* What was found, and how much was checked. */
char *describe_totals(const Results *results);

/* Each is null when there is nothing wrong. */
char *describe_ending(const Outcome *outcome);
char *describe_absence(const Outcome *outcome);

void write_text(FILE *file, const Outcome *outcome, bool colour);
void write_junit(FILE *file, const Outcome *outcome);
void write_sarif(FILE *file, const Outcome *outcome);
