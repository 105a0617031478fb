#include "framebuffers.h"

#include "base/hash.h"

/* These two are under the device's lock. A hash of 63 bits stands for the key. */

typedef struct {
    uint64_t hash;
    VkRenderPass handle;
    uint32_t framebuffers;
} Pass;

typedef struct Framebuffer {
    uint64_t hash;
    uint32_t references;
    Pass *pass;
    ClassicBegin begin;
} Framebuffer;

typedef struct PoolEntry {
    struct PoolEntry *next;
    uint64_t hash;
    Span span;
    ClassicBegin begin;
    Framebuffer *framebuffer;
    size_t key_size;
    uint64_t key[];
} PoolEntry;

static void pass_release(Device *device, Pass *pass)
{
    if (--pass->framebuffers)
        return;
    map_remove(&device->passes, pass->hash);
    device->next.DestroyRenderPass(device->handle, pass->handle, NULL);
    memory_free(&device->allocator, pass);
}

static VkResult pass_take(Device *device, const PassKey *key, Pass **out)
{
    uint64_t hash = hash_bytes(key, sizeof *key, 0) | 1;
    Pass *pass = map_find(&device->passes, hash);
    if (pass) {
        pass->framebuffers++;
        *out = pass;
        return VK_SUCCESS;
    }
    pass = memory_take(&device->allocator, sizeof *pass);
    if (!pass)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    *pass = (Pass){.hash = hash, .framebuffers = 1};
    VkResult result = pass_create(device, key, &pass->handle);
    if (result != VK_SUCCESS) {
        memory_free(&device->allocator, pass);
        return result;
    }
    if (!map_put(&device->passes, &device->allocator, hash, pass)) {
        pass_release(device, pass);
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    *out = pass;
    return VK_SUCCESS;
}

static uint32_t smaller(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

/* As large as its views allow, so that it serves every render area. */
static VkResult create_in_driver(const Device *device, const TargetKey *key, const Translation *translation,
                                 ClassicBegin *begin)
{
    VkFramebufferAttachmentImageInfo infos[SLOT_COUNT];
    WideBits wide[SLOT_COUNT];
    VkExtent2D size = device->abilities.largest_framebuffer;
    uint32_t count = 0;
    for (uint32_t slot = 0; slot < SLOT_COUNT; slot++) {
        if (!translation->views[slot])
            continue;
        const Description *description = &translation->views[slot]->description;
        description_declare(description, &infos[count], &wide[count]);
        size = (VkExtent2D){smaller(size.width, description->width), smaller(size.height, description->height)};
        count++;
    }
    size = key->size.width ? key->size : size;
    const VkFramebufferAttachmentsCreateInfo declarations = {VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO,
                                                             NULL, count, infos};
    const VkFramebufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                          .pNext = count ? &declarations : NULL,
                                          .flags = count ? VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT : 0,
                                          .renderPass = begin->pass,
                                          .attachmentCount = count,
                                          .width = size.width,
                                          .height = size.height,
                                          .layers = key->layers};
    VkFramebuffer made;
    VkResult result = device->next.CreateFramebuffer(device->handle, &info, NULL, &made);
    begin->framebuffer = result == VK_SUCCESS ? made : VK_NULL_HANDLE;
    return result;
}

/* Accepts null, and one that is half built. */
static void framebuffer_release(Device *device, Framebuffer *framebuffer)
{
    if (!framebuffer || --framebuffer->references)
        return;
    map_remove(&device->framebuffers, framebuffer->hash);
    if (framebuffer->begin.framebuffer)
        device->next.DestroyFramebuffer(device->handle, framebuffer->begin.framebuffer, NULL);
    if (framebuffer->pass)
        pass_release(device, framebuffer->pass);
    memory_free(&device->allocator, framebuffer);
}

/* Its one reference is that of the ring, which keeps it for programs whose pools do not last. */
static VkResult framebuffer_add(Device *device, const TargetKey *key, uint64_t hash, const Translation *translation,
                                const CompatiblePass *compatible, Framebuffer **out)
{
    Framebuffer *framebuffer = memory_take(&device->allocator, sizeof *framebuffer);
    if (!framebuffer)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    *framebuffer =
        (Framebuffer){.hash = hash,
                      .references = 1,
                      .begin = {.compatible = compatible, .before = translation->before, .after = translation->after}};
    VkResult result = pass_take(device, &translation->pass, &framebuffer->pass);
    if (result == VK_SUCCESS) {
        framebuffer->begin.pass = framebuffer->pass->handle;
        result = create_in_driver(device, key, translation, &framebuffer->begin);
    }
    if (result == VK_SUCCESS && !map_put(&device->framebuffers, &device->allocator, hash, framebuffer))
        result = VK_ERROR_OUT_OF_HOST_MEMORY;
    if (result != VK_SUCCESS) {
        framebuffer_release(device, framebuffer);
        return result;
    }
    Framebuffer **place = &device->newest_framebuffers[device->framebuffers_made++ % MAX_CACHED_FRAMEBUFFERS];
    framebuffer_release(device, *place);
    *out = *place = framebuffer;
    return VK_SUCCESS;
}

static VkResult framebuffer_take(Device *device, const Target *target, Framebuffer **out)
{
    Translation translation;
    const CompatiblePass *compatible;
    target_translate(target, &device->abilities, &translation);
    VkResult result = compatible_pass_get(device, &translation.pass, &compatible);
    if (result != VK_SUCCESS)
        return result;
    uint64_t hash = hash_bytes(&target->key, target_key_size(&target->key), 0) | 1;
    lock_take(&device->lock);
    *out = map_find(&device->framebuffers, hash);
    if (!*out)
        result = framebuffer_add(device, &target->key, hash, &translation, compatible, out);
    if (result == VK_SUCCESS)
        (*out)->references++;
    lock_release(&device->lock);
    return result;
}

static bool may_be_named(const PoolCache *cache, Span span)
{
    for (const CacheUser *user = cache->users; user; user = user->next)
        if (user->span.first <= span.last && span.first <= user->span.last)
            return true;
    return false;
}

void pool_cache_sweep(Device *device, PoolCache *cache)
{
    for (size_t i = 0; i < COUNT_OF(cache->buckets); i++) {
        for (PoolEntry **link = &cache->buckets[i], *entry; (entry = *link);) {
            if (may_be_named(cache, entry->span)) {
                link = &entry->next;
                continue;
            }
            *link = entry->next;
            cache->count--;
            lock_take(&device->lock);
            framebuffer_release(device, entry->framebuffer);
            lock_release(&device->lock);
            memory_free(cache->allocator, entry);
        }
    }
    cache->kept = cache->count;
}

static PoolEntry **bucket_for(PoolCache *cache, uint64_t hash)
{
    return &cache->buckets[hash >> (64 - POOL_BUCKET_BITS)];
}

static COLD NOINLINE VkResult add_entry(Device *device, PoolCache *cache, const Target *target, PoolEntry **out)
{
    if (cache->count >= MAX_CACHED_FRAMEBUFFERS && cache->count >= 2 * cache->kept)
        pool_cache_sweep(device, cache);
    size_t size = target_key_size(&target->key);
    PoolEntry *entry = memory_take(cache->allocator, sizeof *entry + size);
    VkResult result = entry ? framebuffer_take(device, target, &entry->framebuffer) : VK_ERROR_OUT_OF_HOST_MEMORY;
    if (result != VK_SUCCESS) {
        memory_free(cache->allocator, entry);
        return result;
    }
    entry->hash = target->hash;
    entry->span.first = cache->clock + 1;
    entry->begin = entry->framebuffer->begin;
    entry->key_size = size;
    memcpy(entry->key, &target->key, size);
    entry->next = *bucket_for(cache, target->hash);
    *out = *bucket_for(cache, target->hash) = entry;
    cache->count++;
    return VK_SUCCESS;
}

VkResult pool_cache_get(Device *device, PoolCache *cache, CacheUser *user, const Target *target,
                        const ClassicBegin **out)
{
    size_t size = target_key_size(&target->key);
    PoolEntry *entry = *bucket_for(cache, target->hash);
    while (entry &&
           (entry->hash != target->hash || entry->key_size != size || memcmp(entry->key, &target->key, size) != 0))
        entry = entry->next;
    VkResult result = LIKELY(entry) ? VK_SUCCESS : add_entry(device, cache, target, &entry);
    if (UNLIKELY(result != VK_SUCCESS))
        return result;
    user->span.last = entry->span.last = ++cache->clock;
    if (!user->span.first)
        user->span.first = cache->clock;
    *out = &entry->begin;
    return VK_SUCCESS;
}

void framebuffers_end(Device *device)
{
    for (size_t i = 0; i < MAX_CACHED_FRAMEBUFFERS; i++)
        framebuffer_release(device, device->newest_framebuffers[i]);
}
