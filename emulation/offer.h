/* What the program learns of a physical device: the extension and its feature, without what cannot be emulated. */
#pragma once

#include "instance.h"

/* What the layers below and the driver have. */
typedef struct {
    bool emulated;        /* the layer offers the extension */
    bool native;          /* the driver has dynamic rendering itself */
    uint32_t api_version; /* the lower of the program's and the device's */
    VkExtent2D largest_framebuffer;
    uint32_t extension_count;
    VkExtensionProperties *extensions; /* null if the layer had no need to ask */
} Offer;

/* After a failure it is empty. Either way, offer_free ends it. */
VkResult offer_read(Offer *offer, const Instance *instance, VkPhysicalDevice physical);
void offer_free(Offer *offer, const Instance *instance);
bool offer_has(const Offer *offer, const char *extension);

/* The extensions that the emulation needs in that version of Vulkan: how many of needed_extensions. */
extern const char *const needed_extensions[];
uint32_t needed_extension_count(uint32_t api_version);

/* Whether a chain of features enables one that the layer hides. */
bool enables_hidden_feature(const void *chain);

/* Null for a command that this file does not hook. */
PFN_vkVoidFunction offer_hook(const Instance *instance, const char *name);
