#include "objects/render_pass.h"

#include <string.h>

int fact_compare(const void *a, const void *b)
{
    const Fact *first = a;
    const Fact *second = b;
    uint64_t left = (uint64_t)first->kind << 48 | (uint64_t)first->index << 16 | first->slot;
    uint64_t right = (uint64_t)second->kind << 48 | (uint64_t)second->index << 16 | second->slot;
    return (left > right) - (left < right);
}

static bool equal(const Object *first, const Object *second)
{
    const RenderPass *a = (const RenderPass *)first;
    const RenderPass *b = (const RenderPass *)second;
    /* The attachments were zeroed, padding included, before they were filled. */
    return passes_alike(a, b, ALIKE_TO_SHARE) && a->clear_count == b->clear_count &&
           a->not_understood == b->not_understood && a->attachment_count == b->attachment_count &&
           memcmp(a->uses, b->uses, a->attachment_count * sizeof(AttachmentUse)) ==
               0 && // NOLINT(bugprone-suspicious-memory-comparison)

           memcmp(a->attachments, b->attachments, // NOLINT(bugprone-suspicious-memory-comparison)
                  a->attachment_count * sizeof(AttachmentDescription)) == 0;
}

static void clear(const Device *device, Object *pass)
{
    if (((RenderPass *)pass)->clearing)
        device->next.DestroyRenderPass(device->handle, ((RenderPass *)pass)->clearing, NULL);
    memory_free(&device->allocator, ((RenderPass *)pass)->facts);
    memory_free(&device->allocator, ((RenderPass *)pass)->subpasses);
    memory_free(&device->allocator, ((RenderPass *)pass)->references);
    memory_free(&device->allocator, ((RenderPass *)pass)->dependencies);
    memory_free(&device->allocator, ((RenderPass *)pass)->subpass_uses);
}

const ObjectType render_pass_type = {.clear = clear, .equal = equal};
