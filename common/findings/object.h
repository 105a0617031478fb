/* What every record of a Vulkan object starts with. objects/records.h owns their life; findings name them. */
#pragma once

#include "stack/stack.h"

#include <stdatomic.h>

typedef enum {
    KIND_IMAGE,
    KIND_VIEW,
    KIND_RENDER_PASS,
    KIND_FRAMEBUFFER,
    KIND_SWAPCHAIN,
    KIND_MEMORY,
    KIND_COMMAND_POOL, /* this and the rest are no part of an attachment */
    KIND_COMMAND_BUFFER,
    KIND_PIPELINE,
    KIND_FENCE,
    KIND_SEMAPHORE,
    KIND_QUERY_POOL,
    KIND_EVENT,
    KIND_SHADER_MODULE, /* this and the rest keep no names */
    KIND_SHADER_OBJECT,
    KIND_SET_LAYOUT,
    KIND_PIPELINE_LAYOUT,
    KIND_DESCRIPTOR_POOL,
    KIND_DESCRIPTOR_SET,
    KIND_UPDATE_TEMPLATE,
    KIND_COUNT,
} Kind;

enum {
    OBJECT_DESTROYED = 1, /* by the program; the record lives on because another refers to it */
    OBJECT_UNCHECKED = 2, /* the record is incomplete, or may describe another object: no rule may rely on it */
    OBJECT_SHARED = 4,    /* the driver gave its handle to more than one object */
    OBJECT_UNBACKED = 8,  /* an image whose memory has been freed */
};

typedef struct {
    uint64_t handle;
    char *name;           /* optional; under the reporter's lock of names */
    const Stack *created; /* null without call_sites */
    uint32_t references;  /* under the device's lock */
    uint32_t serial;      /* tells it from earlier objects with its handle; not 0 once it is published */
    uint16_t creations;   /* live objects behind the handle, under the device's lock; UINT16_MAX is for ever */
    uint8_t kind;
    _Atomic uint8_t state;
    struct PendingUse *pending; /* under the device's lock */
} Object;

static inline unsigned object_state(const Object *object)
{
    return atomic_load_explicit(&object->state, memory_order_relaxed);
}

/* The caller holds the device's lock, or has not published the record yet. */
static inline void object_mark(Object *object, unsigned bits)
{
    atomic_store_explicit(&object->state, (uint8_t)(object_state(object) | bits), memory_order_relaxed);
}

typedef struct {
    const char *word;     /* "view" */
    const char *type;     /* "VkImageView" */
    const char *creation; /* "vkCreateImageView" */
    VkObjectType utils_type;
    VkDebugReportObjectTypeEXT report_type;
} KindNames;

extern const KindNames kind_names[KIND_COUNT];
