/* The verbs that make images and their views, and the one that destroys anything. */
#include "base/registry.h"
#include "script.h"

#include <stdio.h>
#include <string.h>

static void name_object(const Player *player, Statement *statement, VkObjectType type, uint64_t handle,
                        const Thing *thing)
{
    const char *name = word(statement, "named", 0);
    if (*thing->name && player->device != player->abroad)
        session_name(player->session, type, handle, name ? name : thing->name);
}

static void make_view(Player *player, Statement *statement, Thing *thing)
{
    const VkImageCreateInfo *image = &thing->made;
    uint32_t layer = number(statement, "layer", 0);
    uint32_t layers = number(statement, "view_layers",
                             (image->imageType == VK_IMAGE_TYPE_3D ? image->extent.depth : image->arrayLayers) - layer);
    VkImageView view = VK_NULL_HANDLE;
    thing->viewed = (VkImageViewCreateInfo){
        .sType = TYPE(IMAGE_VIEW_CREATE_INFO),
        .image = thing->image,
        .viewType = number(statement, "view_type", layers > 1 ? VK_IMAGE_VIEW_TYPE_2D_ARRAY : VK_IMAGE_VIEW_TYPE_2D),
        .format = number(statement, "view_format", image->format),
        .components.r = number(statement, "swizzle", 0),
        .subresourceRange = {number(statement, "aspect", format_aspects(image->format)), number(statement, "level", 0),
                             number(statement, "view_levels", 1), layer, layers}};
    const VkImageViewUsageCreateInfo own = {TYPE(IMAGE_VIEW_USAGE_CREATE_INFO), NULL,
                                            number(statement, "view_usage", 0)};
    VkImageViewCreateInfo info = thing->viewed;
    info.pNext = own.usage ? &own : NULL;
    MUST_OR_RETRY(vkCreateImageView(player->device, &info, NULL, &view));
    thing->handle = HANDLE_BITS(view);
    name_object(player, statement, VK_OBJECT_TYPE_IMAGE_VIEW, thing->handle, thing);
}

/* With memory=, it shares that of another image. Its memory has room for slots= such images, and it takes slot=. */
static void bind_memory(Player *player, Statement *statement, Thing *thing)
{
    const char *other = word(statement, "memory", 0);
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(player->device, thing->image, &needs);
    if (other) {
        thing->memory = thing_find(player, THING_VIEW, other)->memory;
        thing->gone |= GONE_MEMORY;
    } else {
        const VkMemoryAllocateInfo info = {TYPE(MEMORY_ALLOCATE_INFO), NULL, needs.size * number(statement, "slots", 1),
                                           (uint32_t)__builtin_ctz(needs.memoryTypeBits)};
        MUST_OR_RETRY(vkAllocateMemory(player->device, &info, NULL, &thing->memory));
    }
    if (number(statement, "bound", 1))
        MUST(vkBindImageMemory(player->device, thing->image, thing->memory, needs.size * number(statement, "slot", 0)));
}

/* Scripts that force no handle write nothing, so they can run on several threads. */
static void force_handle(uint64_t handle)
{
    if (driver_controls()->forced_handle != handle)
        driver_controls()->forced_handle = handle;
}

/* To image index= of that swapchain. Only the test driver takes it. */
static void bind_to_swapchain(Player *player, Statement *statement, Thing *thing)
{
    const Thing *swapchain = thing_find(player, THING_SWAPCHAIN, word(statement, "swapchain", 0));
    const VkBindImageMemorySwapchainInfoKHR place = {TYPE(BIND_IMAGE_MEMORY_SWAPCHAIN_INFO_KHR), NULL,
                                                     HANDLE_FROM(VkSwapchainKHR, swapchain->handle),
                                                     number(statement, "index", 0)};
    MUST(vkBindImageMemory2(
        player->device, 1,
        &(VkBindImageMemoryInfo){.sType = TYPE(BIND_IMAGE_MEMORY_INFO), .pNext = &place, .image = thing->image}));
}

