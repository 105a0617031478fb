/* Images, the program's own and those of swapchains. */
#pragma once

#include "objects/accesses.h"
#include "objects/contents.h"
#include "objects/derivation.h"
#include "objects/records.h"
#include "objects/subresource_map.h"

/* Bytes [start, end) of one allocation. For the images of a swapchain, the unit is a whole image. */
typedef struct {
    uint64_t start, end; /* both 0 while the image is unbound, and when its place cannot be known */
    uint64_t memory;     /* the handle of the allocation or of the swapchain */
    uint32_t bucket;     /* below 64, and equal for equal handles */
} Binding;

static inline Binding binding_to(uint64_t memory, uint64_t start, uint64_t size)
{
    return (Binding){start, start + size, memory, map_hash(memory) % 64};
}

typedef struct {
    Object object;
    bool in_tile_heap;
    struct Image *first; /* the live attachment images that are bound to it; under the device's lock */
} Memory;

/* How far the layer can follow the layouts of an image. */
typedef enum {
    FOLLOW_NEVER,
    FOLLOW_BRIEFLY, /* others may change them: only within a command buffer, and until another such image is set */
    FOLLOW_ALWAYS,
} Following;

/* A view that the layer has made, to fill an image with poison. It lives as long as the image's record. */
typedef struct OwnView {
    struct OwnView *next;
    VkFormat format;
    uint32_t level, base_layer, layers;
    VkImageView handle;
    VkFramebuffer framebuffer; /* null with dynamic rendering */
} OwnView;

typedef struct Image {
    Object object;
    Binding binding;            /* set when the image is bound, which precedes its views */
    Memory *memory;             /* likewise; null if it has none, or several */
    struct Image *next, **link; /* in that memory's list */
    VkSampleCountFlagBits samples;
    bool on_swapchain;    /* its memory is a swapchain's */
    bool bound;           /* to any memory */
    bool in_tile_memory;  /* set with the binding */
    bool presentable;     /* a swapchain made it */
    bool inherits_handle; /* from an image of an older swapchain, which may still be alive */
    bool external;        /* its memory may come from outside */
    bool has_stencil_usage;
    bool empty_format_list; /* which Vulkan takes as no list */
    bool may_be_attachment;
    bool sliced;                /* a 3D image whose slices have layouts of their own */
    bool has_one_layer;         /* and one level */
    uint8_t aspects;            /* of its format */
    _Atomic uint8_t following;  /* changed under the device's lock */
    _Atomic bool shares_memory; /* with another render target; likewise */
    unsigned plain_layouts;     /* see layouts_plain_for */
    uint64_t layout_epoch;      /* see Device; under its lock */
    SubresourceMap layouts;     /* of an image that is followed always; all but its count and shift under that lock */
    uint64_t access_epoch;      /* like layout_epoch */
    AccessMap accesses;         /* that have been submitted; under that lock */
    uint64_t access_batch; /* the last of those, on that queue; UINT64_MAX once two queues have been at work together */
    uint32_t access_queue;
    uint64_t contents_epoch;   /* like layout_epoch */
    ContentsMap contents;      /* under that lock, like the next */
    bool owns_memory;          /* no other image has written to its memory since it did */
    _Atomic bool has_contents; /* the layer can see all that writes to it, outside open_to_writes */
    unsigned open_to_reads;    /* the layouts in which it may be read out of the layer's sight; see layout_bit */
    unsigned open_to_writes;
    OwnView *_Atomic own_views; /* any thread may add one at the front */
    VkImageType type;
    VkImageTiling tiling;
    VkFormat format;
    VkExtent3D extent;
    uint32_t levels, layers;
    uint64_t flags, usage, stencil_usage;
    uint32_t format_count; /* 0 without a format list */
    VkFormat formats[];
} Image;

static inline Following image_following(const Image *image)
{
    if (object_state(&image->object) & (OBJECT_UNCHECKED | OBJECT_SHARED))
        return FOLLOW_NEVER;
    return atomic_load_explicit(&image->following, memory_order_relaxed);
}

static inline bool image_shares_memory(const Image *image)
{
    return atomic_load_explicit(&image->shares_memory, memory_order_relaxed);
}

static inline bool image_lost_memory(const Image *image)
{
    return (object_state(&image->object) & (OBJECT_UNBACKED | OBJECT_SHARED)) == OBJECT_UNBACKED;
}

/* For an image that turns out to share its memory. The caller holds the device's lock. */
static inline void image_follow_briefly(Image *image)
{
    if (image_following(image) == FOLLOW_ALWAYS)
        atomic_store_explicit(&image->following, FOLLOW_BRIEFLY, memory_order_relaxed);
}

/* A 3D image has one layout for each level, unless it is sliced. */
static inline uint32_t image_layer_count(const Image *image)
{
    if (image->type == VK_IMAGE_TYPE_3D)
        return image->sliced ? image->extent.depth : 1;
    return image->layers;
}

/* By aspect, then by mip level, then by layer. Stencil comes after depth. */
static inline uint32_t subresource_number(const Image *image, VkImageAspectFlags aspect, uint32_t level, uint32_t layer)
{
    uint32_t plane = aspect == VK_IMAGE_ASPECT_STENCIL_BIT && image->aspects != VK_IMAGE_ASPECT_STENCIL_BIT;
    return (plane * image->levels + level) * image_layer_count(image) + layer;
}

static inline uint32_t subresource_count(const Image *image)
{
    return subresource_number(image, VK_IMAGE_ASPECT_STENCIL_BIT & image->aspects, image->levels, 0);
}

/* Each returns null when memory has run out. */
Image *image_new(const Device *device, Check *check, const VkImageCreateInfo *info);
Image *image_new_implied(const Device *device, Check *check, const VkSwapchainCreateInfoKHR *info);
Image *image_copy(const Device *device, const Image *original);

/* Whether they were created alike. */
bool image_equal(const Image *a, const Image *b);

/* After its binding has been set. The image keeps the memory's record alive. The caller holds the device's lock. */
void image_enter_memory(Image *image, Memory *memory);

extern const ObjectType image_type, memory_type;
