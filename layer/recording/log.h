/* The log of a command buffer: its begins and its barriers, in order. It is played back when recording ends and at each
 * submit.
 *
 * Recording only appends, to memory that is reused. Entries name objects without holding them, so recording writes
 * nothing that another thread shares. The log of an executed secondary command buffer is copied in. */
#pragma once

#include "objects/attachment_use.h"

typedef enum {
    ENTRY_BEGIN,
    ENTRY_BARRIER,
    ENTRY_EXECUTE,
    ENTRY_CLEAR,
    ENTRY_LABELS,
    ENTRY_UNKNOWN, /* something that may have changed any layout */
} EntryKind;

typedef struct {
    EntryKind kind;
    uint32_t size;
    const Stack *stack;
} Entry;

typedef struct {
    uint64_t handle;
    uint32_t serial;
    /* Only for dynamic rendering. */
    VkImageLayout layout; /* undefined if the view is not certain to be accessed */
    uint16_t place, slot;
} LoggedView;

typedef enum {
    BEGIN_PASS,
    BEGIN_PASS_2,
    BEGIN_PASS_2_KHR,
    BEGIN_RENDERING,
    BEGIN_RENDERING_KHR,
} BeginForm;

typedef struct {
    Entry entry;
    uint16_t form;
    uint16_t count; /* of `views`; a classic framebuffer has its own */
    uint32_t told;  /* a bit for each attachment, modulo 32, whose layout has been reported */
    union {
        struct {
            Ref pass, framebuffer;
        };
        struct {
            uint32_t layers, view_mask;
        };
    };
    LoggedView views[];
} BeginEntry;

static inline bool begin_is_dynamic(const BeginEntry *begin)
{
    return begin->form == BEGIN_RENDERING || begin->form == BEGIN_RENDERING_KHR;
}

static inline const char *begin_command(BeginForm form)
{
    static const char *const names[] = {"vkCmdBeginRenderPass", "vkCmdBeginRenderPass2", "vkCmdBeginRenderPass2KHR",
                                        "vkCmdBeginRendering", "vkCmdBeginRenderingKHR"};
    return names[form];
}

typedef struct {
    Entry entry;
    Ref image;
    VkImageLayout layout; /* undefined if it stays as it is */
    VkImageSubresourceRange range;
} BarrierEntry;

typedef struct {
    Entry entry;
    Ref buffer;
    uint32_t recording; /* see CommandBuffer */
    uint32_t length;    /* of its log, which follows */
} ExecuteEntry;

/* In an inherited pass, whose area is known only when the command buffer is executed. */
typedef struct {
    Entry entry;
    uint32_t index;
    VkClearRect rect;
} ClearEntry;

/* They hold for the entries that follow. */
typedef struct {
    Entry entry;
    Labels labels;
} LabelsEntry;

/* All zero is an empty one. */
typedef struct {
    char *bytes;
    uint32_t length, capacity;
    bool lost;    /* it could not grow, so nothing can be told from it */
    bool expects; /* a begin in it expects a layout */
} Log;

/* For log_add. */
COLD bool log_grow(Log *log, const Allocator *allocator, size_t more);

/* Sets only the header. Null, and the log lost, if it cannot grow. */
static ALWAYS_INLINE void *log_add(Log *log, const Allocator *allocator, EntryKind kind, size_t size,
                                   const Stack *stack)
{
    size = (size + 7) & ~(size_t)7;
    if (UNLIKELY(size > log->capacity - log->length) && !log_grow(log, allocator, size))
        return NULL;
    Entry *entry = (Entry *)(log->bytes + log->length);
    *entry = (Entry){kind, (uint32_t)size, stack};
    log->length += (uint32_t)size;
    return entry;
}

void log_add_labels(Log *log, const Allocator *allocator, const Labels *labels);
void log_add_log(Log *log, const Allocator *allocator, const Log *other);

/* All zero but for the log is its start. */
typedef struct {
    const Log *log;
    uint32_t at;
    const Labels *labels; /* optional */
    uint32_t secondary_end;
    bool in_secondary; /* the entry that was returned last is part of an executed command buffer */
} LogReader;

/* Null at the end, and for a log that is lost. Entries of labels are not returned. */
static inline Entry *log_next(LogReader *reader)
{
    while (reader->at < reader->log->length && !reader->log->lost) {
        Entry *entry = (Entry *)(reader->log->bytes + reader->at);
        reader->in_secondary = reader->at < reader->secondary_end;
        reader->at += entry->size;
        if (entry->kind == ENTRY_EXECUTE && !reader->in_secondary)
            reader->secondary_end = reader->at + ((const ExecuteEntry *)entry)->length;
        if (entry->kind != ENTRY_LABELS)
            return entry;
        reader->labels = &((const LabelsEntry *)entry)->labels;
    }
    return NULL;
}
