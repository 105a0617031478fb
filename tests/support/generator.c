#include "generator.h"

#include "base/hash.h"
#include "base/text.h"
#include "scene.h"

#include <string.h>

enum { MOST = 12 };

/* An attachment, with its description worked out here from the specification, apart from the layer. */
typedef struct {
    uint32_t role, role2, samples;
    const char *format;
    uint32_t least_width, least_height, least_layers;
    uint32_t width, height, layers, usage, flags;
    bool listed;
} Part;

typedef struct {
    uint64_t state;
    Text text;
    bool classic;
    uint32_t width, height, layers, view_mask;
    uint32_t count;
    Part parts[MOST];
} Maker;

static uint32_t below(Maker *maker, uint32_t bound)
{
    maker->state++;
    return (uint32_t)(hash_bytes(&maker->state, sizeof maker->state, 0) % bound);
}

static bool one_in(Maker *maker, uint32_t odds)
{
    return below(maker, odds) == 0;
}

static Part *add_part(Maker *maker, uint32_t role, uint32_t samples, const char *format)
{
    uint32_t layers = maker->view_mask ? 32 - (uint32_t)__builtin_clz(maker->view_mask) : maker->layers;
    Part *part = &maker->parts[maker->count++];
    *part = (Part){.role = role,
                   .samples = samples,
                   .format = format,
                   .least_width = maker->width,
                   .least_height = maker->height,
                   .least_layers = layers};
    return part;
}

static void add_coarse_part(Maker *maker, uint32_t role, const char *format, uint32_t texel_width,
                            uint32_t texel_height)
{
    Part *part = add_part(maker, role, 1, format);
    part->least_width = (maker->width + texel_width - 1) / texel_width;
    part->least_height = (maker->height + texel_height - 1) / texel_height;
    part->least_layers = role == AS_DENSITY || one_in(maker, 2) ? 1 : part->least_layers;
}

static void choose_parts(Maker *maker)
{
    static const char *const depths[] = {"d16", "d32", "d32s8"};
    uint32_t samples = one_in(maker, 3) ? 4 : 1;
    bool resolves = samples > 1 && one_in(maker, 2);
    for (uint32_t colors = 1 + below(maker, 3); colors > 0; colors--) {
        add_part(maker, AS_COLOR, samples, "rgba")->role2 = one_in(maker, 6) ? AS_INPUT : 0;
        if (resolves)
            add_part(maker, AS_RESOLVE, 1, "rgba");
    }
    if (one_in(maker, 2)) {
        const char *format = depths[below(maker, 3)];
        add_part(maker, AS_DEPTH, samples, format);
        if (samples > 1 && one_in(maker, 2))
            add_part(maker, AS_DEPTH_RESOLVE, 1, format);
    }
    if (one_in(maker, 3))
        add_part(maker, AS_INPUT, 1, "rgba");
    if (one_in(maker, 4))
        *add_part(maker, 0, 1, "rgba") =
            (Part){.samples = 1, .format = "rgba", .least_width = 1, .least_height = 1, .least_layers = 1};
    if (one_in(maker, 8))
        add_coarse_part(maker, AS_RATE, "13", 16, 8);
    else if (one_in(maker, 8))
        add_coarse_part(maker, AS_DENSITY, "rg8", 20, 10);
    for (uint32_t i = maker->count - 1; i > 0; i--) {
        uint32_t j = below(maker, i + 1);
        Part swapped = maker->parts[i];
        maker->parts[i] = maker->parts[j];
        maker->parts[j] = swapped;
    }
}

static bool is_full_size(const Part *part)
{
    return part->role & (AS_COLOR | AS_RESOLVE | AS_DEPTH | AS_INPUT);
}

static bool is_rgba(const Part *part)
{
    return strcmp(part->format, "rgba") == 0;
}

