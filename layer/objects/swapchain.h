/* Swapchains, which own their images. */
#pragma once

#include "objects/clock.h"
#include "objects/image.h"

/* Whether the program holds an image. */
typedef struct {
    enum { NEVER_ACQUIRED, ACQUIRED, PRESENTED, RELEASED } state;
    const Stack *stack; /* of the call that has given it back */
} Acquisition;

typedef struct {
    Object object;
    Image *implied; /* what each of its images is like; never published */
    bool shared;    /* its one image stays acquired when it is presented */
    /* Under the device's lock: the images that the program has asked for so far. */
    uint32_t image_count;
    Image **images;
    uint32_t acquisition_count, acquisition_capacity;
    Acquisition *acquisitions; /* up to the highest index that has been acquired */
    bool acquisitions_lost;    /* memory has run out */
    Clock presents[16];        /* what the presents of each image have waited for; later images share them */
    uint64_t present_count;
    struct {
        uint64_t id; /* 0 if it has none */
        Clock clock;
    } latest[16]; /* the last presents, by their number */
} Swapchain;

static inline Clock *swapchain_presents(Swapchain *swapchain, uint64_t image)
{
    return &swapchain->presents[image % COUNT_OF(swapchain->presents)];
}

/* Null if the program has not asked for it. */
static inline Image *swapchain_image(const Swapchain *swapchain, uint64_t index)
{
    return index < swapchain->image_count ? swapchain->images[index] : NULL;
}

/* For a swapchain to whose memory other images are bound. The caller holds the device's lock. */
void swapchain_follow_briefly(Swapchain *swapchain);

/* Null when memory has run out. */
Swapchain *swapchain_new(const Device *device, Check *check, const VkSwapchainCreateInfoKHR *info);

/* Records what vkGetSwapchainImagesKHR returned. False when memory has run out. */
bool swapchain_add_images(Device *device, VkSwapchainKHR handle, uint32_t count, const VkImage *images);

extern const ObjectType swapchain_type;
