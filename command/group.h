/* One mistake: the findings of one program that have the same id, attachment and stack. The first stands for all. */
#pragma once

#include "findings/finding.h"
#include "json.h"

typedef enum { STANDING_NEW, STANDING_KNOWN, STANDING_MUTED, STANDINGS } Standing;

enum { MAX_SAMPLES = 4 };

/* The first few different strings of many. */
typedef struct {
    char *kept[MAX_SAMPLES];
    size_t count;
    bool more;
} Samples;

/* Its strings are harmless, but for those that are read from `record`. */
typedef struct Group {
    struct Group *next;
    uint64_t serial; /* from 1; the marks of a recorded pass have it as their `group` */
    cJSON *record;
    Finding finding;
    const char *call, *program;
    Severity severity;
    Standing standing;
    uint64_t count;
    Samples values, commands;
} Group;

/* These take the record of a finding. */

/* Equal for the same code at fault, before stacks are resolved. */
uint64_t finding_raw_key(const cJSON *record);
/* The same once they are, whichever program has run that code. */
uint64_t finding_place(const cJSON *record);
/* Equal within a group. */
uint64_t finding_key(const cJSON *record);
/* Equal across builds, while lines only move. */
uint64_t finding_fingerprint(const cJSON *record);
/* Whether its message, and not its stack, tells it from others of its id. */
bool finding_is_general(const cJSON *record);
/* The innermost frame of the creation of its framebuffer, or null. */
const cJSON *finding_creation(const cJSON *record);

/* Copies the record. */
Group *group_new(const cJSON *record);
void group_free(Group *group);
/* `command` may be null. */
void group_add_samples(Group *group, const cJSON *record, const char *command);
