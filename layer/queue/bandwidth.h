/* Loads and stores that cost bandwidth on a tiled GPU and achieve nothing, and images that need no memory there.
 *
 * Each place in the program is counted as wasted or as used. It gets advice if it has never been used. */
#pragma once

#include "objects/image.h"

typedef enum { BANDWIDTH_OF_LOAD, BANDWIDTH_OF_STORE, BANDWIDTH_OF_IMAGE } BandwidthKind;

typedef struct {
    BandwidthKind kind;
    VkImageAspectFlags aspect;
    ContentsSite site; /* for an image, its creation */
    Labels labels;
    char name[SHORT_NAME_BYTES]; /* of the image, or empty */
    VkFormat format;
    VkExtent3D extent;
    uint32_t image;        /* the serial number of the last */
    uint64_t bytes, count; /* of all its loads or stores; for an image, its size */
    bool is_wasted, is_used;
} BandwidthCount;

typedef struct Bandwidth {
    Map numbers; /* by the key of a place */
    BandwidthCount *places;
    uint32_t count, capacity;
    uint64_t presents;
    bool is_full, has_advised;
} Bandwidth;

/* False when memory has run out. */
bool bandwidth_open(Device *device);
void bandwidth_close(Device *device);

/* The rest is for a device that has one. The caller holds its lock. */

typedef struct {
    const Image *image;
    uint32_t start, end; /* subresources of one aspect and one level */
    TexelBox box;
    bool is_first; /* of the parts of one load or store */
    const ContentsSite *site;
    const Labels *labels; /* optional */
} BandwidthPlace;

/* Counts its bytes. Returns the place's number, or 0 if there is no room for it. The next two accept that. */
COLD uint32_t bandwidth_add(Device *device, BandwidthKind kind, const BandwidthPlace *place);
COLD void bandwidth_use(Device *device, uint32_t number);
COLD void bandwidth_waste(Device *device, uint32_t number);
/* The places that have last had the image get no advice. */
COLD void bandwidth_spare(Device *device, const Image *image);
COLD void bandwidth_count_present(Device *device);
