#include "hazards/hazard.h"

void access_site_read(AccessSite *site, const Log *log, const Access *access)
{
    const Entry *entry = log_entry(log, access->entry);
    const Labels *labels = log_labels(log, (LogPosition){access->entry, access->labels});
    site->stack = entry->stack;
    site->attachment = NO_ATTACHMENT;
    site->label_bytes = !labels ? 0 : labels->length < sizeof site->labels ? labels->length : sizeof site->labels;
    if (labels)
        memcpy(site->labels, labels->text, site->label_bytes);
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
