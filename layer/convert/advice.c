#include "convert/advice.h"

#include "convert/shape.h"

#include <inttypes.h>

/* A window that is being resized makes a new group for each size. */
enum { MAX_GROUPS = 1024 };

/* The group's number if it is new, else 0. */
static uint32_t claim_group(Device *device, uint64_t key)
{
    lock_take(&device->lock);
    bool fresh = device->advised.count <= MAX_GROUPS && !map_probe(&device->advised, key) &&
                 map_put(&device->advised, &device->allocator, key, device);
    uint32_t number = fresh ? (uint32_t)device->advised.count : 0;
    lock_release(&device->lock);
    return number;
}

static void add_constants(Text *code, const Description *description, uint32_t i)
{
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

static void add_declaration(Text *code, const Description *description, uint32_t i)
{
    text_add(code, "        {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENT_IMAGE_INFO,\n");
    if (description_is_wide(description))
        text_add(code, "         .pNext = &usage_%u,\n", i);
    text_add(code, "         .flags = ");
    text_add_named(code, NAMES_FLAGS, (VkFlags)description->flags, SPELL_AS_C);
    text_add(code, ",\n         .usage = ");
    text_add_named(code, NAMES_USAGE, (VkFlags)description->usage, SPELL_AS_C);
    text_add(code, ",\n         .width = %u, .height = %u, .layerCount = %u,\n", description->width,
             description->height, description->layers);
    text_add(code, "         .viewFormatCount = %u, .pViewFormats = formats_%u},\n", description->format_count, i);
}

static void add_create(Text *code, const Framebuffer *framebuffer, uint32_t group)
{
    uint32_t count = framebuffer->attachment_count;
    text_add(code,
             "VkResult create_framebuffer_%u(VkDevice device, VkRenderPass pass, VkFramebuffer *framebuffer)\n{\n",
             group);
    for (uint32_t i = 0; i < count; i++)
        add_constants(code, &framebuffer->views[i]->description, i);
    text_add(code, "%s", count ? "    const VkFramebufferAttachmentImageInfo infos[] = {\n" : "");
    for (uint32_t i = 0; i < count; i++)
        add_declaration(code, &framebuffer->views[i]->description, i);
    text_add(code,
             "%s"
             "    const VkFramebufferAttachmentsCreateInfo attachments = {\n"
             "        .sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO,\n"
             "        .attachmentImageInfoCount = %u, .pAttachmentImageInfos = %s};\n"
             "    const VkFramebufferCreateInfo info = {\n"
             "        .sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO, .pNext = &attachments,\n"
             "        .flags = VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT, .renderPass = pass,\n"
             "        .attachmentCount = %u, .width = %u, .height = %u, .layers = %u};\n"
             "    return vkCreateFramebuffer(device, &info, NULL, framebuffer);\n"
             "}\n\n",
             count ? "    };\n" : "", count, count ? "infos" : "NULL", count, framebuffer->width, framebuffer->height,
             framebuffer->layers);
}

static void add_begin(Text *code, uint32_t count, uint32_t group)
{
    text_add(code,
             "/* `begin` is as before, with the new framebuffer; `views` are what the classic one held. */\n"
             "void begin_render_pass_%u(VkCommandBuffer commands, VkRenderPassBeginInfo begin,\n"
             "                         const VkImageView *views, VkSubpassContents contents)\n"
             "{\n"
             "    const VkRenderPassAttachmentBeginInfo attachments = {\n"
             "        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO, .pNext = begin.pNext,\n"
             "        .attachmentCount = %u, .pAttachments = views};\n"
             "    begin.pNext = &attachments;\n"
             "    vkCmdBeginRenderPass(commands, &begin, contents);\n"
             "}",
             group, count);
}

void advise(Check *check, Device *device, const Framebuffer *framebuffer)
{
    uint64_t key = shape_key(framebuffer);
    uint32_t group = claim_group(device, key);
    if (group > MAX_GROUPS)
        report_note(check, &(Finding){.id = "IMAGELESS-limit",
                                      .message = say(check, "only the first %d groups of framebuffers get advice",
                                                     MAX_GROUPS)});
    if (!group || group > MAX_GROUPS)
        return;

    const char *message =
        say(check, "group %u: one imageless framebuffer can replace this %ux%u classic one and all like it", group,
            framebuffer->width, framebuffer->height);
    Text code = phrase_start(check);
    code.capacity /= 2; /* the rest is for the finding's other phrases */
    text_add(&code, "/* Enable the imagelessFramebuffer feature, and create this again when the size changes. */\n");
    add_create(&code, framebuffer, group);
    add_begin(&code, framebuffer->attachment_count, group);
    report_note(check, &(Finding){.id = "IMAGELESS-advice",
                                  .message = message,
                                  .fix = code.cut ? "/* The code is too long to print. */" : phrase_end(check, &code),
                                  .objects = {&framebuffer->pass->object},
                                  .topic = key});
}