static void make_image(Player *player, Statement *statement)
{
    const VkExternalMemoryImageCreateInfo external = {.sType = TYPE(EXTERNAL_MEMORY_IMAGE_CREATE_INFO)};
    const VkImageStencilUsageCreateInfo stencil = {TYPE(IMAGE_STENCIL_USAGE_CREATE_INFO), NULL,
                                                   number(statement, "stencil_usage", 0)};
    Thing *thing = thing_new(player, THING_VIEW, statement->name);
    VkFormat format = number(statement, "format", VK_FORMAT_R8G8B8A8_UNORM);
    VkFlags render = format_aspects(format) == VK_IMAGE_ASPECT_COLOR_BIT ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT
                                                                         : VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
    uint32_t depth = number(statement, "depth", 1);
    thing->made = (VkImageCreateInfo){
        .sType = TYPE(IMAGE_CREATE_INFO),
        .pNext = number(statement, "external", 0) ? (const void *)&external
                 : stencil.stencilUsage           ? &stencil
                                                  : NULL,
        .flags = number(statement, "flags", depth > 1 ? VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT : 0),
        .imageType = depth > 1 ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D,
        .format = format,
        .extent = {number(statement, "width", 64), number(statement, "height", 32), depth},
        .mipLevels = number(statement, "levels", 1),
        .arrayLayers = number(statement, "layers", 1),
        .samples = number(statement, "samples", 1),
        .usage = number(statement, "usage",
                        render | VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT |
                            VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT)};
    force_handle(number(statement, "handle", 0));
    MUST_OR_RETRY(vkCreateImage(player->device, &thing->made, NULL, &thing->image));
    force_handle(0);
    thing->made.pNext = NULL;
    name_object(player, statement, VK_OBJECT_TYPE_IMAGE, HANDLE_BITS(thing->image), thing);
    (word(statement, "swapchain", 0) ? bind_to_swapchain : bind_memory)(player, statement, thing);
    force_handle(number(statement, "view_handle", 0));
    make_view(player, statement, thing);
    force_handle(0);
}

/* With abroad=1 it belongs to a second device, and goes with that. */
void verb_image(Player *player, Statement *statement)
{
    bool abroad = number(statement, "abroad", 0);
    if (abroad && !player->abroad)
        MUST(session_make_device(player->session, &player->abroad));
    player->device = abroad ? player->abroad : player->device;
    make_image(player, statement);
    player->device = player->session->device;
    if (abroad)
        player->things[player->count - 1].gone = ~0U;
}

void verb_view(Player *player, Statement *statement)
{
    const Thing *other = thing_find(player, THING_VIEW, word(statement, "of", 0));
    Thing *thing = thing_new(player, THING_VIEW, statement->name);
    thing->image = other->image;
    thing->made = other->made;
    thing->gone = GONE_IMAGE | GONE_MEMORY;
    make_view(player, statement, thing);
}

/* Its views are named after it: s0, s1 and so on. */
void verb_swapchain(Player *player, Statement *statement)
{
    const Thing *old =
        word(statement, "old", 0) ? thing_find(player, THING_SWAPCHAIN, word(statement, "old", 0)) : NULL;
    const VkExtent2D size = {number(statement, "width", 64), number(statement, "height", 32)};
    VkSwapchainKHR swapchain;
    VkImage images[8];
    uint32_t count = COUNT_OF(images);
    window_set(&player->window, player->session, size);
    const VkSwapchainCreateInfoKHR info = {
        .sType = TYPE(SWAPCHAIN_CREATE_INFO_KHR),
        .surface = player->window.surface,
        .minImageCount = 3,
        .imageFormat = VK_FORMAT_B8G8R8A8_UNORM,
        .imageExtent = size,
        .imageArrayLayers = 1,
        .imageUsage = number(statement, "usage", VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT),
        .preTransform = VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
        .compositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
        .presentMode = number(statement, "mode", VK_PRESENT_MODE_FIFO_KHR),
        .oldSwapchain = old ? HANDLE_FROM(VkSwapchainKHR, old->handle) : VK_NULL_HANDLE};
    MUST_OR_RETRY(vkCreateSwapchainKHR(player->device, &info, NULL, &swapchain));
    thing_new(player, THING_SWAPCHAIN, statement->name)->handle = HANDLE_BITS(swapchain);
    driver_controls()->forced_image_handle = number(statement, "handle", 0);
    MUST_OR_RETRY(vkGetSwapchainImagesKHR(player->device, swapchain, &count, images));
    driver_controls()->forced_image_handle = 0;
    for (uint32_t i = 0; i < count; i++) {
        char name[24];
        snprintf(name, sizeof name, "%.10s%u", statement->name, i);
        Thing *thing = thing_new(player, THING_VIEW, name);
        thing->image = images[i];
        thing->gone = GONE_IMAGE | GONE_MEMORY;
        thing->made = (VkImageCreateInfo){.format = info.imageFormat,
                                          .extent = {size.width, size.height, 1},
                                          .arrayLayers = 1,
                                          .samples = 1,
                                          .usage = info.imageUsage};
        make_view(player, statement, thing);
    }
}

