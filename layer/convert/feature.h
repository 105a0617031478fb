/* Switching imageless framebuffers on for a program that did not. Its own structures are never changed. */
#pragma once

#include "objects/device.h"

/* A create info to send down in place of the program's, and the memory that it points into. */
typedef struct {
    union {
        VkInstanceCreateInfo instance;
        VkDeviceCreateInfo device;
    } info;
    union {
        VkPhysicalDeviceImagelessFramebufferFeatures own;
        VkPhysicalDeviceVulkan12Features core;
    } features;
    const char **extensions;
    uint64_t *chain;
} Amendment;

/* These start a zeroed amendment from the program's create info. Where they fail, it is an unchanged copy. */
void amend_instance(Amendment *amendment, const Instance *instance, const VkInstanceCreateInfo *info);

/* False, after a note that says why, if the device cannot convert. */
bool amend_device(Amendment *amendment, const Device *device, const VkDeviceCreateInfo *info);

void amendment_free(Amendment *amendment, const Allocator *allocator);
