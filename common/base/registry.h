/* Facts from the Vulkan registry: names, formats and the sizes of structures. */
#pragma once

#include "base/text.h"
#include "base/vulkan.h"

typedef struct {
    uint8_t width, height;
} Divisor;

typedef struct {
    uint32_t format;
    uint8_t bytes; /* of a texel block */
    bool depth, stencil;
    bool integer;   /* of a colour format */
    Divisor block;  /* of a compressed format, else zero */
    Divisor chroma; /* of planes 1 and 2 of a multi-planar format, else zero */
} FormatFacts;

/* All zero for a format that the table does not know. */
FormatFacts format_facts(VkFormat format);
/* Depth, stencil or both; else colour. */
VkImageAspectFlags format_aspects(VkFormat format);

/* For what may extend the parents in COPIED_CHAINS of tools/make_registry_table.py. 0 for anything else. */
size_t structure_size(VkStructureType type);
/* Whether it extends a part of a graphics pipeline, and has no pointer but pNext. */
bool structure_is_flat(VkStructureType type);

/* Whether the registry has the type, and does not let it extend the parent. Only for the parents in CHECKED_CHAINS of
 * tools/make_registry_table.py. */
bool structure_is_misplaced(VkStructureType parent, VkStructureType type);

/* Of an extension or a command. The tables hold these hashes. */
uint32_t name_hash(const char *name);
bool name_is_known(const char *name);
bool version_is_known(uint32_t version);

typedef enum {
    NAMES_FORMAT,
    NAMES_LAYOUT,
    NAMES_USAGE,
    NAMES_FLAGS,
    NAMES_STAGES,
    NAMES_ACCESS,
    NAMES_ASPECTS,
    NAMES_RESOLVE_MODE,
} Names;

typedef enum {
    SPELL_SHORT, /* COLOR_ATTACHMENT | SAMPLED */
    SPELL_AS_C,  /* VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT */
} Spelling;

/* A value that has no name comes out as a number. */
void text_add_named(Text *text, Names names, uint64_t value, Spelling spelling);
