/* Two accesses that are not ordered. They are collected while locks may be held, and reported afterwards, so each has
 * copies of all that its finding needs. */
#pragma once

#include "recording/command_buffer.h"

/* Where an access was recorded. */
typedef struct {
    const char *call; /* null if that has been forgotten */
    const Stack *stack;
    VkRect2D area;
    uint32_t attachment; /* as findings give it */
    uint32_t set, binding;
    uint16_t label_bytes;
    char labels[66]; /* the end of Labels::text */
} AccessSite;

/* Accepts null. */
void access_site_set_labels(AccessSite *site, const Labels *labels);
void access_site_labels(const AccessSite *site, Labels *labels);

/* For an access that has not been submitted. */
void access_site_read(AccessSite *site, const Log *log, const Access *access);

/* How the two accesses lie to each other. */
typedef enum { IN_ONE_SUBPASS, IN_ONE_PASS, ON_ONE_QUEUE, ON_TWO_QUEUES } Distance;

typedef struct Hazard {
    struct Hazard *next;
    Ref image, alias, buffer; /* the alias is the image of the later access, if that is another */
    uint32_t subresource;
    Access earlier, later;
    AccessSite earlier_site, later_site;
    Labels labels;     /* of the later access */
    const void *place; /* the address of its entry in the log */
    bool is_certain, later_is_in_pass;
    uint16_t roles; /* of all the attachments, if the later access is recorded by the begin of a pass */
    Distance distance;
    uint32_t serial; /* equal for those that one dependency would fix */

    bool has_closest;
    Dependency closest;
    bool uses_second_version; /* the last barrier before it does */
    uint16_t wait_stages;     /* of a semaphore wait that comes after the earlier access, but holds back too little */
    bool signal_is_early;     /* its stages do not include the earlier access */

    const char *submit_call; /* null if the command buffer shows it by itself */
    const Stack *submitted;
} Hazard;

/* By the letter the two are ordered, but only as long as another attachment brings an implicit dependency. */
static inline bool hazard_borrows_order(const Hazard *hazard)
{
    return (hazard->earlier.flags & ACCESS_BORROWS_ORDER) && hazard->later.kind == ACCESS_INPUT;
}

/* All zero is an empty list. */
typedef struct {
    Hazard *first, *last;
    uint32_t count;
    bool failed;   /* memory has run out, so one is missing */
    bool too_many; /* for one call, so some are missing */
    bool too_old;  /* a dependency that may order two accesses has been forgotten */
} Hazards;

/* A command that the layer does not know may be a barrier, or a wait. */
static inline bool hazards_are_followed(const Device *device)
{
    return (device->groups & GROUP_HAZARDS) && !unknown_commands_may(device, MAY_CHANGE_LAYOUTS | MAY_END_WORK);
}

void hazards_free(Hazards *hazards, const Device *device);
