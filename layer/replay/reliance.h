/* Whether other commands rely on the layout that one command has found wrong. Its fix must not break them. */
#pragma once

#include "recording/log.h"

typedef enum {
    RELIED_ON_BY_NOTHING, /* that the log shows */
    RELIED_ON_IN_PASS,    /* so no barrier can come between the two */
    RELIED_ON_LATER,
} Reliance;

/* Looks at the entries from `offset` on, until one changes the layout. */
COLD Reliance reliance_on(const Device *device, const Log *log, uint32_t offset, const Image *image, Subresources part,
                          VkImageLayout layout);
