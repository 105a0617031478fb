#include "scene.h"

#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define QUIRK_NAME(name) {#name, INT64_C(1) << QUIRK_INDEX_##name},
#define LAYOUT(name) VK_IMAGE_LAYOUT_##name##_OPTIMAL

static const struct {
    const char *name;
    int64_t value;
} names[] = {
    // clang-format off
    SCENE_QUIRKS(QUIRK_NAME)
    {"none", 0}, {"remaining", VK_REMAINING_ARRAY_LAYERS}, {"unset", UNSET},
    {"1.0", VK_API_VERSION_1_0}, {"1.1", VK_API_VERSION_1_1}, {"1.2", VK_API_VERSION_1_2},
    {"1.4", VK_MAKE_API_VERSION(0, 1, 4, 0)}, {"no_application", NO_APPLICATION_INFO},
    {"own", FEATURE_OWN}, {"core", FEATURE_CORE}, {"own_off", FEATURE_OWN_OFF}, {"core_off", FEATURE_CORE_OFF},
    {"absent", FEATURE_ABSENT}, {"extension", FEATURE_EXTENSION},
    {"maintenance7", WITH_MAINTENANCE7}, {"nested", WITH_NESTED}, {"non_subsampled", WITH_NON_SUBSAMPLED},
    {"per_view", WITH_PER_VIEW_AREAS}, {"group", WITH_GROUP}, {"robust", WITH_ROBUST_RATE},
    {"no_graphics", WITH_NO_GRAPHICS}, {"fine_stripes", WITH_FINE_STRIPES},
    {"create", STRAY_CREATE}, {"info", STRAY_INFO}, {"begin", STRAY_BEGIN}, {"subpass", STRAY_SUBPASS},
    {"color", AS_COLOR}, {"input", AS_INPUT}, {"resolve", AS_RESOLVE}, {"depth", AS_DEPTH},
    {"depth_resolve", AS_DEPTH_RESOLVE}, {"rate", AS_RATE}, {"density", AS_DENSITY}, {"preserved", AS_PRESERVED},
    {"no_rendering", WITH_NO_RENDERING}, {"no_multiview", WITH_NO_MULTIVIEW}, {"joint_layouts", WITH_JOINT_LAYOUTS},
    {"to_single", WITH_TO_SINGLE}, {"maintenance9", WITH_MAINTENANCE9}, {"unused_attachments", WITH_UNUSED_ATTACHMENTS},
    {"external_resolve", WITH_EXTERNAL_RESOLVE}, {"variable_rate", WITH_VARIABLE_RATE}, {"tight", WITH_TIGHT_LIMITS},
    {"many_colors", WITH_MANY_COLORS}, {"bare_features", WITH_BARE_FEATURES},
    {"mixed_samples", WITH_MIXED_SAMPLES}, {"old_device", WITH_OLD_DEVICE}, {"unknown_command", WITH_UNKNOWN_COMMAND},
    {"no_synchronization2", WITH_NO_SYNCHRONIZATION_2}, {"feedback_loop_feature", WITH_FEEDBACK_LOOP},
    {"local_read_feature", WITH_LOCAL_READ}, {"tile_image", WITH_TILE_IMAGE},
    {"unused", VK_ATTACHMENT_UNUSED}, {"secondaries", 1}, {"suspending", 2}, {"resuming", 4}, {"inline", 0x10},
    {"by_region", VK_DEPENDENCY_BY_REGION_BIT}, {"view_local", VK_DEPENDENCY_VIEW_LOCAL_BIT},
    {"zero", 1}, {"average", 2}, {"min", 4}, {"max", 8}, {"no_load", VK_ATTACHMENT_LOAD_OP_NONE_EXT},
    {"timeout", VK_TIMEOUT}, {"not_ready", VK_NOT_READY}, {"lost", VK_ERROR_DEVICE_LOST},
    {"suboptimal", VK_SUBOPTIMAL_KHR}, {"out_of_date", VK_ERROR_OUT_OF_DATE_KHR}, {"no_memory", VK_ERROR_OUT_OF_HOST_MEMORY},
    {"no_memory", VK_ERROR_OUT_OF_DEVICE_MEMORY}, {"outside", VK_QUEUE_FAMILY_EXTERNAL},
    {"undefined", 0}, {"preinitialized", VK_IMAGE_LAYOUT_PREINITIALIZED}, {"present", VK_IMAGE_LAYOUT_PRESENT_SRC_KHR},
    {"attachment", LAYOUT(ATTACHMENT)}, {"density_optimal", VK_IMAGE_LAYOUT_FRAGMENT_DENSITY_MAP_OPTIMAL_EXT},
    {"rate_optimal", VK_IMAGE_LAYOUT_FRAGMENT_SHADING_RATE_ATTACHMENT_OPTIMAL_KHR},
    {"rgb8", VK_FORMAT_R8G8B8_UNORM}, {"d16s8", VK_FORMAT_D16_UNORM_S8_UINT}, {"d24s8", VK_FORMAT_D24_UNORM_S8_UINT},
    /* usage */
    {"SRC", 0x1}, {"DST", 0x2}, {"SAMPLED", 0x4}, {"STORAGE", 0x8}, {"COLOR", 0x10}, {"DS", 0x20}, {"INPUT", 0x80},
    {"TRANSIENT", 0x40},
    {"RATE", 0x100}, {"DENSITY", 0x200}, {"FEEDBACK", 0x80000}, {"BIT40", INT64_C(1) << 40},
    /* image flags */
    {"SPARSE", 0x1}, {"MUTABLE", 0x8}, {"SLICES", 0x20}, {"SPLIT", 0x40}, {"BLOCKS", 0x80}, {"EXTENDED", 0x100},
    {"DISJOINT", 0x200}, {"ALIAS", 0x400}, {"PROTECTED", 0x800}, {"CORNER", 0x2000}, {"SUBSAMPLED", 0x4000},
    {"TO_SINGLE", 0x40000},
    {"swap_split", 0x1}, {"swap_protected", 0x2}, {"swap_mutable", 0x4}, {"swap_to_single", 0x100},
    {"rgba", VK_FORMAT_R8G8B8A8_UNORM}, {"srgb", VK_FORMAT_R8G8B8A8_SRGB}, {"bgra", VK_FORMAT_B8G8R8A8_UNORM},
    {"sbgra", VK_FORMAT_B8G8R8A8_SRGB}, {"r32", VK_FORMAT_R32_UINT}, {"r8", VK_FORMAT_R8_UNORM},
    {"rg8", VK_FORMAT_R8G8_UNORM}, {"rg32", VK_FORMAT_R32G32_UINT}, {"d16", VK_FORMAT_D16_UNORM},
    {"d32", VK_FORMAT_D32_SFLOAT}, {"d32s8", VK_FORMAT_D32_SFLOAT_S8_UINT}, {"s8", VK_FORMAT_S8_UINT},
    {"bc1", VK_FORMAT_BC1_RGB_UNORM_BLOCK}, {"yuv420", VK_FORMAT_G8_B8R8_2PLANE_420_UNORM},
    {"yuv422", VK_FORMAT_G8_B8_R8_3PLANE_422_UNORM},
    {"2d", 1}, {"3d", 2}, {"2d_array", VK_IMAGE_VIEW_TYPE_2D_ARRAY},
    {"depth_aspect", 0x2}, {"stencil_aspect", 0x4}, {"plane0", 0x10}, {"plane1", 0x20}, {"plane2", 0x40},
    {"load", VK_ATTACHMENT_LOAD_OP_LOAD}, {"clear", VK_ATTACHMENT_LOAD_OP_CLEAR},
    {"dont_care", VK_ATTACHMENT_LOAD_OP_DONT_CARE}, {"may_alias", 0x1},
    {"store", VK_ATTACHMENT_STORE_OP_STORE}, {"no_store", VK_ATTACHMENT_STORE_OP_NONE},
    {"general", VK_IMAGE_LAYOUT_GENERAL}, {"color_optimal", LAYOUT(COLOR_ATTACHMENT)},
    {"ds_optimal", LAYOUT(DEPTH_STENCIL_ATTACHMENT)}, {"ds_read", LAYOUT(DEPTH_STENCIL_READ_ONLY)},
    {"depth_read_stencil_write", LAYOUT(DEPTH_READ_ONLY_STENCIL_ATTACHMENT)},
    {"depth_write_stencil_read", LAYOUT(DEPTH_ATTACHMENT_STENCIL_READ_ONLY)},
    {"depth_optimal", LAYOUT(DEPTH_ATTACHMENT)}, {"depth_read", LAYOUT(DEPTH_READ_ONLY)},
    {"stencil_optimal", LAYOUT(STENCIL_ATTACHMENT)}, {"stencil_read", LAYOUT(STENCIL_READ_ONLY)},
    {"shader_read", LAYOUT(SHADER_READ_ONLY)}, {"transfer_src", LAYOUT(TRANSFER_SRC)},
    {"transfer_dst", LAYOUT(TRANSFER_DST)}, {"read_only", LAYOUT(READ_ONLY)},
    {"feedback_loop", VK_IMAGE_LAYOUT_ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT},
    {"local_read", LAYOUT_RENDERING_LOCAL_READ},
    {"dont_store", VK_ATTACHMENT_STORE_OP_DONT_CARE}, {"by_region", VK_DEPENDENCY_BY_REGION_BIT}, {"hazards", WITH_HAZARDS},
    {"contents", WITH_CONTENTS},
    {"mixed", CONTENTS_INLINE_AND_SECONDARY}, {"external", VK_SUBPASS_EXTERNAL},
    {"identity", 0x1}, {"turn90", 0x2}, {"turn180", 0x4}, {"turn270", 0x8}, {"per_layer", 0x4},
    // clang-format on
};

