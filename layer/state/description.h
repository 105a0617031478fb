/* The one idea: what an imageless framebuffer must know of an attachment. A view derives its description, and a
 * framebuffer declares one. */
#pragma once

#include "base/compiler.h"
#include "base/vulkan.h"

typedef struct {
    uint64_t flags, usage;
    uint32_t width, height, layers;
    uint32_t format_count;
    const VkFormat *formats; /* in the record that holds the description, or in one that it keeps alive */
} Description;

bool description_lists(const Description *description, VkFormat format);

/* As sets: neither order nor repetition counts. */
bool description_same_formats(const Description *a, const Description *b);

/* Everything but the formats themselves. */
static inline bool description_same_numbers(const Description *a, const Description *b)
{
    return ((a->flags ^ b->flags) | (a->usage ^ b->usage) | (a->width ^ b->width) | (a->height ^ b->height) |
            (a->layers ^ b->layers) | (a->format_count ^ b->format_count)) == 0;
}

static inline bool description_equal(const Description *a, const Description *b)
{
    if (!description_same_numbers(a, b))
        return false;
    for (uint32_t i = 0; i < a->format_count; i++)
        if (UNLIKELY(a->formats[i] != b->formats[i]))
            return description_same_formats(a, b);
    return true;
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
