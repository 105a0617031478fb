/* The log of a command buffer: what it does to render targets, and the dependencies between that, in order.
 *
 * Recording only appends. Entries name objects without holding them, so recording writes nothing that another thread
 * shares. replay/ walks the log once, when recording ends. */
#pragma once

#include "base/array.h"
#include "objects/attachment_use.h"
#include "objects/draw_state.h"
#include "objects/pending_uses.h"
#include "objects/scopes.h"
#include "objects/subresources.h"

#include <string.h>

typedef enum {
    ENTRY_BEGIN,
    ENTRY_NEXT_SUBPASS,
    ENTRY_END,
    ENTRY_DEPENDENCY,
    ENTRY_IMAGE_BARRIER,
    ENTRY_USE,
    ENTRY_DRAW,
    ENTRY_EXECUTE,
    ENTRY_CLEAR,
    ENTRY_QUERIES,
    ENTRY_LABELS,
    ENTRY_MARKS,
    ENTRY_UNKNOWN, /* something that may have changed any layout */
} EntryKind;

typedef struct {
    EntryKind kind;
    uint32_t size;
    const Stack *stack;
} Entry;

typedef enum {
    BEGIN_PASS,
    BEGIN_PASS_2,
    BEGIN_PASS_2_KHR,
    BEGIN_RENDERING,
    BEGIN_RENDERING_KHR,
} BeginForm;

static inline const char *begin_command(BeginForm form)
{
    static const char *const names[] = {"vkCmdBeginRenderPass", "vkCmdBeginRenderPass2", "vkCmdBeginRenderPass2KHR",
                                        "vkCmdBeginRendering", "vkCmdBeginRenderingKHR"};
    return names[form];
}

/* The start of a classic, an imageless or a dynamic pass. */
typedef struct {
    Entry entry;
    uint8_t form;  /* only for the words of findings */
    bool followed; /* else it was skipped, or cannot be read whole, and may have changed any layout */
    uint16_t count;
    uint32_t reported;     /* a bit for each attachment, modulo 32, whose layout has had its finding */
    Ref pass, framebuffer; /* optional */
    VkRect2D area;
    uint32_t layers, view_mask;
    VkRenderingFlags flags;
    AttachmentUse attachments[];
} BeginEntry;

typedef enum {
    BY_BARRIER,
    BY_BARRIER_2,
    BY_BARRIER_2_KHR,
    BY_WAIT,
    BY_WAIT_2,
    BY_WAIT_2_KHR,
} BarrierForm;

static inline const char *barrier_command(BarrierForm form)
{
    static const char *const names[] = {"vkCmdPipelineBarrier", "vkCmdPipelineBarrier2", "vkCmdPipelineBarrier2KHR",
                                        "vkCmdWaitEvents",      "vkCmdWaitEvents2",      "vkCmdWaitEvents2KHR"};
    return names[form];
}

static inline bool barrier_is_second_form(BarrierForm form)
{
    return form != BY_BARRIER && form != BY_WAIT;
}

/* A barrier of either version, or of a wait for events. One that names a buffer or an ordinary texture is logged
 * without its accesses. */
typedef struct {
    Entry entry;
    Scope source, destination;
    VkDependencyFlags flags;
    bool by_event;
    bool same_command; /* as the one before, so the two do not form a chain */
    uint8_t form;      /* a BarrierForm */
} DependencyEntry;

/* What one that names a render target has besides. */
typedef struct {
    VkImageLayout old_layout, new_layout;
    uint32_t source_family, destination_family;
    VkImageSubresourceRange range;
} Transition;

static inline bool family_is_outside(uint32_t family)
{
    return family == VK_QUEUE_FAMILY_EXTERNAL || family == VK_QUEUE_FAMILY_FOREIGN_EXT;
}

typedef struct {
    DependencyEntry dependency;
    Ref image;
    Transition transition;
    uint16_t index;         /* in pImageMemoryBarriers */
    bool claims_old_layout; /* the image must be in it */
    bool is_plain;          /* it names all of an image of one level and layer, and has one queue family */
} ImageBarrierEntry;

typedef enum {
    USE_TRANSFER_READ,
    USE_TRANSFER_WRITE,
    USE_SAMPLED_READ,
    USE_STORAGE_READ,
    USE_STORAGE_WRITE,
    USE_INPUT_READ,
} UseKind;

/* What a transfer or a shader is certain to do to a render target, unless a branch skips it. Of those of one command,
 * the reads come first. */
