/* The contents of render targets, as the batches that can run leave them. The caller holds the device's lock. */
#pragma once

#include "queue/schedule.h"
#include "replay/contents.h"

/* A read of undefined contents. It is reported once the lock is released, so it has copies of all that it needs. */
typedef struct LostContents {
    struct LostContents *next;
    Ref image, buffer; /* a present has no buffer */
    uint32_t subresource;
    Contents contents;
    ContentsSite read;
    Labels labels, rendered_labels, discarded_labels;
    const void *place; /* the address of its entry in the log */
} LostContents;

/* Before the command buffer's layouts are applied. */
void contents_apply(Device *device, const CommandBuffer *buffer);
/* Each accepts a null image. */
void contents_present(Device *device, Image *image, const Submitter *submitter);
void contents_forget(Device *device, Image *image);
