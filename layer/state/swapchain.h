/* Swapchains, which own their images. */
#pragma once

#include "state/image.h"

typedef struct {
    Object object;
    Image *implied; /* what each of its images is like; never published */
    /* Under the device's lock: the images that the program has asked for so far. */
    uint32_t image_count;
    Image **images;
} Swapchain;

/* Null when memory has run out. */
Swapchain *swapchain_new(const Device *device, Check *check, const VkSwapchainCreateInfoKHR *info);

/* Records what vkGetSwapchainImagesKHR returned. False when memory has run out. */
bool swapchain_add_images(Device *device, VkSwapchainKHR handle, uint32_t count, const VkImage *images);

extern const ObjectType swapchain_type;