typedef struct {
    Entry entry;
    Ref image, view; /* a transfer has no view */
    Subresources range;
    VkRect2D area;        /* empty if it may be any part */
    VkImageLayout layout; /* that the command or the descriptor names; undefined if it is not to be compared */
    UseKind kind;
    VkPipelineStageFlags2 stage; /* one bit */
    bool may_be_skipped;
    bool same_command;     /* as the one before */
    uint32_t set, binding; /* of a descriptor */
    const char *call;
    const char *layout_id; /* for a wrong layout */
} UseEntry;

static inline bool use_is_transfer(const UseEntry *use)
{
    return use->kind == USE_TRANSFER_READ || use->kind == USE_TRANSFER_WRITE;
}

/* For an entry that names a render target. */
static inline User entry_user(const Entry *entry)
{
    if (entry->kind == ENTRY_USE)
        return use_is_transfer((const UseEntry *)entry) ? USER_TRANSFER : USER_SHADER;
    return entry->kind == ENTRY_BEGIN ? USER_PASS : USER_BARRIER;
}

/* What a draw or vkCmdClearAttachments does to the attachments of its subpass. It follows the draw's uses. */
typedef struct {
    Entry entry;
    const char *call;
    Effects effects;
    VkRect2D area;       /* of its pass; the replay sets it */
    VkClearRect cleared; /* if there is just one */
    bool is_clear;
    bool has_all_outputs; /* see ShaderUses */
} DrawEntry;

static inline VkImageAspectFlags draw_aspects(const DrawEntry *draw, Effects depth, Effects stencil)
{
    return (draw->effects & depth ? VK_IMAGE_ASPECT_DEPTH_BIT : 0U) |
           (draw->effects & stencil ? VK_IMAGE_ASPECT_STENCIL_BIT : 0U);
}

/* It includes a copy of the secondary command buffer's log. That is not walked again, but findings point into it. */
typedef struct {
    Entry entry;
    Ref buffer;
    uint32_t recording; /* see CommandBuffer */
    VkBool32 ended;     /* else its summary is not that of the copy */
    char log[];
} ExecuteEntry;

/* In an inherited pass, whose area is known only when the command buffer is executed. */
typedef struct {
    Entry entry;
    uint32_t index;
    VkClearRect rect;
} ClearEntry;

/* Queries that are written. An event counts as a pool of two: one for being set, and one for being reset. */
typedef struct {
    uint64_t handle;
    Kind kind;
    uint32_t first, count;
} QueryRange;

enum { QUERY_OF_SET_EVENT, QUERY_OF_RESET_EVENT, QUERIES_OF_EVENT };

typedef struct {
    Entry entry;
    QueryRange range;
} QueriesEntry;

/* They hold for the entries that follow. */
typedef struct {
    Entry entry;
    Labels labels;
} LabelsEntry;

/* On a device that records frames: the findings of the pass that was begun or inherited last. */
typedef struct {
    Entry entry;
    Marks marks;
} MarksEntry;

/* All zero is an empty one. */
typedef struct {
    Array entries;
    bool lost; /* it could not grow, so nothing can be told from it */
} Log;

/* Sets only the header. Null, and the log lost, if it cannot grow. */
static ALWAYS_INLINE void *log_add(Log *log, BlockCache *cache, EntryKind kind, size_t size, const Stack *stack)
{
    size = (size + 7) & ~(size_t)7;
    Entry *entry = array_add(&log->entries, cache, size);
    if (LIKELY(entry))
        *entry = (Entry){kind, (uint32_t)size, stack};
    else
        log->lost = true;
    return entry;
}

#define NO_ENTRY UINT32_MAX

/* Where something was recorded: the offsets of its entry and of the labels that were open, or NO_ENTRY. */
typedef struct {
    uint32_t entry, labels;
} LogPosition;

static inline void *log_entry(const Log *log, uint32_t offset)
{
    return log->entries.bytes + offset;
}

/* Null if there are none. */
static inline const Labels *log_labels(const Log *log, LogPosition position)
{
    return position.labels == NO_ENTRY ? NULL : &((const LabelsEntry *)log_entry(log, position.labels))->labels;
}

static inline void log_copy_labels(const Log *log, LogPosition position, Labels *copy)
{
    const Labels *labels = log_labels(log, position);
    copy->length = copy->count = copy->hidden = 0;
    if (labels)
        memcpy(copy, labels, labels_size(labels));
}
