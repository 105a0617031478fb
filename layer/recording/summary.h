/* What the replay of a log leaves: what the command buffer needs when it starts, and what it leaves behind. A submit,
 * or a command buffer that executes this one, applies only this. Its size follows the objects and the subresources that
 * are used, and not the commands. */
#pragma once

#include "objects/contents.h"
#include "objects/subresource_map.h"
#include "recording/dependency.h"
#include "recording/log.h"

#define NO_OBJECT UINT32_MAX

/* An object that the commands name, or the image of such a view. */
typedef struct {
    Ref ref;
    Kind kind;
    uint32_t view;      /* of an image that was first reached through a view: its index; else NO_OBJECT */
    uint32_t recording; /* of a secondary command buffer */
    bool in_secondary;  /* its first use is */
    LogPosition first;
    LogPosition shown; /* its first use by a pass, else the first of any kind */
} UsedObject;

/* Subresources [start, end) of the image that is objects[image]. */
typedef struct {
    uint32_t image, start, end;
} ImageRange;

/* Subresources that a command uses in the layout that they had before the command buffer. */
typedef struct {
    ImageRange range;
    VkImageLayout layout;
    LogPosition position; /* of a begin, a use or an image barrier */
    union {
        uint32_t attachment;  /* among those of the begin */
        uint32_t since_begin; /* of a use: how far before it the entry of its pass is; 0 if there is none */
    };
} NeededLayout;

typedef struct {
    ImageRange range;
    SubresourceState state;
} FinalLayout;

/* An access or an image barrier that comes before the command buffer's first write of a subresource, or that write. */
typedef struct {
    ImageRange range;
    uint32_t now;    /* how many dependencies come before it */
    bool is_barrier; /* the last of those, which changes no layout; there is no access */
    Access access;
    Dependency transition; /* that orders the access, if that is a transition */
} FirstAccess;

static inline bool first_is_transition(const FirstAccess *first)
{
    return !first->is_barrier && access_is_transition(&first->access);
}

typedef struct {
    ImageRange range;
    Accesses accesses;
} LastAccesses;

typedef enum {
    CONTENTS_DISCARD,
    CONTENTS_WRITE,       /* any texel of the box may be written */
    CONTENTS_OVERWRITE,   /* every one is */
    CONTENTS_READ,        /* for certain; the site's cause says how */
    CONTENTS_MAY_READ,    /* in a pass, if the cause is BY_INPUT */
    CONTENTS_QUIET_LOAD,  /* a clear follows */
    CONTENTS_WASTED_LOAD, /* all that it loads is overwritten */
    CONTENTS_STORE,
    CONTENTS_RESOLVE_FROM,
    CONTENTS_RESOLVE_TO, /* right after its source */
    CONTENTS_FORGET,
} ContentsOperation;

/* What an earlier command buffer has left decides what each of these means, so only a submit can judge them. */
typedef struct {
    ImageRange range;
    uint32_t entry;
    TexelBox box;
    ContentsOperation operation;
    VkImageLayout layout; /* before a transition from UNDEFINED; undefined for the one before the command buffer */
    ContentsSite site;
} ContentsStep;

typedef enum {
    SUMMARY_OBJECTS,          /* UsedObject, in the order of first use */
    SUMMARY_PRESENTABLE,      /* uint32_t: the indices of those that are images in a swapchain's memory */
    SUMMARY_NEEDED,           /* NeededLayout, in order; a submit reads them all only once one is wrong */
    SUMMARY_DISTINCT_NEEDED,  /* uint32_t: the indices of those that do not repeat an earlier one */
    SUMMARY_FINAL,            /* FinalLayout */
    SUMMARY_DEPENDENCIES,     /* Dependency, in order */
    SUMMARY_FIRST_ACCESSES,   /* FirstAccess, in order */
    SUMMARY_LAST_ACCESSES,    /* LastAccesses */
    SUMMARY_CONTENTS,         /* ContentsStep, in order */
    SUMMARY_INHERITED_DRAWS,  /* LogPosition */
    SUMMARY_INHERITED_CLEARS, /* LogPosition */
    SUMMARY_QUERIES,          /* QueryRange, in order */
    SUMMARY_TRACE,            /* TraceStep, on a device that records frames */
    SUMMARY_ARRAYS,
} SummaryArray;

typedef enum {
    SUSPENSION_ACTION,  /* an action or synchronization command between passes */
    SUSPENSION_PASS,    /* a pass that resumes none */
    SUSPENSION_START,   /* follows the step of its begin */
    SUSPENSION_END,     /* a pass that resumes */
    SUSPENSION_UNKNOWN, /* it may suspend or resume */
} SuspensionStepKind;

/* What matters to a suspended pass, in order. A suspension that is resumed at once is left out, and so is all but the
 * first action and one pass between two other steps. So there is room for any valid command buffer, and for the first
 * mistake of another. */
typedef struct {
    uint32_t count;
    struct {
        SuspensionStepKind kind;
        uint32_t entry;
    } steps[10];
} SuspensionSteps;

/* All zero is an empty one. */
typedef struct {
    Array arrays[SUMMARY_ARRAYS];
    SuspensionSteps suspension;
    uint32_t intervals;   /* the last; see Access */
    bool forgets_layouts; /* between what it needs and what it leaves, any layout may change */
    bool lost;            /* the log or the summary could not grow, here or in a secondary command buffer */
    bool trace_is_cut;    /* it could not grow */
} Summary;

static inline UsedObject *summary_object(const Summary *summary, uint32_t index)
{
    return &ARRAY_ITEMS(summary->arrays[SUMMARY_OBJECTS], UsedObject)[index];
}

static inline uint32_t summary_object_count(const Summary *summary)
{
    return ARRAY_COUNT(summary->arrays[SUMMARY_OBJECTS], UsedObject);
}

static inline void summary_clear(Summary *summary, BlockCache *cache)
{
    for (size_t i = 0; i < SUMMARY_ARRAYS; i++)
        array_clear(&summary->arrays[i], cache);
    summary->intervals = summary->suspension.count = 0;
    summary->forgets_layouts = summary->lost = summary->trace_is_cut = false;
}
