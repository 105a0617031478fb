/* A dependency, as the checks for hazards see it: a barrier, a wait for events, a subpass dependency, or a wait for a
 * semaphore. */
#pragma once

#include "objects/accesses.h"
#include "stack/stack.h"

typedef enum {
    DEPENDENCY_UNKNOWN, /* stands for something that the layer could not follow */
    DEPENDENCY_BARRIER,
    DEPENDENCY_BARRIER_2,
    DEPENDENCY_SUBPASS,
    DEPENDENCY_IMPLICIT, /* of a subpass */
    DEPENDENCY_SEMAPHORE,
} DependencyKind;

#define ALL_INTERVALS (UINT32_C(1) << 31)

typedef struct {
    Scopes scopes;
    uint32_t before, intervals; /* its first scope has the accesses of so many intervals before that one */
    uint32_t interval;          /* in which it takes effect */
    uint32_t number;            /* in pDependencies, or of the semaphore wait */
    uint32_t siblings;          /* how many barriers of its vkCmdPipelineBarrier2 come before it; they form no chain */
    uint16_t subpass;           /* in which a subpass dependency takes effect; the count of subpasses for the outside */
    uint8_t kind;
    bool names_image;    /* its accesses count only for that */
    bool to_the_outside; /* of a subpass dependency */
    const Stack *stack;
    Scope source, destination; /* as the program gave them, for findings */
} Dependency;

/* For one of a summary whose intervals start there. */
static ALWAYS_INLINE void dependency_rebase(Dependency *dependency, uint32_t interval)
{
    dependency->before += interval;
    dependency->interval += interval;
}

static ALWAYS_INLINE bool dependency_reaches(const Dependency *dependency, const Access *access)
{
    return dependency->before - access->interval - 1 < dependency->intervals;
}

/* For a dependency that is recorded after the access. */
static inline bool waits_for_earlier_event(const Dependency *dependency, const Access *access)
{
    return (dependency->kind == DEPENDENCY_BARRIER || dependency->kind == DEPENDENCY_BARRIER_2) &&
           !dependency_reaches(dependency, access);
}