static void write_size(Maker *maker, uint32_t i, Part *part)
{
    Text *text = &maker->text;
    uint32_t level = part->samples == 1 && part->role != AS_DENSITY && one_in(maker, 3) ? 1 + below(maker, 2) : 0;
    part->width = part->least_width + below(maker, 2) * below(maker, 9);
    part->height = part->least_height + below(maker, 2) * below(maker, 9);
    part->layers = part->least_layers + (is_full_size(part) ? below(maker, 2) * below(maker, 3) : 0);
    text_add(text, " %u.image.width=%u", i, part->width << level | below(maker, 1U << level));
    text_add(text, " %u.image.height=%u %u.view.level=%u", i, part->height << level | below(maker, 1U << level), i,
             level);

    uint32_t base = below(maker, 2) * below(maker, 3);
    bool remaining = one_in(maker, 10);
    uint32_t all = base + part->layers + (remaining ? 0 : below(maker, 2));
    if (is_rgba(part) && part->samples == 1 && one_in(maker, 10)) {
        part->flags |= VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT;
        text_add(text, " %u.image.type=3d %u.image.depth=%u", i, i, all << level);
    } else {
        text_add(text, " %u.image.layers=%u", i, all);
    }
    text_add(text, " %u.view.layer=%u %u.declared.layers=%u", i, base, i, part->layers);
    text_add(text, remaining ? " %u.view.layers=remaining" : " %u.view.layers=%u", i, part->layers);
}

static void write_usage(Maker *maker, uint32_t i, Part *part)
{
    Text *text = &maker->text;
    uint32_t needed = part->role ? usage_for(part->role | part->role2) : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    uint32_t image = part->usage = needed | (is_full_size(part) ? below(maker, 8) : 0); /* transfers and sampling */
    text_add(text, " %u.image.usage=0x%x", i, image);
    if (strcmp(part->format, "d32s8") == 0 && one_in(maker, 2)) {
        uint32_t stencil = needed | below(maker, 8);
        uint32_t aspects = 2 + 2 * below(maker, 3);
        text_add(text, " %u.image.stencil_usage=0x%x %u.view.aspect=%u", i, stencil, i, aspects);
        part->usage = (aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? image : ~0U) &
                      (aspects & VK_IMAGE_ASPECT_STENCIL_BIT ? stencil : ~0U);
    } else if (one_in(maker, 5)) {
        part->usage = needed | (image & below(maker, 8));
        text_add(text, " %u.view.usage=0x%x", i, part->usage);
    }
    text_add(text, " %u.declared.usage=0x%x", i, part->usage);
    if ((part->usage & VK_IMAGE_USAGE_TRANSFER_SRC_BIT) && one_in(maker, 2))
        text_add(text, " %u.final=transfer_src", i);
    if ((part->usage & VK_IMAGE_USAGE_SAMPLED_BIT) && one_in(maker, 2))
        text_add(text, " %u.initial=shader_read", i);
}

static void write_part(Maker *maker, uint32_t i)
{
    Part *part = &maker->parts[i];
    text_add(&maker->text, " %u.role=%u %u.role2=%u %u.image.format=%s %u.image.samples=%u", i, part->role, i,
             part->role2, i, part->format, i, part->samples);
    write_size(maker, i, part);
    write_usage(maker, i, part);
    part->listed = is_rgba(part) && one_in(maker, 4);
    if (part->listed) {
        part->flags |= VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
        text_add(&maker->text, " %u.image.list=rgba,srgb %u.declared.list=%s", i, i,
                 one_in(maker, 2) ? "rgba,srgb" : "srgb,rgba");
    }
    text_add(&maker->text, " %u.image.flags=0x%x", i, part->flags);
}

