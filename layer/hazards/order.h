/* Whether one access follows another by what is known already, without a look at the list of dependencies. */
#pragma once

#include "hazards/hazard.h"

typedef struct HazardCheck {
    const Device *device;
    const Image *image;
    uint32_t subresource; /* the first of those that are being checked */
    const Image *alias;   /* whose access is checked against those of `image`; else null */

    /* The dependencies with the indices [first, now). */
    const Dependency *dependencies;
    uint32_t first, now;

    /* In a replay: the intervals of the open pass start here, and the entries of the current command there. */
    bool in_pass;
    uint32_t pass_interval, command_entry;

    /* While a summary is applied: the accesses from this interval on are its own, and have been checked already. */
    bool in_summary;
    uint32_t summary_interval, summary_entry;

    /* For accesses that have been submitted; null in a replay. */
    const struct SubmittedOrder *submitted;
    uint32_t queue;

    const CommandBuffer *buffer; /* into whose log the other accesses point */
    Hazards *hazards;
} HazardCheck;

/* A read needs only to have happened, and a write to have been made available. */
static ALWAYS_INLINE bool is_in_first_scope(const Access *access, uint16_t chain, const Dependency *dependency,
                                            bool with_accesses)
{
    const Scopes *scopes = &dependency->scopes;
    if (chain & scopes->source_stages)
        return true;
    bool named = access->flags & ACCESS_WRITES ? with_accesses && (access->types & scopes->source_types)
                                               : access->stages & scopes->source_stages;
    return named && dependency_reaches(dependency, access);
}

static ALWAYS_INLINE bool is_on_this_queue(const HazardCheck *check, const Access *access)
{
    return !(access->flags & ACCESS_SUBMITTED) || access->queue == check->queue;
}

/* By the dependencies that it has seen so far. */
static ALWAYS_INLINE bool precedes(const Access *earlier, const Access *later, const Dependency *transition)
{
    if (transition)
        return is_in_first_scope(earlier, earlier->chain, transition, true);
    if (!(earlier->flags & ACCESS_WRITES))
        return earlier->chain & later->stages;
    /* A shader may have read the write out of the layer's sight. The next write then needs only to follow that. */
    return (earlier->visible & later->types) ||
           ((later->flags & ACCESS_WRITES) && (earlier->after_reads & later->stages));
}

static ALWAYS_INLINE bool is_in_this_pass(const HazardCheck *check, const Access *earlier, const Access *later)
{
    return check->in_pass && earlier->interval - check->pass_interval <= later->interval - check->pass_interval;
}

/* The orders that the specification gives without any dependency. */
static ALWAYS_INLINE bool is_implicitly_ordered(const HazardCheck *check, const Access *earlier, const Access *later)
{
    if (access_is_transition(later)) {
        if (check->alias && is_in_this_pass(check, earlier, later))
            return true;
        return access_is_transition(earlier) && is_on_this_queue(check, earlier) &&
               (earlier->kind == ACCESS_BARRIER_TRANSITION || later->kind == ACCESS_BARRIER_TRANSITION ||
                is_in_this_pass(check, earlier, later));
    }
    if (!is_in_this_pass(check, earlier, later))
        return false;
    if (earlier->kind == ACCESS_LOAD || later->kind == ACCESS_STORE)
        return true;
    /* Within a subpass, rasterization order covers all but an input attachment's read of what a draw has written, and
     * the subpass's own transition. Other feedback loops have their own rules. */
    return earlier->interval == later->interval && !access_is_transition(earlier) &&
           (earlier->kind != ACCESS_DRAW || later->kind != ACCESS_INPUT ||
            check->device->abilities.rasterization_order);
}

static ALWAYS_INLINE bool is_known_to_follow(const HazardCheck *check, const Access *earlier, const Access *later,
                                             const Dependency *transition)
{
    return is_implicitly_ordered(check, earlier, later) ||
           (is_on_this_queue(check, earlier) && precedes(earlier, later, transition));
}

/* For one that has been checked. */
static ALWAYS_INLINE void accesses_set_write(Accesses *accesses, const Access *access)
{
    accesses->read_count = accesses->unwritten = 0;
    access_copy(&accesses->write, access);
    if (access->kind == ACCESS_LOAD &&
        (access->types & 1 << TYPE_EARLY_WRITE)) { /* it ends before the later tests start */
        accesses->write.types |= 1 << TYPE_LATE_WRITE;
        accesses->write.stages |= STAGE_LATE_TESTS;
    }
}
