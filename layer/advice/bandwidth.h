/* Loads and stores that cost bandwidth on a tiled GPU and achieve nothing, and images that need no memory there.
 *
 * Each place in the program is counted as wasted or as used. It gets advice if it has never been used. */
#pragma once

#include "objects/image.h"

/* False when memory has run out. */
bool bandwidth_open(Device *device);
void bandwidth_close(Device *device);

/* The rest is for a device that has one. The caller holds its lock. */

typedef enum { BANDWIDTH_OF_LOAD, BANDWIDTH_OF_STORE, BANDWIDTH_OF_IMAGE } BandwidthKind;

typedef struct {
    const Image *image;
    uint32_t subresource;
    const ContentsSite *site;
    const Labels *labels; /* optional */
} BandwidthPlace;

/* The place's number, or 0 if there is no room for it. The next two accept that. */
COLD uint32_t bandwidth_find(Device *device, BandwidthKind kind, const BandwidthPlace *place);
COLD void bandwidth_use(Device *device, uint32_t number);
/* For a box in each of the subresources [start, end). */
COLD void bandwidth_waste(Device *device, uint32_t number, const Image *image, uint32_t start, uint32_t end,
                          TexelBox box);
COLD void bandwidth_count_present(Device *device);

/* At the end of the device or of the process, without its lock: a note for each place, the largest first. */
COLD void bandwidth_advise(const Check *check, Device *device);
