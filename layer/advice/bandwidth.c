#include "advice/bandwidth.h"

#include "advice/members.h"
#include "queue/bandwidth.h"

#include <inttypes.h>

static uint64_t bytes_of(const Bandwidth *bandwidth, const BandwidthCount *place)
{
    if (place->kind == BANDWIDTH_OF_IMAGE)
        return place->bytes;
    return place->bytes / (bandwidth->presents ? bandwidth->presents : place->count);
}

static const char *say_bytes(Check *check, uint64_t bytes)
{
    if (bytes < 10000)
        return say(check, "%" PRIu64 " bytes", bytes);
    uint64_t tenths = bytes / (bytes < 1000000 ? 100 : 100000);
    return say(check, "%" PRIu64 ".%" PRIu64 " %s", tenths / 10, tenths % 10, bytes < 1000000 ? "kB" : "MB");
}

static const char *say_image(Check *check, const BandwidthCount *place)
{
    const char *format = say_named(check, NAMES_FORMAT, (uint32_t)place->format);
    Text phrase = phrase_start(check);
    text_add(&phrase, "%s", place->aspect == VK_IMAGE_ASPECT_STENCIL_BIT ? "the stencil of " : "");
    if (*place->name) {
        text_add(&phrase, "image \"");
        text_add_harmless(&phrase, place->name);
        text_add(&phrase, "\"");
    } else {
        text_add(&phrase, "a %ux%u image of %s", place->extent.width, place->extent.height, format);
    }
    return phrase_end(check, &phrase);
}

static void advise_on(Check *check, const Bandwidth *bandwidth, const BandwidthCount *place)
{
    const char *image = say_image(check, place);
    const char *bytes = say_bytes(check, bytes_of(bandwidth, place));
    const char *each = bandwidth->presents ? "a frame" : "each time";
    Finding finding = {.topic = (uintptr_t)place};
    if (place->kind == BANDWIDTH_OF_STORE) {
        finding.id = "IMAGELESS-wasted-store";
        finding.message =
            say(check, "%s %s: %s is stored, and nothing reads it before it is overwritten", bytes, each, image);
        finding.fix = say(check, "%s = VK_ATTACHMENT_STORE_OP_DONT_CARE;",
                          say_attachment_member(check, &place->site, place->aspect, "StoreOp"));
    } else if (place->kind == BANDWIDTH_OF_LOAD) {
        finding.id = "IMAGELESS-wasted-load";
        finding.message =
            say(check, "%s %s: %s is loaded, although it is undefined or is overwritten at once", bytes, each, image);
        const char *member = say_attachment_member(check, &place->site, place->aspect, "LoadOp");
        finding.fix =
            say_either(check, say(check, "%s = VK_ATTACHMENT_LOAD_OP_DONT_CARE;", member),
                       say(check, "if a clear follows, %s = VK_ATTACHMENT_LOAD_OP_CLEAR; in its place", member));
    } else {
        finding.id = "IMAGELESS-could-be-transient";
        finding.message = say(check, "%s of memory: nothing in %s outlives a render pass", bytes, image);
        finding.fix =
            "give it VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT and only the usages of attachments, and memory with "
            "VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT where the device has that";
    }
    if (place->kind != BANDWIDTH_OF_IMAGE && !(place->site.details & SITE_IS_DYNAMIC))
        finding.fix = say_either(
            check, finding.fix,
            "if the render pass is also begun elsewhere or with other images, change a copy of it for this place");
    report_note(check, &finding);
}

/* Loads and stores come before images. */
static bool comes_before(const Bandwidth *bandwidth, const BandwidthCount *a, const BandwidthCount *b)
{
    if ((a->kind == BANDWIDTH_OF_IMAGE) != (b->kind == BANDWIDTH_OF_IMAGE))
        return b->kind == BANDWIDTH_OF_IMAGE;
    return bytes_of(bandwidth, a) > bytes_of(bandwidth, b);
}

void bandwidth_advise(const Check *check, Device *device)
{
    Bandwidth *bandwidth = device->bandwidth;
    if (bandwidth->has_advised)
        return;
    bandwidth->has_advised = true;
    Check own = {.reporter = check->reporter, .call = check->call, .exiting = check->exiting};
    /* A new epoch is the mark of work that the layer has not followed, which may have read anything. */
    bool is_blind = device->layout_epoch || unknown_commands_may(device, MAY_DO_ANYTHING & ~MAY_END_WORK);
    if (bandwidth->is_full || is_blind)
        report_note(
            &own,
            &(Finding){.id = "IMAGELESS-limit",
                       .message =
                           is_blind
                               ? "there is no advice on loads and stores, since the layer has not followed all the work"
                               : say(&own, "only the first %u loads, stores and images get advice", bandwidth->count)});
    while (!is_blind) {
        BandwidthCount *best = NULL;
        for (uint32_t i = 0; i < bandwidth->count; i++) {
            BandwidthCount *place = &bandwidth->places[i];
            if (!place->is_used && place->is_wasted && place->count && (!best || comes_before(bandwidth, place, best)))
                best = place;
        }
        if (!best)
            break;
        best->is_used = true;
        own = (Check){.reporter = check->reporter,
                      .call = best->site.call,
                      .labels = &best->labels,
                      .stack = best->site.stack,
                      .exiting = check->exiting};
        advise_on(&own, bandwidth, best);
    }
}
