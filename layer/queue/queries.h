/* Query pools and events: which batch has written each query last. A result that is available shows that this batch
 * has ended, and says nothing of later ones. */
#pragma once

#include "queue/schedule.h"

/* For an event too; see QueryRange. */
typedef struct {
    Object object;
    bool followed;   /* the layer sees every command that writes this type of query */
    uint32_t values; /* that a result has before its availability; 0 if that is not known */
    uint32_t count;
    struct Writer *writers[]; /* under the device's lock; null for a query that has not been written */
} QueryPool;

/* Each returns null when memory has run out. */
QueryPool *query_pool_new(const Device *device, const VkQueryPoolCreateInfo *info);
QueryPool *event_new(const Device *device);

extern const ObjectType query_pool_type;

/* For the rest, the caller holds the device's lock. */

/* For a command buffer of the batch that has this clock. */
void queries_write(Device *device, const Summary *summary, const Clock *clock);

/* What vkGetQueryPoolResults was given, and what it has returned. */
typedef struct {
    VkQueryPool pool;
    uint32_t first, count;
    size_t size;
    const void *data;
    VkDeviceSize stride;
    VkQueryResultFlags flags;
    bool all_ready;
} QueryResults;

void learn_from_queries(Device *device, const QueryResults *results);
void learn_from_event(Device *device, VkEvent handle, bool is_set);
