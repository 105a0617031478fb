#include "advice/advice.h"

#include "findings/advice.h"

#include <inttypes.h>

enum { LINE_WIDTH = 80 }; /* after which no further format starts */

/* Those of all attachments, in one array. */
static void add_formats(Text *code, const Framebuffer *framebuffer)
{
    size_t line = code->length;
    text_add(code, "    static const VkFormat formats[] = {");
    for (uint32_t i = 0; i < framebuffer->attachment_count; i++) {
        const Description *description = &framebuffer->views[i]->description;
        for (uint32_t f = 0; f < description->format_count; f++) {
            bool full = code->length - line > LINE_WIDTH;
            line = full ? code->length : line;
            text_add(code, "%s", full ? ",\n        " : i || f ? ", " : "");
            text_add_named(code, NAMES_FORMAT, (uint32_t)description->formats[f], SPELL_AS_C);
        }
    }
    text_add(code, "};\n");
}

static void add_declaration(Text *code, const Framebuffer *framebuffer, uint32_t i, uint32_t first_format)
{
    const Description *description = &framebuffer->views[i]->description;
    if (framebuffer->views[i]->image->presentable)
        text_add(code,
                 "        /* A swapchain image: take its format and usage from your VkSwapchainCreateInfoKHR. */\n");
    if (has_own_size(framebuffer, description))
        text_add(code, "        IMAGELESS_ATTACHMENT(size_%u.width, size_%u.height", i, i);
    else
        text_add(code, "        IMAGELESS_ATTACHMENT(width, height");
    text_add(code, ", %u, %u, &formats[%u], ", description->layers, description->format_count, first_format);
    text_add_named(code, NAMES_FLAGS, (VkFlags)description->flags, SPELL_AS_C);
    text_add(code, ", ");
    text_add_named(code, NAMES_USAGE, (VkFlags)description->usage, SPELL_AS_C);
    text_add(code, ")%s\n", i + 1 < framebuffer->attachment_count ? "," : "};");
}

/* For flags or a usage that need 64 bits. */
static void add_wide_members(Text *code, const Description *description, uint32_t i)
{
    if (description->flags)
        text_add(
            code,
            "    VkImageCreateFlags2CreateInfoKHR flags_%u = {VK_STRUCTURE_TYPE_IMAGE_CREATE_FLAGS_2_CREATE_INFO_KHR, "
            "NULL, 0x%" PRIx64 "};\n",
            i, description->flags);
    text_add(code,
             "    VkImageUsageFlags2CreateInfoKHR usage_%u = {VK_STRUCTURE_TYPE_IMAGE_USAGE_FLAGS_2_CREATE_INFO_KHR, ",
             i);
    text_add(code, description->flags ? "&flags_%u" : "NULL", i);
    text_add(code, ", 0x%" PRIx64 "};\n    infos[%u].pNext = &usage_%u;\n", description->usage, i, i);
}

void advice_add_function(Text *code, const Framebuffer *framebuffer)
{
    uint32_t count = framebuffer->attachment_count;
    text_add(code, "(VkDevice device, VkRenderPass pass, uint32_t width, uint32_t height,");
    const char *gap = " ";
    for (uint32_t i = 0; i < count; i++) {
        if (!has_own_size(framebuffer, &framebuffer->views[i]->description))
            continue;
        gap = "\n                              ";
        text_add(code, "%sVkExtent2D size_%u, /* of the view of attachment %u */", gap, i, i);
    }
    text_add(code, "%sVkFramebuffer *out)\n{\n", gap);
    if (count) {
        add_formats(code, framebuffer);
        text_add(code, "    VkFramebufferAttachmentImageInfo infos[] = {\n");
    }
    for (uint32_t i = 0, formats = 0; i < count; formats += framebuffer->views[i++]->description.format_count)
        add_declaration(code, framebuffer, i, formats);
    for (uint32_t i = 0; i < count; i++)
        if (description_is_wide(&framebuffer->views[i]->description))
            add_wide_members(code, &framebuffer->views[i]->description, i);
    text_add(code, "    return " SHARED_CREATION "(device, pass, width, height, %u, %u, %s, out);\n}",
             framebuffer->layers, count, count ? "infos" : "NULL");
}

