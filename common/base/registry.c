#include "base/registry.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    uint64_t value;
    const char *name; /* without its prefix */
} Name;

typedef struct {
    uint32_t first, second;
} Pair;

typedef struct {
    uint32_t type, size;
} StructureSize;

#if UINTPTR_MAX > UINT32_MAX
#define SIZE(wide, narrow, narrow_packed) (wide)
#elif defined(__i386__)
#define SIZE(wide, narrow, narrow_packed) (narrow_packed)
#else
#define SIZE(wide, narrow, narrow_packed) (narrow)
#endif

#include "base/registry_table.inc"

typedef struct {
    const Name *names;
    size_t count;
    const char *prefix;
    bool bits;
} NameGroup;

static const NameGroup groups[] = {
    [NAMES_FORMAT] = {format_names, COUNT_OF(format_names), "VK_FORMAT_", false},
    [NAMES_LAYOUT] = {layout_names, COUNT_OF(layout_names), "VK_IMAGE_LAYOUT_", false},
    [NAMES_USAGE] = {usage_names, COUNT_OF(usage_names), "VK_IMAGE_USAGE_", true},
    [NAMES_FLAGS] = {flag_names, COUNT_OF(flag_names), "VK_IMAGE_CREATE_", true},
    [NAMES_STAGES] = {stage_names, COUNT_OF(stage_names), "VK_PIPELINE_STAGE_2_", true},
    [NAMES_ACCESS] = {access_names, COUNT_OF(access_names), "VK_ACCESS_2_", true},
    [NAMES_ASPECTS] = {aspect_names, COUNT_OF(aspect_names), "VK_IMAGE_ASPECT_", true},
    [NAMES_RESOLVE_MODE] = {mode_names, COUNT_OF(mode_names), "VK_RESOLVE_MODE_", true},
};

/* For tables that are sorted by a leading uint32_t. */
static int compare_keys(const void *key, const void *element)
{
    uint32_t a = *(const uint32_t *)key;
    uint32_t b = *(const uint32_t *)element;
    return (a > b) - (a < b);
}

FormatFacts format_facts(VkFormat format)
{
    const FormatFacts *facts =
        bsearch(&(uint32_t){format}, format_table, COUNT_OF(format_table), sizeof *format_table, compare_keys);
    return facts ? *facts : (FormatFacts){0};
}

VkImageAspectFlags format_aspects(VkFormat format)
{
    FormatFacts facts = format_facts(format);
    VkFlags aspects =
        (facts.depth ? VK_IMAGE_ASPECT_DEPTH_BIT : 0U) | (facts.stencil ? VK_IMAGE_ASPECT_STENCIL_BIT : 0U);
    return aspects ? aspects : VK_IMAGE_ASPECT_COLOR_BIT;
}

size_t structure_size(VkStructureType type)
{
    if (type == VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO)
        return sizeof(VkLayerDeviceCreateInfo);
    for (size_t i = 0; i < COUNT_OF(structure_sizes); i++)
        if (structure_sizes[i].type == (uint32_t)type)
            return structure_sizes[i].size;
    return 0;
}

bool structure_is_flat(VkStructureType type)
{
    for (size_t i = 0; i < COUNT_OF(flat_structures); i++)
        if (flat_structures[i] == (uint32_t)type)
            return true;
    return false;
}

bool structure_is_misplaced(VkStructureType parent, VkStructureType type)
{
    for (size_t i = 0; i < COUNT_OF(structure_extensions); i++)
        if (structure_extensions[i].first == (uint32_t)parent && structure_extensions[i].second == (uint32_t)type)
            return false;
    for (size_t i = 0; i < COUNT_OF(structure_type_ranges); i++)
        if (structure_type_ranges[i].first <= (uint32_t)type && (uint32_t)type <= structure_type_ranges[i].second)
            return true;
    return false;
}

uint32_t name_hash(const char *name)
{
    uint32_t hash = 2166136261U;
    for (; *name; name++)
        hash = (hash ^ (unsigned char)*name) * 16777619U;
    return hash;
}

bool name_is_known(const char *name)
{
    uint32_t hash = name_hash(name);
    return bsearch(&hash, name_hashes, COUNT_OF(name_hashes), sizeof *name_hashes, compare_keys);
}

bool version_is_known(uint32_t version)
{
    return version < VK_MAKE_API_VERSION(0, 1, REGISTRY_MINOR_VERSION + 1, 0);
}

static void add_one(Text *text, const NameGroup *group, uint64_t value, Spelling spelling)
{
    const char *name = NULL;
    for (size_t i = 0; i < group->count && !name; i++)
        if (group->names[i].value == value)
            name = group->names[i].name;

    if (!name) {
        text_add(text, group->bits ? "0x%" PRIx64 : "%" PRIu64, value);
    } else if (spelling == SPELL_AS_C) {
        text_add(text, "%s%s", group->prefix, name);
    } else {
        const char *suffix = group->bits ? strstr(name, "_BIT") : NULL;
        text_add_bytes(text, name, suffix ? (size_t)(suffix - name) : strlen(name));
    }
}

void text_add_named(Text *text, Names names, uint64_t value, Spelling spelling)
{
    const NameGroup *group = &groups[names];
    if (!group->bits) {
        add_one(text, group, value, spelling);
        return;
    }
    if (!value)
        text_add(text, "0");
    for (uint64_t left = value; left; left &= left - 1) {
        if (left != value)
            text_add(text, " | ");
        add_one(text, group, left & (~left + 1), spelling);
    }
}
