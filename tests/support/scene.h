/* A scene: one framebuffer and one begin, written as words.
 *
 *     classic=1 1.role=depth 1.image.width=95
 *
 * The empty scene is a valid imageless framebuffer of 96x48 with one RGBA colour attachment. Whatever is not given
 * follows from what is, so that the scene stays valid: an image has its framebuffer's size and the usage that its roles
 * need, and a declaration matches its view. A word is a field below, with _ or . alike, then = and a number or names
 * from scene.c joined by +. A digit first picks the attachment, which is 0 without one. "begun." before a word makes
 * the begin use a second render pass, which differs in that word. */
#pragma once

#include "session.h"

#define UNSET INT64_MIN

enum { SCENE_ATTACHMENTS = 20, SCENE_FORMATS = 4 };

enum {
    AS_COLOR = 1,
    AS_INPUT = 2,
    AS_RESOLVE = 4,
    AS_DEPTH = 8,
    AS_DEPTH_RESOLVE = 16,
    AS_RATE = 32,
    AS_DENSITY = 64,
    AS_PRESERVED = 128
};

enum { STRAY_CREATE = 1, STRAY_INFO, STRAY_BEGIN, STRAY_SUBPASS };

/* Mistakes and oddities that are not a field's value. */
// clang-format off
#define SCENE_QUIRKS(X) \
    X(null_create_info) X(null_out) X(create_type) X(create_loop) X(null_views) X(garbage_views) X(no_infos) \
    X(null_infos) X(infos_twice) X(infos_anyway) X(info_type) X(info_loop) X(null_formats) X(create_dead_pass) \
    X(create_foreign_pass) X(create_dead_view) X(create_dead_image) X(create_foreign_view) X(null_begin_info) \
    X(begin_type) X(begin_loop) X(no_views) X(views_anyway) X(views_twice) X(null_given) X(null_view) X(dead_view) \
    X(dead_image) X(foreign_view) X(dead_pass) X(foreign_pass) X(dead_framebuffer) X(foreign_framebuffer) \
    X(null_clears) X(null_subpass) X(subpass_type) X(null_parts) X(garbage_inheritance) X(inherit) X(inherit_null) \
    X(inherit_unused) X(create_callbacks) X(destroy_callbacks) X(destroy_foreign) X(destroy_twice) X(destroy_null) \
    X(dead_memory) X(subpass_loop)
// clang-format on

#define QUIRK_INDEX(name) QUIRK_INDEX_##name,
enum { SCENE_QUIRKS(QUIRK_INDEX) };
#define HAS_QUIRK(scene, name) ((or_else((scene)->quirk, 0) >> QUIRK_INDEX_##name & 1) != 0)

// clang-format off
#define SCENE_FIELDS(X) \
    /* the device: see Setup */ \
    X(api) X(feature) X(with) X(quirk) \
    /* the framebuffer */ \
    X(classic) X(attachments) X(width) X(height) X(layers) X(count) X(infos) \
    /* the render pass; `form` is 1, 2, or 3 for 2KHR, and is that of the begin too */ \
    X(form) X(pass_form) X(pass_flags) X(subpasses) X(subpass_flags) X(view_mask) X(view_mask2) X(correlation) \
    X(unused_colors) X(rendered_samples) X(texel_width) X(texel_height) X(depth_mode) X(stencil_mode) \
    X(tile_shading) X(tile_apron) X(tile_memory) X(no_merging) X(dependency_source) X(dependency_stages) \
    X(dependency_access) X(dependency_flags) X(dependency_offset) X(dependency_barrier) X(dependency_access3) \
    /* the begin; a part is the last device's area, view's area or stripe */ \
    X(area_x) X(area_y) X(area_width) X(area_height) X(clears) X(views) X(contents) X(simultaneous) X(commands_mask) \
    X(device_mask) X(device_areas) X(view_areas) X(stripes) X(transform) X(part_x) X(part_y) X(part_width) \
    X(part_height) X(located_attachment) X(located_subpass) \
    /* the chain that gets a structure which does not belong there */ \
    X(stray)
// clang-format on

// clang-format off
#define ATTACHMENT_FIELDS(X) \
    /* in the first subpass, and in the second */ \
    X(role) X(role2) \
    /* `image_of` and `memory_of` name an earlier attachment, and `swapchain` is the swapchain's flags */ \
    X(image_type) X(image_width) X(image_height) X(image_depth) X(image_layers) X(image_levels) X(image_samples) \
    X(image_format) X(image_usage) X(image_flags) X(image_usage2) X(image_flags2) X(image_stencil_usage) \
    X(image_stencil_usage2) X(image_of) X(memory_of) X(memory_offset) X(memory_type) X(memory_scattered) \
    X(swapchain) X(swapchain_bound) X(view_type) X(view_format) X(view_usage) X(view_usage2) X(view_level) \
    X(view_levels) X(view_layer) X(view_layers) X(view_aspect) X(view_swizzle) X(declared_flags) X(declared_usage) \
    X(declared_flags2) X(declared_usage2) X(declared_width) X(declared_height) X(declared_layers) X(pass_format) \
    X(pass_samples) X(pass_attachment_flags) X(load) X(stencil_load) X(store) X(stencil_store) X(initial) X(final) \
    X(layout) X(stencil_initial) X(stencil_final) X(stencil_layout) X(input_aspect) X(image_tiling) \
    /* which attachment's view the begin gives; and whose fields it has, but for its roles */ \
    X(given) X(like)
// clang-format on

#define FIELD_MEMBER(name) int64_t name;

/* "rgba,srgb"; nothing after the = is a list of length 0. */
typedef struct {
    int64_t count;
    VkFormat formats[SCENE_FORMATS];
} FormatList;

typedef struct {
    ATTACHMENT_FIELDS(FIELD_MEMBER)
    FormatList image_list, declared_list;
} SceneAttachment;

typedef struct {
    SCENE_FIELDS(FIELD_MEMBER)
    SceneAttachment attachment[SCENE_ATTACHMENTS];
} Scene;

static inline int64_t or_else(int64_t value, int64_t fallback)
{
    return value == UNSET ? fallback : value;
}

static inline uint32_t or_u32(int64_t value, int64_t fallback)
{
    return (uint32_t)or_else(value, fallback);
}

/* Reads the words, with or without the "begun." ones, and fills in the fields that others follow from. */
void scene_parse(Scene *scene, const char *words, bool begun);

/* The least usage for some AS_ bits. */
uint32_t usage_for(int64_t roles);

/* What the scene needs of a session. */
Setup scene_setup(const Scene *scene, Setup setup);

/* Numbers and names, joined with "+". */
int64_t scene_value(const char *terms);
