#include "replay/mismatches.h"

/* How far back a mistake is looked for among those that have been found. */
enum { MAX_MISMATCHES_COMPARED = 64 };

/* Some layers of one aspect and one level that are in the wrong layout. */
typedef struct {
    const Device *device;
    const CommandBuffer *buffer;
    const Image *image;
    const NeededLayout *needed;
    const SubresourceState *found;
    Entry *entry;
    Subresources part;
} Wrong;

static void extend(LayoutMismatch *mismatch, const Wrong *wrong)
{
    Subresources *where = &mismatch->where;
    const Subresources *part = &wrong->part;
    if (wrong->needed->layout != mismatch->expected || wrong->found->layout != mismatch->found.layout)
        return;
    if (part->aspects != where->aspects) {
        if (part->level == where->level && part->layer == where->layer + mismatch->stencil_layers)
            mismatch->stencil_layers += part->layers;
    } else if (part->level == where->level) {
        if (where->levels == 1 && part->layer == where->layer + where->layers)
            where->layers += part->layers;
    } else if (part->level == where->level + where->levels && part->layer == where->layer &&
               part->layers == where->layers) {
        where->levels++;
    }
}

/* Adds a copy. Null when memory has run out. */
static LayoutMismatch *append_copy(Mismatches *mismatches, const Device *device, const LayoutMismatch *original)
{
    LayoutMismatch *mismatch = memory_take(&device->allocator, sizeof *mismatch);
    mismatches->failed |= !mismatch;
    if (!mismatch)
        return NULL;
    *mismatch = *original;
    mismatch->previous = mismatches->last;
    *(mismatches->last ? &mismatches->last->next : &mismatches->first) = mismatch;
    mismatches->last = mismatch;
    return mismatch;
}

/* Likewise. */
static LayoutMismatch *append(Mismatches *mismatches, const Wrong *wrong)
{
    LayoutMismatch *mismatch = append_copy(mismatches, wrong->device,
                                           &(LayoutMismatch){.place = wrong->entry,
                                                             .called = wrong->entry->stack,
                                                             .buffer = ref_of(&wrong->buffer->object),
                                                             .image = ref_of(&wrong->image->object),
                                                             .where = wrong->part,
                                                             .expected = wrong->needed->layout,
                                                             .found = *wrong->found});
    if (!mismatch)
        return NULL;
    log_copy_labels(&wrong->buffer->log, wrong->needed->position, &mismatch->labels);
    if (mismatches->submitter) {
        mismatch->submit_call = mismatches->submitter->call;
        mismatch->submitted = mismatches->submitter->stack;
        mismatch->queue_labels = *mismatches->submitter->labels;
    }
    mismatches->last_is_open = true;
    return mismatch;
}

static Reliance reliance_from(const Wrong *wrong, uint32_t distance)
{
    return reliance_on(wrong->device, &wrong->buffer->log, wrong->needed->position.entry - distance, wrong->image,
                       wrong->part, wrong->found->layout);
}

static void add_for_begin(Mismatches *mismatches, const Wrong *wrong)
{
    BeginEntry *begin = (BeginEntry *)wrong->entry;
    uint32_t index = wrong->needed->attachment;
    LayoutMismatch *last = mismatches->last;
    if (last && mismatches->last_is_open && last->place == begin && last->attachment == index) {
        extend(last, wrong);
        return;
    }
    uint32_t bit = 1U << index % 32;
    LayoutMismatch *mismatch = begin->reported & bit ? NULL : append(mismatches, wrong);
    if (!mismatch)
        return;
    mismatch->kind = MISMATCH_OF_BEGIN;
    mismatch->call = begin_command(begin->form);
    mismatch->view = begin->attachments[index].view;
    mismatch->in_pass = true;
    mismatch->reliance = reliance_from(wrong, 0);
    mismatch->attachment = index;
    mismatch->pass = begin->pass;
    mismatch->framebuffer = begin->framebuffer;
    mismatch->form = begin->form;
    mismatch->of_attachment = begin->attachments[index];
    if (!mismatches->submitter)
        begin->reported |= bit;
}

/* The regions of a command have an entry each. */
static bool is_same_command(const LayoutMismatch *known, const Wrong *wrong)
{
    return known->place == wrong->entry ||
           (wrong->entry->kind == ENTRY_USE && known->use.layout_id == ((const UseEntry *)wrong->entry)->layout_id &&
            known->called == wrong->entry->stack && known->expected == wrong->needed->layout);
}

