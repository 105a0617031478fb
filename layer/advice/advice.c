#include "advice/advice.h"

#include <inttypes.h>

static void add_constants(Text *code, const Framebuffer *framebuffer, uint32_t i)
{
    const Description *description = &framebuffer->views[i]->description;
    if (framebuffer->views[i]->image->presentable)
        text_add(code,
                 "    /* Attachment %u is a swapchain image. On another machine it may have another format: take\n"
                 "     * its format and its usage from your VkSwapchainCreateInfoKHR. */\n",
                 i);
    text_add(code, "    static const VkFormat formats_%u[] = {", i);
    for (uint32_t f = 0; f < description->format_count; f++) {
        text_add(code, "%s", f ? ", " : "");
        text_add_named(code, NAMES_FORMAT, (uint32_t)description->formats[f], SPELL_AS_C);
    }
    text_add(code, "};\n");
    if (!description_is_wide(description))
        return;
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
    text_add(code, ", 0x%" PRIx64 "};\n", description->usage);
}

static void add_declaration(Text *code, const Framebuffer *framebuffer, uint32_t i)
{
    const Description *description = &framebuffer->views[i]->description;
    text_add(code, "        {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENT_IMAGE_INFO,\n");
    if (description_is_wide(description))
        text_add(code, "         .pNext = &usage_%u,\n", i);
    text_add(code, "         .flags = ");
    text_add_named(code, NAMES_FLAGS, (VkFlags)description->flags, SPELL_AS_C);
    text_add(code, ",\n         .usage = ");
    text_add_named(code, NAMES_USAGE, (VkFlags)description->usage, SPELL_AS_C);
    if (has_own_size(framebuffer, description))
        text_add(code, ",\n         .width = size_%u.width, .height = size_%u.height", i, i);
    else
        text_add(code, ",\n         .width = width, .height = height");
    text_add(code, ", .layerCount = %u,\n", description->layers);
    text_add(code, "         .viewFormatCount = %u, .pViewFormats = formats_%u},\n", description->format_count, i);
}

void advice_add_function(Text *code, const Framebuffer *framebuffer)
{
    uint32_t count = framebuffer->attachment_count;
    text_add(code, "(VkDevice device, VkRenderPass pass, uint32_t width, uint32_t height,\n");
    for (uint32_t i = 0; i < count; i++)
        if (has_own_size(framebuffer, &framebuffer->views[i]->description))
            text_add(code, "                              VkExtent2D size_%u, /* of the view of attachment %u */\n", i,
                     i);
    text_add(code, "                              VkFramebuffer *framebuffer)\n{\n");
    for (uint32_t i = 0; i < count; i++)
        add_constants(code, framebuffer, i);
    text_add(code, "%s", count ? "    const VkFramebufferAttachmentImageInfo infos[] = {\n" : "");
    for (uint32_t i = 0; i < count; i++)
        add_declaration(code, framebuffer, i);
    text_add(code,
             "%s"
             "    const VkFramebufferAttachmentsCreateInfo attachments = {\n"
             "        .sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO,\n"
             "        .attachmentImageInfoCount = %u, .pAttachmentImageInfos = %s};\n"
             "    const VkFramebufferCreateInfo info = {\n"
             "        .sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO, .pNext = &attachments,\n"
             "        .flags = VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT, .renderPass = pass,\n"
             "        .attachmentCount = %u, .width = width, .height = height, .layers = %u};\n"
             "    return vkCreateFramebuffer(device, &info, NULL, framebuffer);\n"
             "}",
             count ? "    };\n" : "", count, count ? "infos" : "NULL", count, framebuffer->layers);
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
}
