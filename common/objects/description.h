/* The one idea: what an imageless framebuffer must know of an attachment. A view derives its description, and a
 * framebuffer declares one. */
#pragma once

#include "base/compiler.h"
#include "base/vulkan.h"

#include <string.h>

typedef struct {
    uint64_t flags, usage;
    uint32_t width, height, layers;
    uint32_t format_count;
    const VkFormat *formats; /* in the record that holds the description, or in one that it keeps alive */
} Description;

_Static_assert(offsetof(Description, formats) == 32, "the numbers are compared and hashed as bytes, without padding");

bool description_lists(const Description *description, VkFormat format);

/* As sets: neither order nor repetition counts. */
bool description_same_formats(const Description *a, const Description *b);

static ALWAYS_INLINE bool description_equal(const Description *a, const Description *b)
{
    if (UNLIKELY(memcmp(a, b, offsetof(Description, formats)) != 0))
        return false;
    if (LIKELY(a->format_count == 1))
        return a->formats[0] == b->formats[0];
    return description_same_formats(a, b);
}

static inline VkRect2D box_for(const Description *description)
{
    return (VkRect2D){.extent = {description->width, description->height}};
}

/* Equal for equal descriptions. */
uint64_t description_hash(const Description *description, uint64_t seed);

/* Copies a description, with its formats to `*storage`, which it moves past them. */
void description_copy(Description *copy, const Description *description, VkFormat **storage);

/* Whether it needs the 64-bit structures to be declared. */
static inline bool description_is_wide(const Description *description)
{
    return (description->flags | description->usage) > UINT32_MAX;
}

typedef struct {
    VkImageCreateFlags2CreateInfoKHR flags;
    VkImageUsageFlags2CreateInfoKHR usage;
} WideBits;

/* Fills `info`, which may then point into `wide` and to the description's formats. */
void description_declare(const Description *description, VkFramebufferAttachmentImageInfo *info, WideBits *wide);