static void write_valid(Maker *maker)
{
    maker->classic = one_in(maker, 2);
    maker->width = 2 + below(maker, 200);
    maker->height = 2 + below(maker, 100);
    maker->view_mask = one_in(maker, 5) ? 1 + below(maker, 15) : 0;
    maker->layers = !maker->view_mask && one_in(maker, 4) ? 2 + below(maker, 3) : 1;
    uint32_t x = below(maker, 2) * below(maker, maker->width);
    uint32_t y = below(maker, 2) * below(maker, maker->height);
    text_add(&maker->text, "with=non_subsampled classic=%d form=%u width=%u height=%u layers=%u view_mask=%u",
             maker->classic, 1 + below(maker, 3), maker->width, maker->height, maker->layers, maker->view_mask);
    text_add(&maker->text, " area.x=%u area.y=%u area.width=%u area.height=%u", x, y, maker->width - x,
             maker->height - y);
    choose_parts(maker);
    for (uint32_t i = 0; i < maker->count; i++)
        write_part(maker, i);
    if (one_in(maker, 5))
        text_add(&maker->text, " begun.pass_form=%u", 1 + below(maker, 2));
}

/* Each of these writes a change to attachment `i` and returns the id that it implies, or returns null if the change
 * that it picked does not apply. */

#define CHANGE(applies, id, ...) return (applies) ? (text_add(change, __VA_ARGS__), (id)) : NULL

static const char *change_declaration(Maker *maker, Text *change, uint32_t i, const Part *part)
{
    switch (below(maker, 16)) {
    case 0:
        CHANGE(true, "03211", "%u.declared.width=%u", i, part->width + 1);
    case 1:
        CHANGE(true, "03212", "%u.declared.height=%u", i, part->height + 1);
    case 2:
        CHANGE(is_full_size(part), "03213", "%u.declared.layers=%u", i, part->layers + 1);
    case 3:
        CHANGE(true, "04627", "%u.declared.usage=0x%x", i, part->usage ^ 1U << below(maker, 4));
    case 4:
        CHANGE(true, "03209", "%u.declared.flags=0x%x", i, part->flags ^ VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT);
    case 5:
        CHANGE(part->listed, "03214", "%u.declared.list=rgba,srgb,srgb", i);
    case 6:
        CHANGE(part->listed, "03215", "%u.declared.list=rgba,bgra", i);
    case 7:
        CHANGE(true, "03205", "%u.declared.list=bgra", i);
    case 8:
        CHANGE(is_full_size(part), "04541", "%u.declared.width=%u", i, maker->width - 1);
    case 9:
        CHANGE(is_full_size(part), "04542", "%u.declared.height=%u", i, maker->height - 1);
    case 10:
        CHANGE(is_full_size(part) && part->least_layers > 1, maker->view_mask ? "03198" : "04546",
               "%u.declared.layers=%u", i, part->least_layers - 1);
    case 11:
        CHANGE(part->role == AS_DEPTH || part->role == AS_INPUT, part->role == AS_DEPTH ? "03202" : "03204",
               "%u.declared.usage=SAMPLED", i);
    case 12:
        CHANGE(part->least_width > 1 && part->role >= AS_RATE, part->role == AS_RATE ? "04543" : "03196",
               "%u.declared.width=%u", i, part->least_width - 1);
    case 13:
        CHANGE(true, "03208", "views=%u", below(maker, maker->count));
    case 14:
        CHANGE(true, "03208", "quirk=no_views");
    default:
        CHANGE(true, "03191", "infos=%u", maker->count + 1);
    }
}

/* The image changes, and the declaration stays. */
static const char *change_image(Maker *maker, Text *change, uint32_t i, const Part *part)
{
    bool plain = part->role == AS_COLOR && !part->role2;
    switch (below(maker, 4)) {
    case 0:
    case 1:
        CHANGE(is_full_size(part), "03211", "%u.declared.width=%u %u.view.level=0 %u.image.width=%u", i, part->width, i,
               i, one_in(maker, 2) ? maker->width - 1 : part->width + 1);
    case 2:
        CHANGE(plain, "04627", "%u.view.usage=unset %u.image.usage=0x%x", i, i, (part->usage & 7) | 4);
    default:
        CHANGE(plain, "00897/03097",
               "%u.view.usage=unset %u.image.usage=COLOR+TRANSIENT %u.declared.usage=COLOR+TRANSIENT %u.initial=none "
               "%u.final=shader_read",
               i, i, i, i, i);
    }
}

