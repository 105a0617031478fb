#include "fix_applier.h"

#include "base/registry.h"
#include "scene.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static void add_list(Text *words, uint32_t i, const char *field, const FormatList *list)
{
    text_add(words, " %u.%s=", i, field);
    for (int64_t f = 0; f < list->count; f++)
        text_add(words, "%s%d", f ? "," : "", list->formats[f]);
}

static void add_word(Text *words, uint32_t i, const char *field, int64_t value)
{
    text_add(words, " %u.%s=%" PRId64, i, field, value);
}

void fix_pin_scene(Text *words)
{
    Scene scene;
    scene_parse(&scene, words->data, false);
    for (uint32_t i = 0; i < scene.attachments; i++) {
        const SceneAttachment *a = &scene.attachment[i];
#define PIN(field) add_word(words, i, #field, a->field);
        PIN(declared_flags)
        PIN(declared_width)
        PIN(declared_height)
        PIN(pass_format)
        PIN(pass_samples) PIN(view_type) PIN(view_format) add_list(words, i, "declared_list", &a->declared_list);
    }
}

/* A number, or the name of a value or a bit as C has it. */
static int64_t value_of_term(const char *term)
{
    static const struct {
        Names names;
        bool bits;
    } kinds[] = {{NAMES_USAGE, true}, {NAMES_FLAGS, true}, {NAMES_FORMAT, false}, {NAMES_LAYOUT, false}};
    for (size_t k = 0; k < COUNT_OF(kinds) && text_after(term, "VK_"); k++) {
        for (uint64_t n = 0; n < (kinds[k].bits ? 32 : 200); n++) {
            char buffer[128];
            Text name = text_on(buffer, sizeof buffer);
            uint64_t value = kinds[k].bits ? UINT64_C(1) << n : n;
            text_add_named(&name, kinds[k].names, value, SPELL_AS_C);
            if (strcmp(buffer, term) == 0)
                return (int64_t)value;
        }
    }
    if (strcmp(term, "VK_IMAGE_VIEW_TYPE_2D_ARRAY") == 0)
        return VK_IMAGE_VIEW_TYPE_2D_ARRAY;
    char *end;
    int64_t number =
        strtoll(text_after(term, "VK_SAMPLE_COUNT_") ? text_after(term, "VK_SAMPLE_COUNT_") : term, &end, 10);
    if (end == term)
        give_up("a fix has the value \"%s\"", term);
    return number;
}

/* Up to the semicolon. Returns all the terms joined by |. */
static int64_t read_value(const char *text, FormatList *list)
{
    int64_t all = 0;
    char *copy = strndup(text, strcspn(text, ";"));
    list->count = 0;
    for (char *rest = copy, *term; (term = strsep(&rest, " |,{}~"));) {
        int64_t value = *term ? value_of_term(term) : 0;
        all |= value;
        if (*term && list->count < SCENE_FORMATS)
            list->formats[list->count++] = (VkFormat)value;
    }
    free(copy);
    return all;
}

static int64_t usage_of_view(const SceneAttachment *a)
{
    int64_t aspects = or_else(a->view_aspect, format_aspects((VkFormat)a->view_format));
    int64_t stencil = aspects & VK_IMAGE_ASPECT_STENCIL_BIT ? or_else(a->image_stencil_usage, a->image_usage) : -1;
    return or_else(a->view_usage, stencil & (aspects == VK_IMAGE_ASPECT_STENCIL_BIT ? -1 : a->image_usage));
}

static int64_t layers_of_view(const SceneAttachment *a)
{
    int64_t all = a->image_type == VK_IMAGE_TYPE_3D ? a->image_depth >> a->view_level : a->image_layers;
    return a->view_layers == VK_REMAINING_ARRAY_LAYERS ? all - a->view_layer : a->view_layers;
}

/* For "that of the view". */
static int64_t derived_value(const SceneAttachment *a, const char *field)
{
    if (strcmp(field, "declared_usage") == 0)
        return usage_of_view(a);
    if (strcmp(field, "declared_layers") == 0)
        return layers_of_view(a);
    return (strcmp(field, "declared_width") == 0 ? a->image_width : a->image_height) >> a->view_level;
}