typedef struct {
    const char *name;
    size_t offset;
} Field;

#define SCENE_FIELD(name) {#name, offsetof(Scene, name)},
#define ATTACHMENT_FIELD(name) {#name, offsetof(SceneAttachment, name)},
static const Field scene_fields[] = {SCENE_FIELDS(SCENE_FIELD)};
static const Field attachment_fields[] = {ATTACHMENT_FIELDS(ATTACHMENT_FIELD)};

static int64_t *find_field(void *record, const Field *fields, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(fields[i].name, name) == 0)
            return (int64_t *)((char *)record + fields[i].offset);
    return NULL;
}

static int64_t parse_term(const char *term)
{
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcmp(names[i].name, term) == 0)
            return names[i].value;
    char *end;
    int64_t value = strtoll(term, &end, 0);
    if (*end || end == term)
        give_up("scene: no such value: %s", term);
    return value;
}

int64_t scene_value(const char *terms)
{
    char buffer[128];
    int64_t value = 0;
    snprintf(buffer, sizeof buffer, "%s", terms);
    for (char *rest = buffer, *term; (term = strsep(&rest, "+"));)
        value |= parse_term(term);
    return value;
}

static void parse_list(FormatList *list, char *value)
{
    list->count = 0;
    for (char *term; (term = strsep(&value, ",")) && *term && list->count < SCENE_FORMATS;)
        list->formats[list->count++] = (VkFormat)parse_term(term);
}

