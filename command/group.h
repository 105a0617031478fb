/* A group is the findings of one program that have the same id, attachment, stack and context. The first stands for
 * all. Groups with one cause are one entry of the results: a leader, and its followers. */
#pragma once

#include "identity.h"

typedef enum { STANDING_NEW, STANDING_KNOWN, STANDING_MUTED, STANDINGS } Standing;

enum { MAX_SAMPLES = 4 };

/* The first few different strings of many. */
typedef struct {
    char *kept[MAX_SAMPLES];
    size_t count;
    bool more;
} Samples;

/* Accepts null. */
void samples_add(Samples *samples, const char *string);
void samples_free(Samples *samples);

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
    Samples objects; /* only of findings that name a cause */

    char *context;    /* see finding_context */
    uint64_t place;   /* see finding_key */
    uint32_t alike;   /* how many new entries before this one differ from it only in their context */
    bool in_baseline; /* and not known for another reason */

    struct Group *leader;   /* perhaps itself */
    struct Group *follower; /* the next of the entry, or null */
    struct Group *last_follower;
} Group;

/* Copies the record. */
Group *group_new(const cJSON *record);
void group_free(Group *group);
/* `command` may be null. */
void group_add_samples(Group *group, const cJSON *record, const char *command);
/* Makes it part of that entry. */
void group_follow(Group *group, Group *leader);
/* The count of a leader and its followers. */
uint64_t group_times(const Group *group);
/* Equal across builds and runs. */
uint64_t group_fingerprint(const Group *group);

/* The Khronos layer's messages have their own. */
bool group_has_rule_link(const Group *group);

static inline bool group_leads(const Group *group)
{
    return group->leader == group;
}
