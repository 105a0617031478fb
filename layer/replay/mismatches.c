#include "replay/mismatches.h"

static void extend(LayoutMismatch *mismatch, const Subresources *part, VkImageLayout expected, VkImageLayout found)
{
    Subresources *where = &mismatch->where;
    if (expected != mismatch->expected || found != mismatch->found.layout)
        return;
    if (part->aspects == where->aspects && part->layer == where->layer + where->layers)
        where->layers += part->layers;
    else if (part->aspects != where->aspects && part->layer == where->layer + mismatch->stencil_layers)
        mismatch->stencil_layers += part->layers;
}

static void add_part(Mismatches *mismatches, const Device *device, const CommandBuffer *buffer,
                     const NeededLayout *needed, const Subresources *part, const SubresourceState *found)
{
    BeginEntry *begin = log_entry(&buffer->log, needed->begin.entry);
    LayoutMismatch *last = mismatches->last;
    if (last && mismatches->last_is_open && last->place == begin && last->attachment == needed->attachment) {
        extend(last, part, needed->layout, found->layout);
        return;
    }
    uint32_t bit = 1U << needed->attachment % 32;
    if (begin->reported & bit)
        return;
    LayoutMismatch *mismatch = memory_take(&device->allocator, sizeof *mismatch);
    mismatches->failed |= !mismatch;
    if (!mismatch)
        return;
    *mismatch = (LayoutMismatch){.place = begin,
                                 .attachment = needed->attachment,
                                 .buffer = ref_of(&buffer->object),
                                 .pass = begin->pass,
                                 .framebuffer = begin->framebuffer,
                                 .form = begin->form,
                                 .use = begin->attachments[needed->attachment],
                                 .begun = begin->entry.stack,
                                 .where = *part,
                                 .expected = needed->layout,
                                 .found = *found};
    log_copy_labels(&buffer->log, needed->begin, &mismatch->labels);
    if (mismatches->submitter) {
        mismatch->submit_call = mismatches->submitter->call;
        mismatch->submitted = mismatches->submitter->stack;
        mismatch->queue_labels = *mismatches->submitter->labels;
    } else {
        begin->reported |= bit;
    }
    *(last ? &last->next : &mismatches->first) = mismatch;
    mismatches->last = mismatch;
    mismatches->last_is_open = true;
}

void mismatches_add(Mismatches *mismatches, const Device *device, const CommandBuffer *buffer, const Image *image,
                    const NeededLayout *needed, const SubresourceState *found)
{
    for (uint32_t at = needed->range.start; at < needed->range.end;) {
        Subresources part = subresources_from(image, at);
        part.layers = count_within(at, part.layers, needed->range.end);
        if (layouts_differ(found->layout, needed->layout, part.aspects))
            add_part(mismatches, device, buffer, needed, &part, found);
        at += part.layers;
    }
}

void mismatches_free(Mismatches *mismatches, const Device *device)
{
    for (LayoutMismatch *mismatch = mismatches->first, *next; mismatch; mismatch = next) {
        next = mismatch->next;
        memory_free(&device->allocator, mismatch);
    }
    *mismatches = (Mismatches){0};
}
