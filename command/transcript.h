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
} Transcript;

void transcript_init(Transcript *transcript);
void transcript_free(Transcript *transcript);

/* Marks the record as this run's. */
void transcript_add(Transcript *transcript, cJSON *record);
/* Adds the end record. `bytes` is then the whole report. `damage` may be null. */
void transcript_end(Transcript *transcript, const char *damage);
