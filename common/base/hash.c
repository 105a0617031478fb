#include "base/hash.h"

#include <string.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

Fingerprint hash_fingerprint(const void *data, size_t size)
{
    XXH128_hash_t hash = XXH3_128bits(data, size);
    return (Fingerprint){hash.low64, hash.high64};
}

uint64_t hash_bytes(const void *data, size_t size, uint64_t seed)
{
    return XXH3_64bits_withSeed(data, size, seed);
}

uint32_t hash_message_id(const char *id)
{
    return XXH32(id, strlen(id), 8);
}
