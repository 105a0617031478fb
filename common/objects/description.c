#include "objects/description.h"

#include "base/hash.h"

bool description_lists(const Description *description, VkFormat format)
{
    for (uint32_t i = 0; i < description->format_count; i++)
        if (description->formats[i] == format)
            return true;
    return false;
}

static bool lists_all_of(const Description *a, const Description *b)
{
    for (uint32_t i = 0; i < b->format_count; i++)
        if (!description_lists(a, b->formats[i]))
            return false;
    return true;
}

bool description_same_formats(const Description *a, const Description *b)
{
    if (a->format_count == b->format_count && memcmp(a->formats, b->formats, a->format_count * sizeof(VkFormat)) == 0)
        return true;
    return lists_all_of(a, b) && lists_all_of(b, a);
}

uint64_t description_hash(const Description *description, uint64_t seed)
{
    uint64_t formats = 0; /* a signature of the set */
    for (uint32_t i = 0; i < description->format_count; i++)
        formats |= UINT64_C(1) << ((uint32_t)description->formats[i] % 61);
    return hash_bytes(description, offsetof(Description, formats), seed + formats);
}

void description_copy(Description *copy, const Description *description, VkFormat **storage)
{
    *copy = *description;
    copy->formats = *storage;
    for (uint32_t i = 0; i < description->format_count; i++)
        *(*storage)++ = description->formats[i];
}

/* Bits past the 32nd can only have come through VK_KHR_extended_flags, so the device has it then. */
void description_declare(const Description *description, VkFramebufferAttachmentImageInfo *info, WideBits *wide)
{
    *info = (VkFramebufferAttachmentImageInfo){.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENT_IMAGE_INFO,
                                               .flags = (VkFlags)description->flags,
                                               .usage = (VkFlags)description->usage,
                                               .width = description->width,
                                               .height = description->height,
                                               .layerCount = description->layers,
                                               .viewFormatCount = description->format_count,
                                               .pViewFormats = description->formats};
    if (description_is_wide(description)) {
        *wide = (WideBits){{STYPE_IMAGE_CREATE_FLAGS_2, NULL, description->flags},
                           {STYPE_IMAGE_USAGE_FLAGS_2, description->flags ? &wide->flags : NULL, description->usage}};
        info->pNext = &wide->usage;
    }
}
