#include "advice/bandwidth.h"

#include "advice/members.h"
#include "findings/stable_names.h"
#include "objects/subresources.h"
#include "report/names.h"

#include <inttypes.h>

typedef struct {
    BandwidthKind kind;
    VkImageAspectFlags aspect;
    ContentsSite site; /* for an image, its creation */
    Labels labels;
    char name[64]; /* of the image, or empty */
    VkFormat format;
    VkExtent3D extent;
    uint64_t bytes, count; /* that have been wasted; for an image, its size */
    bool is_used;
} Place;

typedef struct Bandwidth {
    Map numbers; /* by the key of a place */
    Place *places;
    uint32_t count, capacity;
    uint64_t presents;
    bool is_full, has_advised;
} Bandwidth;

bool bandwidth_open(Device *device)
{
    if (!device->instance->settings.advise || !(device->groups & GROUP_CONTENTS))
        return true;
    device->bandwidth = memory_take_zeroed(&device->allocator, sizeof(Bandwidth));
    if (device->bandwidth)
        map_init(&device->bandwidth->numbers);
    return device->bandwidth;
}

void bandwidth_close(Device *device)
{
    if (!device->bandwidth)
        return;
    map_clear(&device->bandwidth->numbers, &device->allocator);
    memory_free(&device->allocator, device->bandwidth->places);
    memory_free(&device->allocator, device->bandwidth);
}

/* Images that are made alike, as after a resize, count as one. */
static uint64_t key_of(const Place *place, const Image *image)
{
    const uint64_t parts[] = {
        place->kind,  place->aspect,  stack_hash(place->site.stack),    place->site.attachment, place->format,
        image->usage, image->samples, stack_hash(image->object.created)};
    uint64_t key = hash_bytes(parts, sizeof parts, 0);
    key = stable_name_hash(place->name, key);
    for (size_t at = 0; at < place->labels.length; at += strlen(place->labels.text + at) + 1)
        key = stable_name_hash(place->labels.text + at, key);
    return key | 1;
}

uint32_t bandwidth_find(Device *device, BandwidthKind kind, const BandwidthPlace *where)
{
    Bandwidth *bandwidth = device->bandwidth;
    const Image *image = where->image;
    const uint64_t transient = VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;
    if (kind == BANDWIDTH_OF_IMAGE && (image->on_swapchain || (image->usage & transient)))
        return 0;
    Place place = {kind, .site = {"vkCreateImage", image->object.created}, .format = image->format};
    if (kind != BANDWIDTH_OF_IMAGE) {
        place.aspect = subresources_from(image, where->subresource).aspects;
        place.site = *where->site;
        if (where->labels)
            memcpy(&place.labels, where->labels, offsetof(Labels, text) + where->labels->length);
    }
    object_copy_name(&device->instance->reporter, &image->object, place.name, sizeof place.name);
    const uint64_t key = key_of(&place, image);
    uintptr_t number = (uintptr_t)map_probe(&bandwidth->numbers, key);
    if (!number && bandwidth->count < MAX_BANDWIDTH_PLACES &&
        memory_grow(&device->allocator, &bandwidth->places, bandwidth->count, &bandwidth->capacity, sizeof place) &&
        // NOLINTNEXTLINE(performance-no-int-to-ptr): the map holds numbers
        map_put(&bandwidth->numbers, &device->allocator, key, (void *)(uintptr_t)(bandwidth->count + 1))) {
        bandwidth->places[bandwidth->count] = place;
        number = ++bandwidth->count;
    }
    bandwidth->is_full |= !number;
    return (uint32_t)number;
}

void bandwidth_use(Device *device, uint32_t number)
{
    if (number)
        device->bandwidth->places[number - 1].is_used = true;
}

static uint64_t length_of(uint16_t start, uint16_t end, uint32_t size, uint32_t level)
{
    uint32_t all = size >> level ? size >> level : 1;
    return (end < all ? end : all) - (start < all ? start : all);
}

void bandwidth_waste(Device *device, uint32_t number, const Image *image, uint32_t start, uint32_t end, TexelBox box)
{
    Place *place = number ? &device->bandwidth->places[number - 1] : NULL;
    if (!place)
        return;
    const FormatFacts facts = format_facts(image->format);
    const uint32_t level = subresources_from(image, start).level;
    uint64_t texel = place->aspect == VK_IMAGE_ASPECT_STENCIL_BIT ? 1U : (uint64_t)facts.bytes - facts.stencil;
    place->extent = image->extent;
    place->count++;
    if (place->kind == BANDWIDTH_OF_IMAGE)
        place->bytes = image->binding.end - image->binding.start;
    else
        place->bytes += texel * image->samples * (end - start) *
                        length_of(box.left, box.right, image->extent.width, level) *
                        length_of(box.top, box.bottom, image->extent.height, level);
}

void bandwidth_count_present(Device *device)
{
    device->bandwidth->presents++;
}

static uint64_t bytes_of(const Bandwidth *bandwidth, const Place *place)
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

static const char *say_image(Check *check, const Place *place)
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

static void advise_on(Check *check, const Bandwidth *bandwidth, const Place *place)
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
    report_note(check, &finding);
}

/* Loads and stores come before images. */
static bool comes_before(const Bandwidth *bandwidth, const Place *a, const Place *b)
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
        Place *best = NULL;
        for (uint32_t i = 0; i < bandwidth->count; i++) {
            Place *place = &bandwidth->places[i];
            if (!place->is_used && place->count && (!best || comes_before(bandwidth, place, best)))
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
