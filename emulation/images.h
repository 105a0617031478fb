/* The images and views that can be attachments. Others have no record. */
#pragma once

#include "device.h"
#include "objects/description.h"

/* It does not change, and needs no other record. */
typedef struct {
    uint32_t creations; /* a driver may give equal objects one handle; under the device's lock */
    uint64_t hash;      /* stands for all that follows */
    VkFormat format;
    VkSampleCountFlagBits samples;
    Description description;
    VkFormat formats[];
} View;

static ALWAYS_INLINE const View *view_find(const Device *device, VkImageView handle)
{
    return map_find(&device->views, HANDLE_BITS(handle));
}

PFN_vkVoidFunction images_hook(const char *name);
void images_end(Device *device);
