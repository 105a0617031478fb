#include "hazards/hazard.h"

void access_site_set_labels(AccessSite *site, const Labels *labels)
{
    site->label_bytes = !labels ? 0 : labels->length < sizeof site->labels ? labels->length : sizeof site->labels;
    if (labels)
        memcpy(site->labels, labels->text + labels->length - site->label_bytes, site->label_bytes);
    if (labels && UNLIKELY(labels->length > site->label_bytes)) { /* no character is left in halves */
        size_t cut = 3;
        while (cut < 6 && (site->labels[cut] & 0xc0) == 0x80)
            cut++;
        memset(site->labels, '.', cut);
    }
}

void access_site_labels(const AccessSite *site, Labels *labels)
{
    labels->length = labels->count = labels->hidden = 0;
    for (size_t at = 0, length; site && at < site->label_bytes; at += length + 1) {
        char name[sizeof site->labels + 1] = "";
        length = strnlen(site->labels + at, site->label_bytes - at);
        labels_open(labels, memcpy(name, site->labels + at, length));
    }
}

void access_site_read(AccessSite *site, const Log *log, const Access *access)
{
    const Entry *entry = log_entry(log, access->entry);
    site->stack = entry->stack;
    site->attachment = NO_ATTACHMENT;
    access_site_set_labels(site, log_labels(log, (LogPosition){access->entry, access->labels}));
    if (entry->kind == ENTRY_BEGIN) {
        const BeginEntry *begin = (const BeginEntry *)entry;
        site->call = begin_command(begin->form);
        site->area = begin->area;
        site->attachment = attachment_index(&begin->attachments[access->attachment]);
    } else if (entry->kind == ENTRY_USE) {
        const UseEntry *use = (const UseEntry *)entry;
        site->call = use->call;
        site->area = use->area;
        site->set = use->set;
        site->binding = use->binding;
    } else if (entry->kind == ENTRY_DRAW) {
        site->call = ((const DrawEntry *)entry)->call;
        site->area = ((const DrawEntry *)entry)->area;
    } else {
        site->call = barrier_command(((const DependencyEntry *)entry)->form);
    }
}

void hazards_free(Hazards *hazards, const Device *device)
{
    for (Hazard *hazard = hazards->first, *next; hazard; hazard = next) {
        next = hazard->next;
        memory_free(&device->allocator, hazard);
    }
    *hazards = (Hazards){0};
}