static void assign(Text *words, uint32_t i, const char *field, const char *operation)
{
    Scene scene;
    FormatList list;
    scene_parse(&scene, words->data, false);
    const SceneAttachment *a = &scene.attachment[i];
    const char *text = strchr(operation, '=') + 2;
    bool derived = text_after(text, "th");
    int64_t value = derived ? derived_value(a, field) : read_value(text, &list);
    int64_t old = strstr(field, "stencil") ? a->image_stencil_usage
                  : strstr(field, "view")  ? a->view_usage
                                           : a->image_usage;
    if (strstr(field, "_list") && (!derived || a->image_list.count != UNSET))
        add_list(words, i, field, derived ? &a->image_list : &list);
    else if (!strstr(field, "_list"))
        add_word(words, i, field, *operation == '|' ? old | value : *operation == '&' ? old & ~value : value);
}

static bool apply_statements(Text *words, const char *way, uint32_t i)
{
    /* What follows from a view comes last. */
    static const char *const members[][2] = {
        {"VkImageCreateInfo::flags ", "image_flags"},
        {"VkImageCreateInfo::samples ", "image_samples"},
        {"VkImageCreateInfo::format ", "image_format"},
        {"VkImageCreateInfo::usage ", "image_usage"},
        {"VkImageCreateInfo::arrayLayers ", "image_layers"},
        {"VkImageCreateInfo::extent.width ", "image_width"},
        {"VkImageCreateInfo::extent.height ", "image_height"},
        {"VkImageCreateInfo::extent.depth ", "image_depth"},
        {"VkImageFormatListCreateInfo::pViewFormats ", "image_list"},
        {"stencilUsage ", "image_stencil_usage"},
        {"VkImageViewCreateInfo::format ", "view_format"},
        {"VkImageViewUsageCreateInfo::usage ", "view_usage"},
        {"subresourceRange.layerCount ", "view_layers"},
        {"viewType ", "view_type"},
        {"components ", "view_swizzle"},
        {"VkFramebufferCreateInfo::width ", "width"},
        {"VkFramebufferCreateInfo::height ", "height"},
        {"VkFramebufferCreateInfo::layers ", "layers"},
        {"VkFramebufferCreateInfo::attachmentCount ", "count"},
        {"attachmentImageInfoCount ", "infos"},
        {"VkRenderPassAttachmentBeginInfo::attachmentCount ", "views"},
        {"clearValueCount ", "clears"},
        {"renderArea.extent.width ", "area_width"},
        {"renderArea.extent.height ", "area_height"},
        {"renderArea.offset.x ", "area_x"},
        {"renderArea.offset.y ", "area_y"},
        {"pass: layout ", "final"},
        {"].format ", "pass_format"},
        {"].samples ", "pass_samples"},
        {"].flags ", "declared_flags"},
        {"].usage ", "declared_usage"},
        {"].width ", "declared_width"},
        {"].height ", "declared_height"},
        {"].layerCount ", "declared_layers"},
        {"].pViewFormats ", "declared_list"},
    };
    bool any = false;
    for (size_t m = 0; m < COUNT_OF(members); m++) {
        for (const char *at = way; (at = strstr(at, members[m][0]));) {
            at += strlen(members[m][0]);
            if (at[0] == '=' || at[1] == '=') {
                assign(words, i, members[m][1], at);
                any = true;
            }
        }
    }
    return any;
}

static void keep_area_within(Text *words)
{
    Scene scene;
    scene_parse(&scene, words->data, false);
    text_add(words, " area.x=0 area.y=0 area.width=%" PRId64 " area.height=%" PRId64, scene.width, scene.height);
}

bool fix_apply(Text *words, const Generated *generated, const char *way, uint32_t attachment)
{
    size_t before = words->length;
    Scene valid;
    scene_parse(&valid, generated->valid, false);
    bool stated = apply_statements(words, way, attachment);
    if (strstr(way, "keep the render area within that"))
        keep_area_within(words);
    if (strstr(way, "pNext = &(VkRenderPassAttachmentBeginInfo)"))
        text_add(words, " quirk=none");
    if (strstr(way, "the values of the original"))
        for (uint32_t i = 0; i < valid.attachments; i++)
            text_add(words, " begun.%u.pass.format=%" PRId64, i, valid.attachment[i].pass_format);
    if (strstr(way, "a view of its own"))
        for (uint32_t i = 0; i < valid.attachments; i++)
            add_word(words, i, "given", i);
    if (strstr(way, "use one attachment for both references")) {
        long kept = strtol(strstr(way, ".attachment = ") + strlen(".attachment = "), NULL, 10);
        long dropped = strtol(strrchr(way, ' '), NULL, 10);
        text_add(words, " %ld.role=color+input %ld.role=none", kept, dropped);
    }
    return stated || words->length > before;
}