static void parse_word(Scene *scene, char *word)
{
    char *key = strsep(&word, "=");
    long index = strtol(key, &key, 10);
    key += *key == '.';
    if (!word || index < 0 || index >= SCENE_ATTACHMENTS)
        give_up("scene: a malformed word: %s", key);
    for (char *dot; (dot = strchr(key, '.'));)
        *dot = '_';
    SceneAttachment *attachment = &scene->attachment[index];
    if (scene->attachments <= index && index > 0)
        scene->attachments = index + 1;
    if (strcmp(key, "image_list") == 0 || strcmp(key, "declared_list") == 0) {
        parse_list(key[0] == 'i' ? &attachment->image_list : &attachment->declared_list, word);
        return;
    }
    int64_t *field = find_field(scene, scene_fields, COUNT_OF(scene_fields), key);
    field = field ? field : find_field(attachment, attachment_fields, COUNT_OF(attachment_fields), key);
    if (!field)
        give_up("scene: no such field: %s", key);
    *field = scene_value(word);
}

static void fall_back(int64_t *field, int64_t fallback)
{
    *field = or_else(*field, fallback);
}

uint32_t usage_for(int64_t roles)
{
    return (roles & (AS_COLOR | AS_RESOLVE) ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT : 0) |
           (roles & (AS_DEPTH | AS_DEPTH_RESOLVE) ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT : 0) |
           (roles & AS_INPUT ? VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT : 0) |
           (roles & AS_RATE ? VK_IMAGE_USAGE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR : 0) |
           (roles & AS_DENSITY ? VK_IMAGE_USAGE_FRAGMENT_DENSITY_MAP_BIT_EXT : 0);
}

static int64_t format_for(const SceneAttachment *a, int64_t roles)
{
    if (roles & (AS_DEPTH | AS_DEPTH_RESOLVE))
        return VK_FORMAT_D32_SFLOAT;
    if (roles & (AS_RATE | AS_DENSITY))
        return roles & AS_RATE ? VK_FORMAT_R8_UINT : VK_FORMAT_R8G8_UNORM;
    return a->swapchain == UNSET ? VK_FORMAT_R8G8B8A8_UNORM : VK_FORMAT_B8G8R8A8_UNORM;
}