static void destroy_itself(const Player *player, const Thing *thing)
{
    VkDevice device = player->device;
    switch (thing->kind) {
    case THING_VIEW:
        vkDestroyImageView(device, VIEW_OF(thing), NULL);
        break;
    case THING_PASS:
        vkDestroyRenderPass(device, PASS_OF(thing), NULL);
        break;
    case THING_PIPELINE:
        vkDestroyPipeline(device, HANDLE_FROM(VkPipeline, thing->handle), NULL);
        break;
    case THING_SHADER:
        ((void (*)(VkDevice, uint64_t, const void *))vkGetDeviceProcAddr(device, "vkDestroyShaderEXT"))(
            device, thing->handle, NULL);
        break;
    case THING_SET: /* it goes with its pool */
        break;
    case THING_BUFFER:
        vkFreeCommandBuffers(device, player->session->pool, 1, &thing->commands);
        break;
    case THING_DATA:
        vkDestroyBuffer(device, HANDLE_FROM(VkBuffer, thing->handle), NULL);
        break;
    case THING_FENCE:
        vkDestroyFence(device, HANDLE_FROM(VkFence, thing->handle), NULL);
        break;
    case THING_SEMAPHORE:
        vkDestroySemaphore(device, HANDLE_FROM(VkSemaphore, thing->handle), NULL);
        break;
    case THING_QUERY_POOL:
        vkDestroyQueryPool(device, HANDLE_FROM(VkQueryPool, thing->handle), NULL);
        break;
    case THING_EVENT:
        vkDestroyEvent(device, HANDLE_FROM(VkEvent, thing->handle), NULL);
        break;
    case THING_SWAPCHAIN:
        vkDestroySwapchainKHR(device, HANDLE_FROM(VkSwapchainKHR, thing->handle), NULL);
        break;
    }
}

void thing_destroy(Player *player, Thing *thing, unsigned part)
{
    const Setup *setup = &player->session->setup;
    unsigned errors = player->session->errors;
    if (part == GONE_ITSELF)
        destroy_itself(player, thing);
    else if (part == GONE_IMAGE && thing->image)
        vkDestroyImage(player->device, thing->image, NULL);
    else if (part == GONE_MEMORY && thing->memory)
        vkFreeMemory(player->device, thing->memory, NULL);
    else if (part == GONE_FRAMEBUFFER && thing->framebuffer)
        vkDestroyFramebuffer(player->device, thing->framebuffer, NULL);
    bool skipped = player->session->errors != errors && (!setup->lenient || strstr(setup->settings, "ON_ERROR=skip"));
    thing->gone |= skipped ? 0 : part;
}

void verb_destroy(Player *player, Statement *statement)
{
    static const struct {
        const char *key;
        ThingKind kind;
        unsigned part;
    } parts[] = {
        {"framebuffer", THING_PASS, GONE_FRAMEBUFFER},
        {"pass", THING_PASS, GONE_ITSELF},
        {"view", THING_VIEW, GONE_ITSELF},
        {"image", THING_VIEW, GONE_IMAGE},
        {"memory", THING_VIEW, GONE_MEMORY},
        {"swapchain", THING_SWAPCHAIN, GONE_ITSELF},
        {"pipeline", THING_PIPELINE, GONE_ITSELF},
        {"buffer", THING_BUFFER, GONE_ITSELF},
        {"semaphore", THING_SEMAPHORE, GONE_ITSELF},
    };
    for (size_t p = 0; p < COUNT_OF(parts); p++) {
        Thing *things[SCRIPT_LIST];
        for (uint32_t i = 0, count = thing_list(player, parts[p].kind, word(statement, parts[p].key, 0), things);
             i < count; i++)
            if (!(things[i]->gone & parts[p].part))
                thing_destroy(player, things[i], parts[p].part);
    }
}
