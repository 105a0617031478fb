/* What a set of reports says, grouped and counted. The strings of a group's finding are harmless. */
#pragma once

#include "base/map.h"
#include "report/finding.h"
#include "settings/settings.h"

#include <cjson/cJSON.h>

typedef struct {
    char *module; /* null when there is no call site */
    uint64_t offset;
    char *file; /* null without debug information */
    int line;
} Place;

/* Findings with the same id, attachment, values and call sites. The first stands for all. */
typedef struct Group {
    struct Group *next;
    uint64_t content; /* a hash of all that makes it one group, but its call sites */
    cJSON *record;    /* owns the strings of `finding` and the next two */
    Finding finding;
    const char *call, *program;
    Severity severity;
    uint64_t count;
    Place called, created; /* the failing call, and the creation of the framebuffer; see sources.h */
} Group;

typedef struct {
    const IdFilter *muted; /* optional */
    Group *first, *last;
    uint64_t groups[SEVERITY_NOTE + 1], findings[SEVERITY_NOTE + 1];
    uint64_t framebuffers, begins;
    uint64_t cut_records;
    uint64_t processes, processes_with_counts;
    uint64_t file; /* the number of the report being read: process ids mean something only within one */
    Map by_content, by_repeat_key, seen_processes;
} Results;

void results_init(Results *results, const IdFilter *muted);
void results_free(Results *results);

/* Joins groups whose stacks differ but lead to the same places. After the last record, once the places are known. */
void results_join_by_place(Results *results);

/* Takes over one record of a known schema. False if it lacks what its type needs. */
bool results_add(Results *results, cJSON *record);

/* A member of a record's JSON: null, or 0, if it is missing or of another type. */
const char *json_string(const cJSON *object, const char *key);
uint64_t json_hexadecimal(const cJSON *object, const char *key);

/* The call site of the first framebuffer among a finding's objects, or null. */
const cJSON *framebuffer_site(const cJSON *record);