static void complete_image(SceneAttachment *a, int64_t roles)
{
    fall_back(&a->view_level, 0);
    fall_back(&a->view_layer, 0);
    fall_back(&a->view_levels, 1);
    fall_back(&a->view_layers, 1);
    fall_back(&a->image_type, VK_IMAGE_TYPE_2D);
    int64_t halvings = a->view_level < 16 ? a->view_level : 0; /* some cases name a level that no image can have */
    fall_back(&a->image_width, 96 << halvings);
    fall_back(&a->image_height, 48 << halvings);
    fall_back(&a->image_depth, 1);
    fall_back(&a->image_levels, a->view_level + (a->view_levels == VK_REMAINING_MIP_LEVELS ? 1 : a->view_levels));
    fall_back(&a->image_layers, a->image_type == VK_IMAGE_TYPE_3D ? 1 : a->view_layer + a->view_layers);
    fall_back(&a->image_samples, 1);
    fall_back(&a->image_format, format_for(a, roles));
    fall_back(&a->image_usage, usage_for(roles) ? usage_for(roles) : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
    fall_back(&a->image_flags, 0);
}

static void complete_attachment(Scene *scene, SceneAttachment *a)
{
    fall_back(&a->role, AS_COLOR);
    fall_back(&a->role2, 0);
    int64_t roles = a->role | a->role2;
    complete_image(a, roles);
    fall_back(&a->view_format, a->image_format);
    fall_back(&a->view_type, a->view_layers == 1 ? VK_IMAGE_VIEW_TYPE_2D : VK_IMAGE_VIEW_TYPE_2D_ARRAY);
    fall_back(&a->declared_flags, a->image_flags);
    fall_back(&a->declared_usage, or_else(a->view_usage, a->image_usage));
    fall_back(&a->declared_width, a->image_width >> a->view_level);
    fall_back(&a->declared_height, a->image_height >> a->view_level);
    fall_back(&a->declared_layers, a->view_layers);
    if (a->declared_list.count == UNSET)
        a->declared_list = a->image_list.count == UNSET ? (FormatList){1, {(VkFormat)a->view_format}} : a->image_list;
    fall_back(&a->pass_format, a->view_format);
    fall_back(&a->pass_samples, a->image_samples);
    fall_back(&a->load,
              a->role & (AS_COLOR | AS_DEPTH) ? VK_ATTACHMENT_LOAD_OP_CLEAR : VK_ATTACHMENT_LOAD_OP_DONT_CARE);
    if (a->role2)
        fall_back(&scene->subpasses, 2);
    if (roles & AS_RATE)
        scene->with |= WITH_SHADING_RATE;
    if (a->swapchain != UNSET)
        scene->with |= WITH_SURFACES;
}

void scene_parse(Scene *scene, const char *words, bool begun)
{
    for (size_t i = 0; i < sizeof *scene; i += sizeof(int64_t))
        memcpy((char *)scene + i, &(int64_t){UNSET}, sizeof(int64_t));
    scene->attachments = 1;
    scene->with = 0;
    for (int round = 0; round <= begun; round++) {
        char *copy = strdup(words);
        for (char *rest = copy, *word; (word = strsep(&rest, " "));)
            if (*word && (text_after(word, "begun.") != NULL) == round)
                parse_word(scene, word + (round ? strlen("begun.") : 0));
        free(copy);
    }
    for (SceneAttachment *a = scene->attachment; a < scene->attachment + scene->attachments; a++) {
        if (a->like != UNSET) {
            SceneAttachment own = *a;
            *a = scene->attachment[own.like];
            a->role = own.role;
            a->role2 = own.role2;
            a->given = own.given;
        }
    }
    for (int64_t i = 0; i < scene->attachments; i++)
        complete_attachment(scene, &scene->attachment[i]);
    fall_back(&scene->classic, 0);
    fall_back(&scene->width, 96);
    fall_back(&scene->height, 48);
    fall_back(&scene->layers, 1);
    fall_back(&scene->form, 1);
    fall_back(&scene->subpasses, 1);
}

Setup scene_setup(const Scene *scene, Setup setup)
{
    setup.api = or_u32(scene->api, setup.api);
    setup.feature = (Feature)or_else(scene->feature, setup.feature);
    setup.with |= (unsigned)scene->with;
    return setup;
}
