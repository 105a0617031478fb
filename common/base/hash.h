/* The layer's uses of xxHash. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Wide enough to stand for the data itself. */
typedef struct {
    uint64_t low, high;
} Fingerprint;

Fingerprint hash_fingerprint(const void *data, size_t size);
uint64_t hash_bytes(const void *data, size_t size, uint64_t seed);

/* The messageIdNumber that the Khronos validation layer gives the same id. */
uint32_t hash_message_id(const char *id);

static inline bool fingerprint_equal(Fingerprint a, Fingerprint b)
{
    return a.low == b.low && a.high == b.high;
}