static void add_extensions(Text *code, uint32_t version)
{
    bool first = version < VK_API_VERSION_1_1;
    if (version >= VK_API_VERSION_1_2)
        return;
    text_add(code, "/* Vulkan 1.%u needs these extensions. Add them to ppEnabledExtensionNames. */\n", first ? 0 : 1);
    if (first)
        text_add(code,
                 "const char *const imageless_instance_extensions[] = {\"VK_KHR_get_physical_device_properties2\"};\n");
    text_add(code,
             "const char *const imageless_device_extensions[] = {\n    \"VK_KHR_imageless_framebuffer\", "
             "\"VK_KHR_image_format_list\"%s};\n\n",
             first ? ", \"VK_KHR_maintenance2\"" : "");
}

/* A chain may hold only one structure with the feature. */
static void add_feature(Text *code, VkStructureType chained)
{
    bool core = chained == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES;
    const char *type = core ? "VkPhysicalDeviceVulkan12Features" : "VkPhysicalDeviceImagelessFramebufferFeatures";
    const char *name = core ? "VULKAN_1_2" : "IMAGELESS_FRAMEBUFFER";
    text_add(code, "/* Call this just before vkCreateDevice. */\n"
                   "void enable_imageless_framebuffers(VkDeviceCreateInfo *info)\n{\n");
    if (chained)
        text_add(code,
                 "    for (VkBaseOutStructure *link = (VkBaseOutStructure *)info->pNext; link; link = link->pNext)\n"
                 "        if (link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_%s_FEATURES)\n"
                 "            ((%s *)link)->imagelessFramebuffer = VK_TRUE;\n",
                 name, type);
    else
        text_add(code,
                 "    static %s features;\n"
                 "    if (info->pNext == &features)\n"
                 "        return;\n"
                 "    features.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_%s_FEATURES;\n"
                 "    features.pNext = (void *)info->pNext;\n"
                 "    features.imagelessFramebuffer = VK_TRUE;\n"
                 "    info->pNext = &features;\n",
                 type, name);
    text_add(code, "}\n\n");
}

void advice_add_setup(Text *code, const Abilities *abilities)
{
    if (!abilities->imageless || abilities->uncertain.imageless) {
        add_extensions(code, abilities->api_version);
        add_feature(code, abilities->feature_structure);
    }
    text_add(code,
             "/* For every group. `begin` has the new framebuffer, and `views` are those of the classic one. */\n"
             "void begin_imageless_pass(VkCommandBuffer commands, VkRenderPassBeginInfo begin, uint32_t view_count,\n"
             "                          const VkImageView *views, VkSubpassContents contents)\n"
             "{\n"
             "    const VkRenderPassAttachmentBeginInfo attachments = {\n"
             "        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO, .pNext = begin.pNext,\n"
             "        .attachmentCount = view_count, .pAttachments = views};\n"
             "    begin.pNext = &attachments;\n"
             "    vkCmdBeginRenderPass(commands, &begin, contents);\n"
             "}\n\n");
    text_add(code,
             "#define IMAGELESS_ATTACHMENT(width, height, layers, format_count, formats, flags, usage) \\\n"
             "    {VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENT_IMAGE_INFO, NULL, flags, usage, width, height, layers, "
             "format_count, formats}\n"
             "VkResult " SHARED_CREATION "(VkDevice device, VkRenderPass pass, uint32_t width, uint32_t height,\n"
             "    uint32_t layers, uint32_t count, const VkFramebufferAttachmentImageInfo *infos, VkFramebuffer *out)\n"
             "{\n"
             "    const VkFramebufferAttachmentsCreateInfo attachments = {\n"
             "        VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO, NULL, count, infos};\n"
             "    const VkFramebufferCreateInfo info = {VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO, &attachments,\n"
             "        VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT, pass, count, NULL, width, height, layers};\n"
             "    return vkCreateFramebuffer(device, &info, NULL, out);\n"
             "}\n\n");
}
