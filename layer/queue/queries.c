#include "queue/queries.h"

/* A batch, shared by the queries that it has written. */
typedef struct Writer {
    uint32_t references;
    Clock clock;
} Writer;

static QueryPool *pool_new(const Device *device, Kind kind, uint32_t count)
{
    size_t size = (size_t)count * sizeof(Writer *);
    QueryPool *pool = size / sizeof(Writer *) == count && size < SIZE_MAX / 2
                          ? object_new_inner(device, kind, sizeof *pool + size)
                          : NULL;
    if (pool) {
        *pool = (QueryPool){.object = pool->object, .followed = true, .count = count};
        memset(pool->writers, 0, size);
    }
    return pool;
}

QueryPool *event_new(const Device *device)
{
    return pool_new(device, KIND_EVENT, QUERIES_OF_EVENT);
}

/* Video commands can write theirs through a structure. A type that is newer than the layer may have its own command. */
static bool is_followed(VkQueryType type, uint32_t *values)
{
    *values = 1;
    switch (type) {
    case VK_QUERY_TYPE_TRANSFORM_FEEDBACK_STREAM_EXT:
        *values = 2;
        return true;
    case VK_QUERY_TYPE_PIPELINE_STATISTICS:
    case VK_QUERY_TYPE_PERFORMANCE_QUERY_KHR:
    case VK_QUERY_TYPE_PERFORMANCE_QUERY_INTEL:
        *values = 0;
        return true;
    case VK_QUERY_TYPE_OCCLUSION:
    case VK_QUERY_TYPE_TIMESTAMP:
    case VK_QUERY_TYPE_PRIMITIVES_GENERATED_EXT:
    case VK_QUERY_TYPE_MESH_PRIMITIVES_GENERATED_EXT:
    case VK_QUERY_TYPE_ACCELERATION_STRUCTURE_COMPACTED_SIZE_KHR:
    case VK_QUERY_TYPE_ACCELERATION_STRUCTURE_COMPACTED_SIZE_NV:
    case VK_QUERY_TYPE_ACCELERATION_STRUCTURE_SERIALIZATION_SIZE_KHR:
    case VK_QUERY_TYPE_ACCELERATION_STRUCTURE_SERIALIZATION_BOTTOM_LEVEL_POINTERS_KHR:
    case VK_QUERY_TYPE_ACCELERATION_STRUCTURE_SIZE_KHR:
    case VK_QUERY_TYPE_MICROMAP_SERIALIZATION_SIZE_EXT:
    case VK_QUERY_TYPE_MICROMAP_COMPACTED_SIZE_EXT:
        return true;
    default:
        return false;
    }
}

QueryPool *query_pool_new(const Device *device, const VkQueryPoolCreateInfo *info)
{
    QueryPool *pool = pool_new(device, KIND_QUERY_POOL, info->queryCount);
    if (!pool)
        return NULL;
    pool->followed = is_followed(info->queryType, &pool->values);
    if (info->queryType == VK_QUERY_TYPE_PIPELINE_STATISTICS)
        for (VkFlags left = info->pipelineStatistics; left; left &= left - 1)
            pool->values++;
    return pool;
}

static void set_writer(Device *device, Writer **slot, Writer *writer)
{
    if (writer)
        writer->references++;
    if (*slot && --(*slot)->references == 0)
        block_give(&device->blocks, *slot, sizeof(Writer));
    *slot = writer;
}

void queries_write(Device *device, const Summary *summary, const Clock *clock)
{
    const Array *ranges = &summary->arrays[SUMMARY_QUERIES];
    if (LIKELY(!ranges->length))
        return;
    Writer *writer = block_take(&device->blocks, sizeof *writer);
    if (!writer) {
        schedule_learn(device->schedule, clock);
        schedule_lose(device->schedule, LOSS_MEMORY);
        return;
    }
    *writer = (Writer){1, *clock};
    for (uint32_t i = 0; i < ARRAY_COUNT(*ranges, QueryRange); i++) {
        const QueryRange *range = &ARRAY_ITEMS(*ranges, QueryRange)[i];
        QueryPool *pool = object_find(device, range->kind, range->handle);
        uint32_t count = pool ? count_within(range->first, range->count, pool->count) : 0;
        /* If one command buffer resets an event and then sets it, only the second status shows anything. */
        if (count && range->kind == KIND_EVENT && pool->writers[QUERY_OF_RESET_EVENT] == writer)
            set_writer(device, &pool->writers[QUERY_OF_RESET_EVENT], NULL);
        for (uint32_t query = 0; query < count; query++)
            set_writer(device, &pool->writers[range->first + query], writer);
    }
    set_writer(device, &writer, NULL);
}

static void learn_anything(Device *device, Loss why)
{
    if (schedule_learn_all(device->schedule))
        schedule_lose(device->schedule, why);
}

static bool is_available(const QueryPool *pool, const QueryResults *results, uint32_t index)
{
    size_t width = results->flags & VK_QUERY_RESULT_64_BIT ? 8 : 4;
    uint64_t offset = index * results->stride + pool->values * width;
    uint64_t available = 0;
    if (!(results->flags & VK_QUERY_RESULT_WITH_AVAILABILITY_BIT))
        return results->all_ready;
    if (!pool->values || !results->data || offset > results->size || width > results->size - offset)
        return true;
    memcpy(&available, (const char *)results->data + offset, width);
    return available;
}

void learn_from_queries(Device *device, const QueryResults *results)
{
    const QueryPool *pool = object_find(device, KIND_QUERY_POOL, HANDLE_BITS(results->pool));
    if (!pool || !pool->followed || object_state(&pool->object)) {
        learn_anything(device, LOSS_UNFOLLOWED_QUERY);
        return;
    }
    const Writer *last = NULL;
    for (uint32_t i = 0, count = count_within(results->first, results->count, pool->count); i < count; i++) {
        const Writer *writer = pool->writers[results->first + i];
        if ((writer && writer == last) || !is_available(pool, results, i))
            continue;
        if (writer)
            schedule_learn(device->schedule, &writer->clock);
        else if (device->abilities.newer) /* a command that the layer does not know has written it */
            learn_anything(device, LOSS_UNFOLLOWED_QUERY);
        last = writer;
    }
}

void learn_from_event(Device *device, VkEvent handle, bool is_set)
{
    const QueryPool *event = object_find(device, KIND_EVENT, HANDLE_BITS(handle));
    const Writer *writer = event ? event->writers[is_set ? QUERY_OF_SET_EVENT : QUERY_OF_RESET_EVENT] : NULL;
    if (!event || object_state(&event->object) || unknown_commands_may(device, MAY_CHANGE_LAYOUTS))
        learn_anything(device, LOSS_UNFOLLOWED_QUERY);
    else if (writer)
        schedule_learn(device->schedule, &writer->clock);
}

static void let_go(Device *device, Object *object)
{
    QueryPool *pool = (QueryPool *)object;
    for (uint32_t i = 0; i < pool->count; i++)
        set_writer(device, &pool->writers[i], NULL);
}

const ObjectType query_pool_type = {.let_go = let_go};