/* All the commands that count on one missing barrier expect the same, and find the same. */
static bool has_same_cause(const LayoutMismatch *known, const Wrong *wrong)
{
    return !layouts_differ(known->expected, wrong->needed->layout, wrong->part.aspects) &&
           known->found.layout == wrong->found->layout && known->found.setter == wrong->found->setter &&
           known->found.stack == wrong->found->stack;
}

static bool joins_known(const Mismatches *mismatches, const Wrong *wrong)
{
    LayoutMismatch *known = mismatches->last;
    for (uint32_t i = 0; known && i < MAX_MISMATCHES_COMPARED; i++, known = known->previous) {
        if (known->image.serial != wrong->image->object.serial)
            continue;
        if (is_same_command(known, wrong)) {
            extend(known, wrong);
            return true;
        }
        if (has_same_cause(known, wrong))
            return true;
    }
    return false;
}

static void add_for_use(Mismatches *mismatches, const Wrong *wrong)
{
    const UseEntry *use = (const UseEntry *)wrong->entry;
    LayoutMismatch *mismatch = joins_known(mismatches, wrong) ? NULL : append(mismatches, wrong);
    if (!mismatch)
        return;
    mismatch->kind = use_is_transfer(use) ? MISMATCH_OF_TRANSFER : MISMATCH_OF_DESCRIPTOR;
    mismatch->call = use->call;
    mismatch->view = use->view;
    mismatch->in_pass = wrong->needed->since_begin;
    mismatch->reliance = reliance_from(wrong, wrong->needed->since_begin);
    mismatch->use = *use;
}

static void add_for_barrier(Mismatches *mismatches, const Wrong *wrong)
{
    const ImageBarrierEntry *barrier = (const ImageBarrierEntry *)wrong->entry;
    const Transition *transition = &barrier->transition;
    /* A release and its acquire both name the one transition, and so do two waits for one event. */
    bool named_twice = transition->source_family != transition->destination_family || barrier->dependency.by_event;
    if (named_twice && !layouts_differ(wrong->found->layout, transition->new_layout, wrong->part.aspects))
        return;
    LayoutMismatch *mismatch = joins_known(mismatches, wrong) ? NULL : append(mismatches, wrong);
    if (!mismatch)
        return;
    mismatch->kind = MISMATCH_OF_BARRIER;
    mismatch->call = barrier_command(barrier->dependency.form);
    mismatch->barrier = *barrier;
}

void mismatches_add(Mismatches *mismatches, const Device *device, const CommandBuffer *buffer, const Image *image,
                    const NeededLayout *needed, const SubresourceState *found)
{
    Wrong wrong = {device, buffer, image, needed, found, log_entry(&buffer->log, needed->position.entry), {0}};
    for (uint32_t at = needed->range.start; at < needed->range.end; at += wrong.part.layers) {
        wrong.part = subresources_from(image, at);
        wrong.part.layers = count_within(at, wrong.part.layers, needed->range.end);
        if (!layouts_differ(found->layout, needed->layout, wrong.part.aspects))
            continue;
        if (wrong.entry->kind == ENTRY_BEGIN)
            add_for_begin(mismatches, &wrong);
        else if (wrong.entry->kind == ENTRY_IMAGE_BARRIER)
            add_for_barrier(mismatches, &wrong);
        else
            add_for_use(mismatches, &wrong);
    }
}

void mismatches_add_claim(Mismatches *mismatches, const Device *device, const Image *image, const LayoutClaim *claim,
                          Subresources where, const SubresourceState *found)
{
    LayoutMismatch mismatch = {.kind = claim->kind,
                               .call = claim->by.call,
                               .called = claim->by.stack,
                               .image = ref_of(&image->object),
                               .claim = *claim,
                               .where = where,
                               .expected = claim->layout,
                               .found = *found};
    if (claim->by.labels)
        mismatch.queue_labels = *claim->by.labels;
    mismatch.claim.by.labels = NULL;
    append_copy(mismatches, device, &mismatch);
}

void mismatches_free(Mismatches *mismatches, const Device *device)
{
    for (LayoutMismatch *mismatch = mismatches->first, *next; mismatch; mismatch = next) {
        next = mismatch->next;
        memory_free(&device->allocator, mismatch);
    }
    *mismatches = (Mismatches){0};
}
