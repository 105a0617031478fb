/* A finding as a rule states it, and as it goes out. */
#pragma once

#include "findings/labels.h"
#include "findings/object.h"

#define NO_ATTACHMENT UINT32_MAX

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE } Severity;

typedef struct {
    const char *label;  /* "view", "declared" */
    const char *value;  /* "COLOR_ATTACHMENT | SAMPLED" */
    const char *origin; /* where the value came from; optional */
} Value;

/* Another call that has a part in the mistake. One with neither `what` nor a stack is left out. */
typedef struct {
    const char *label; /* "destroyed", "begun" */
    const char *what;  /* optional */
    const Stack *stack;
} Cause;

enum { FINDING_OBJECTS = 4, FINDING_CAUSES = 3, PICTURE_BOXES = 4 };

/* The rectangles that a finding is about, to be drawn to scale. One without a label is left out. */
typedef struct {
    struct {
        const char *label; /* "render area" */
        VkRect2D rectangle;
    } boxes[PICTURE_BOXES];
} Picture;

static inline bool cause_is_shown(const Cause *cause)
{
    return cause->label && (cause->what || cause->stack);
}

/* All its text is harmless (see text_add_harmless), and only the details and the fix may have several lines. All but
 * the id and the message are optional. */
typedef struct {
    const char *id;
    const char *path; /* of the parameter at fault */
    const char *message;
    Value needed, found;
    const char *details;                    /* more rows of values */
    const char *fix;                        /* alternatives are on lines of their own; see say_either */
    const Object *objects[FINDING_OBJECTS]; /* nulls are left out; repeats are counted against the first */
    Cause causes[FINDING_CAUSES];
    const Picture *picture;
    uint64_t topic;        /* if not zero, repeats are counted against this instead */
    const char *unchecked; /* only for report_unchecked: a few words on what goes unchecked, "image layouts" */
    uint64_t same_cause;   /* if not zero, the findings of the process with this value have one cause and one fix */
} Finding;

typedef struct {
    Kind kind;
    uint64_t handle;
    const char *name; /* the program's bytes, or null */
    const Stack *created;
} Subject;

typedef struct {
    const Finding *finding;
    Severity severity;
    const char *call;
    uint32_t attachment;
    uint64_t key; /* equal for repeats */
    bool last;    /* later repeats will only be counted */
    bool hidden;  /* this one is */
    uint32_t subject_count;
    Subject subjects[FINDING_OBJECTS + 1]; /* and the command buffer */
    const Labels *labels, *queue_labels;   /* optional */
    const Stack *called;                   /* null without call_sites */
} Message;
