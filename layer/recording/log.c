#include "recording/log.h"

#include <string.h>

bool log_grow(Log *log, const Allocator *allocator, size_t more)
{
    size_t capacity = log->capacity ? log->capacity : 512;
    while (capacity < log->length + more)
        capacity *= 2;
    char *bytes = !log->lost && capacity <= (size_t)MAX_LOG_MEBIBYTES << 20 ? memory_take(allocator, capacity) : NULL;
    if (!bytes) {
        log->lost = true;
        return false;
    }
    if (log->bytes)
        memcpy(bytes, log->bytes, log->length);
    memory_free(allocator, log->bytes);
    log->bytes = bytes;
    log->capacity = (uint32_t)capacity;
    return true;
}

void log_add_labels(Log *log, const Allocator *allocator, const Labels *labels)
{
    size_t size = offsetof(Labels, text) + labels->length;
    char *entry = log_add(log, allocator, ENTRY_LABELS, offsetof(LabelsEntry, labels) + size, NULL);
    if (entry)
        memcpy(entry + offsetof(LabelsEntry, labels), labels, size);
}

void log_add_log(Log *log, const Allocator *allocator, const Log *other)
{
    log->lost |= other->lost;
    log->expects |= other->expects;
    if (!other->length || (other->length > log->capacity - log->length && !log_grow(log, allocator, other->length)))
        return;
    memcpy(log->bytes + log->length, other->bytes, other->length);
    log->length += other->length;
}
