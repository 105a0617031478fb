#include "rules/hazard/finding.h"

#include "objects/subresources.h"
#include "rules/hazard/fix.h"

static const char *id_of(const Hazard *hazard)
{
    if (hazard->later.kind == ACCESS_PRESENT)
        return "SYNC-HAZARD-PRESENT-AFTER-WRITE";
    if (!(hazard->later.flags & ACCESS_WRITES))
        return "SYNC-HAZARD-READ-AFTER-WRITE";
    return hazard->earlier.flags & ACCESS_WRITES ? "SYNC-HAZARD-WRITE-AFTER-WRITE" : "SYNC-HAZARD-WRITE-AFTER-READ";
}

static const char *say_access(Check *check, const Access *access, const AccessSite *site)
{
    const char *verb = access->flags & ACCESS_WRITES ? "write" : "read";
    const char *attachment =
        site->attachment == NO_ATTACHMENT || !site->call ? "" : say(check, " of attachment %u", site->attachment);
    switch ((AccessKind)access->kind) {
    case ACCESS_BARRIER_TRANSITION:
        return "a barrier's layout transition";
    case ACCESS_PASS_TRANSITION:
        return say(check, "the layout transition%s at the start of subpass %u", attachment, access->subpass);
    case ACCESS_FINAL_TRANSITION:
        return say(check, "the transition%s to its finalLayout", attachment);
    case ACCESS_LOAD:
        return say(check, "the load operation%s", attachment);
    case ACCESS_DRAW:
        return access->flags & ACCESS_WRITES ? "a write to an attachment" : "a draw's test";
    case ACCESS_RESOLVE:
        return say(check, "the resolve%s", attachment);
    case ACCESS_STORE:
        return say(check, "the store operation%s", attachment);
    case ACCESS_INPUT:
    case ACCESS_SHADER:
        return site->call ? say(check, "a shader's %s through set %u, binding %u", verb, site->set, site->binding)
                          : say(check, "a shader's %s", verb);
    case ACCESS_TRANSFER:
        return say(check, "a transfer's %s", verb);
    case ACCESS_ACQUIRE:
        return "the presentation engine's read";
    default:
        return "the present";
    }
}

static const char *say_earlier(Check *check, const Hazard *hazard)
{
    const AccessSite *site = &hazard->earlier_site;
    const char *type = say_access_type(check, &hazard->earlier);
    Labels labels;
    access_site_labels(site, &labels);
    Text phrase = phrase_start(check);
    text_add(&phrase, "%s%s%s", site->call ? site->call : "a command of long ago", type ? ": " : "", type ? type : "");
    text_add(&phrase, "%s%s",
             hazard->distance == ON_TWO_QUEUES && hazard->earlier.kind != ACCESS_ACQUIRE ? ", on another queue" : "",
             labels.count ? ", in " : "");
    text_add_labels(&phrase, &labels);
    return phrase_end(check, &phrase);
}

static const char *say_part(Check *check, const Image *image, uint32_t subresource)
{
    Subresources part = subresources_from(image, subresource);
    return say(check, "%s%s%s", image_layer_count(image) > 1 ? say(check, "layer %u of ", part.layer) : "",
               image->levels > 1 ? say(check, "mip level %u of ", part.level) : "", say_object(check, &image->object));
}

static const char *say_doubt(Check *check, const Hazard *hazard)
{
    unsigned either = hazard->earlier.flags | hazard->later.flags;
    if (hazard->is_certain)
        return NULL;
    if (hazard_borrows_order(hazard))
        return "only the implicit dependency that another attachment brings orders the two, so this is a warning";
    return say(check, "%s, so this is a warning",
               either & ACCESS_PICKS_A_PART     ? "the shader may choose another level or layer of its view"
               : either & ACCESS_MAY_BE_SKIPPED ? "a branch or the command may skip the shader's access"
                                                : "the shader may not touch the same texels");
}

static void report_hazard(Check *check, const Hazard *hazard, const Image *image, const Object *alias, uint64_t cause)
{
    const char *part = say_part(check, image, hazard->subresource);
    const char *later = say_access(check, &hazard->later, &hazard->later_site);
    const char *earlier = say_access(check, &hazard->earlier, &hazard->earlier_site);
    const char *closest = say_closest(check, hazard);
    bool presents = hazard->later.kind == ACCESS_PRESENT;
    const Finding finding = {
        .id = id_of(hazard),
        .message = alias ? say(check, "%s takes over the memory of %s, but nothing orders %s after %s",
                               say_object(check, alias), part, later, earlier)
                         : say(check, "on %s, nothing orders %s after %s", part, later, earlier),
        .found = {.label = "access", .value = say_access_type(check, &hazard->later)},
        .details = say_doubt(check, hazard),
        .fix = say_hazard_fix(check, hazard),
        .objects = {&image->object, alias},
        .causes = {{"earlier", say_earlier(check, hazard), hazard->earlier_site.stack},
                   {closest ? "closest" : NULL, closest, hazard->closest.stack},
                   {hazard->submit_call && !presents ? "submitted" : NULL,
                    hazard->submit_call ? say(check, "by %s", hazard->submit_call) : NULL, hazard->submitted}},
        .same_cause = cause};
    const Subresources where = subresources_from(image, hazard->subresource);
    check->marks->hint = (MarkHint){true, hazard->distance <= IN_ONE_PASS, (uint16_t)where.level, where.layer};
    (hazard->is_certain ? report_error
                        : report_warning)(check, presents ? NO_ATTACHMENT : hazard->later_site.attachment, &finding);
    check->marks->hint = (MarkHint){0};
}

static void report_too_many(const Device *device, const Hazard *last)
{
    Check check = device_check(device, last->submit_call ? last->submit_call : "vkEndCommandBuffer");
    report_unchecked(&check, &(Finding){.message = "the call has more hazards than the layer reports at once",
                                        .needed = {.label = "limit", .value = say_number(&check, MAX_HAZARDS_A_CALL)},
                                        .unchecked = "its further hazards",
                                        .fix = "fix the first ones, and run again"});
}

void report_hazards(const Device *device, Hazards *hazards, Marks *marks)
{
    const Hazard *previous = NULL;
    for (const Hazard *hazard = hazards->first; hazard; previous = hazard, hazard = hazard->next) {
        bool presents = hazard->later.kind == ACCESS_PRESENT;
        bool shares_cause = (previous && previous->serial == hazard->serial) ||
                            (hazard->next && hazard->next->serial == hazard->serial);
        const uint64_t parts[] = {stack_hash(hazard->later_site.stack), stack_hash(hazard->earlier_site.stack)};
        /* Other threads are free to destroy some of them. */
        Object *const held[] = {ref_hold(device, KIND_IMAGE, hazard->image),
                                ref_hold(device, KIND_IMAGE, hazard->alias),
                                ref_hold(device, KIND_COMMAND_BUFFER, hazard->buffer)};
        Check check = device_check(device, presents ? hazard->submit_call : hazard->later_site.call);
        check.command_buffer = held[2];
        check.stack = presents ? hazard->submitted : hazard->later_site.stack;
        check.labels = &hazard->labels;
        check.marks = marks;
        marks->place = hazard->place;
        if (held[0])
            report_hazard(&check, hazard, (const Image *)held[0], held[1],
                          shares_cause && parts[0] ? hash_bytes(parts, sizeof parts, 0) | 1 : 0);
        for (size_t i = 0; i < COUNT_OF(held); i++)
            ref_let_go(device, held[i]);
    }
    if (previous && hazards->too_many)
        report_too_many(device, previous);
    hazards_free(hazards, device);
}