static const char *change_classic(Maker *maker, Text *change, uint32_t i, const Part *part)
{
    switch (below(maker, 6)) {
    case 0:
        CHANGE(is_full_size(part), "04533", "width=%u", part->width + 1);
    case 1:
        CHANGE(is_full_size(part), "04534", "height=%u", part->height + 1);
    case 2:
        CHANGE(is_full_size(part) && !maker->view_mask, "04535", "layers=%u", part->layers + 1);
    case 3:
        CHANGE(part->role == AS_INPUT || !part->role, "00880", "%u.pass.format=bgra", i);
    case 4:
        CHANGE(!part->role, "00877", "%u.role2=color %u.view.usage=SAMPLED %u.image.usage=SAMPLED", i, i, i);
    default:
        CHANGE(true, "03207", "quirk=views_anyway views=%u", maker->count);
    }
}

static const char *change_either(Maker *maker, Text *change, uint32_t i, const Part *part)
{
    switch (below(maker, 13)) {
    case 0:
        CHANGE(true, maker->classic ? "00884" : "03219", "%u.view.swizzle=0x4000", i);
    case 1:
        CHANGE(part->role == AS_INPUT || !part->role, maker->classic ? "00881" : "09047", "%u.pass.samples=4", i);
    case 2:
        CHANGE(!(part->usage & VK_IMAGE_USAGE_TRANSFER_DST_BIT), "00899/03099", "%u.final=transfer_dst", i);
    case 3:
        CHANGE(true, "02852", "area.width=%u", maker->width + 1);
    case 4:
        CHANGE(true, "02851", "area.y=-1");
    case 5:
        CHANGE(part->role == AS_COLOR, "00902", "clears=%u", i);
    case 6:
        CHANGE(true, "00876", "count=%u infos=%u", maker->count - 1, maker->count - 1);
    case 7:
        CHANGE(true, "00887", "height=0");
    case 8:
        CHANGE(part->role == AS_INPUT || !part->role, "00904", "begun.%u.pass.format=bgra", i);
    case 9:
        CHANGE(maker->view_mask, "02531", "layers=2");
    case 10:
        CHANGE(true, "08996", "area.width=0");
    case 11:
        for (uint32_t color = 0; color < maker->count; color++)
            if (maker->parts[color].role == AS_COLOR && maker->parts[color].samples == 1 && !maker->classic &&
                part->role == AS_INPUT)
                CHANGE(true, "02532/02533",
                       "%u.image.usage=0x97 %u.view.usage=unset %u.declared.usage=0x97 %u.like=%u %u.given=%u", color,
                       color, color, i, color, i, color);
        return NULL;
    default:
        CHANGE(!maker->classic && i > 0 && part->role == AS_COLOR && part[-1].role == AS_COLOR, "09045/09046",
               "%u.given=%u", i, i - 1);
    }
}

void generate_scene(uint64_t seed, Generated *generated)
{
    Maker maker = {.state = seed << 20, .text = text_on(generated->valid, sizeof generated->valid)};
    Text change = text_on(generated->change, sizeof generated->change);
    write_valid(&maker);
    for (generated->implied = NULL; !generated->implied;) {
        uint32_t i = below(&maker, maker.count);
        if (one_in(&maker, 2))
            generated->implied = change_either(&maker, &change, i, &maker.parts[i]);
        else if (!maker.classic && one_in(&maker, 4))
            generated->implied = change_image(&maker, &change, i, &maker.parts[i]);
        else
            generated->implied =
                (maker.classic ? change_classic : change_declaration)(&maker, &change, i, &maker.parts[i]);
    }
    if (maker.text.cut)
        give_up("the scene of seed %llu is too long", (unsigned long long)seed);
}
