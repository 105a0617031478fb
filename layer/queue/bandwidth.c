#include "queue/bandwidth.h"

#include "findings/stable_names.h"
#include "objects/subresources.h"
#include "report/names.h"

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
static uint64_t key_of(const BandwidthCount *place, const Image *image)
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

static uint64_t length_of(uint16_t start, uint16_t end, uint32_t size, uint32_t level)
{
    uint32_t all = size_of_level(size, level);
    return (end < all ? end : all) - (start < all ? start : all);
}

static void count_bytes(BandwidthCount *place, const BandwidthPlace *where)
{
    const Image *image = where->image;
    const FormatFacts facts = format_facts(image->format);
    const uint32_t level = subresources_from(image, where->start).level;
    uint64_t texel = place->aspect == VK_IMAGE_ASPECT_STENCIL_BIT ? 1U : (uint64_t)facts.bytes - facts.stencil;
    place->image = image->object.serial;
    place->extent = image->extent;
    place->count += where->is_first;
    if (place->kind == BANDWIDTH_OF_IMAGE)
        place->bytes = image->binding.end - image->binding.start;
    else
        place->bytes += texel * image->samples * (where->end - where->start) *
                        length_of(where->box.left, where->box.right, image->extent.width, level) *
                        length_of(where->box.top, where->box.bottom, image->extent.height, level);
}

uint32_t bandwidth_add(Device *device, BandwidthKind kind, const BandwidthPlace *where)
{
    Bandwidth *bandwidth = device->bandwidth;
    const Image *image = where->image;
    const uint64_t transient = VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;
    if (kind == BANDWIDTH_OF_IMAGE && (image->on_swapchain || (image->usage & transient)))
        return 0;
    BandwidthCount place = {kind, .site = {.call = "vkCreateImage", .stack = image->object.created},
                            .format = image->format};
    if (kind != BANDWIDTH_OF_IMAGE) {
        place.aspect = subresources_from(image, where->start).aspects;
        place.site = *where->site;
        if (where->labels)
            memcpy(&place.labels, where->labels, labels_size(where->labels));
    }
    object_copy_short_name(&device->instance->reporter, &image->object, place.name);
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
    if (number)
        count_bytes(&bandwidth->places[number - 1], where);
    return (uint32_t)number;
}

void bandwidth_use(Device *device, uint32_t number)
{
    if (number)
        device->bandwidth->places[number - 1].is_used = true;
}

void bandwidth_waste(Device *device, uint32_t number)
{
    if (number)
        device->bandwidth->places[number - 1].is_wasted = true;
}

void bandwidth_spare(Device *device, const Image *image)
{
    for (uint32_t i = 0; i < device->bandwidth->count; i++)
        device->bandwidth->places[i].is_used |= device->bandwidth->places[i].image == image->object.serial;
}

void bandwidth_count_present(Device *device)
{
    device->bandwidth->presents++;
}
