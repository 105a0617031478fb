#include "images.h"

#include "base/hash.h"
#include "loader/links.h"
#include "objects/derivation.h"

enum {
    ATTACHMENT_USAGES = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT |
                        VK_IMAGE_USAGE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR |
                        VK_IMAGE_USAGE_FRAGMENT_DENSITY_MAP_BIT_EXT
};

/* Of an image, or of a swapchain and all its images. */
typedef struct {
    uint32_t creations; /* as in View */
    VkSampleCountFlagBits samples;
    ImageParameters parameters;
    uint32_t image_count; /* these two are for a swapchain */
    VkImage *images;
    VkFormat formats[];
} Image;

/* Takes the record over. It starts with its count of creations. */
static bool publish(Device *device, Map *map, uint64_t handle, void *record)
{
    lock_take(&device->lock);
    uint32_t *equal = map_find(map, handle);
    bool put = !equal && map_put(map, &device->allocator, handle, record);
    if (equal)
        ++*equal;
    lock_release(&device->lock);
    if (!put)
        memory_free(&device->allocator, record);
    return put || equal;
}

/* Before the driver destroys the object, since it may reuse the handle at once. */
static void retire(Device *device, Map *map, uint64_t handle)
{
    uint32_t *creations = map_find(map, handle);
    if (!creations)
        return;
    lock_take(&device->lock);
    bool last = --*creations == 0;
    if (last)
        map_remove(map, handle);
    lock_release(&device->lock);
    if (last)
        memory_free(&device->allocator, creations);
}

static ImageParameters read_parameters(const VkImageCreateInfo *info)
{
    const VkImageFormatListCreateInfo *list = chain_find(info->pNext, VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO);
    const VkImageStencilUsage2CreateInfoKHR *stencil2 = chain_find(info->pNext, STYPE_IMAGE_STENCIL_USAGE_2);
    const VkImageStencilUsageCreateInfo *stencil =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_CREATE_INFO);
    uint64_t stencil_usage = stencil ? stencil->stencilUsage : 0;
    return (ImageParameters){.type = info->imageType,
                             .format = info->format,
                             .extent = info->extent,
                             .layers = info->arrayLayers,
                             .flags = effective_flags(info->pNext, info->flags),
                             .usage = effective_usage(info->pNext, info->usage),
                             .stencil_usage = stencil2 ? stencil2->stencilUsage : stencil_usage,
                             .has_stencil_usage = stencil || stencil2,
                             .format_count = list ? list->viewFormatCount : 0,
                             .formats = list ? list->pViewFormats : NULL};
}

/* False when memory has run out. */
static bool record_image(Device *device, Map *map, uint64_t handle, const VkImageCreateInfo *info)
{
    const ImageParameters parameters = read_parameters(info);
    if (!((parameters.usage | parameters.stencil_usage) & ATTACHMENT_USAGES))
        return true;
    Image *image = memory_take(&device->allocator, sizeof *image + parameters.format_count * sizeof(VkFormat));
    if (!image)
        return false;
    *image = (Image){.creations = 1, .samples = info->samples, .parameters = parameters};
    for (uint32_t i = 0; i < parameters.format_count; i++)
        image->formats[i] = parameters.formats[i];
    image->parameters.formats = image->formats;
    return publish(device, map, handle, image);
}

static VKAPI_ATTR VkResult VKAPI_CALL create_image(VkDevice handle, const VkImageCreateInfo *info,
                                                   const VkAllocationCallbacks *callbacks, VkImage *out)
{
    Device *device = device_of(handle);
    VkResult result = device->next.CreateImage(handle, info, callbacks, out);
    if (result != VK_SUCCESS || record_image(device, &device->images, HANDLE_BITS(*out), info))
        return result;
    device->next.DestroyImage(handle, *out, callbacks);
    *out = VK_NULL_HANDLE;
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

static VKAPI_ATTR void VKAPI_CALL destroy_image(VkDevice handle, VkImage image, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    retire(device, &device->images, HANDLE_BITS(image));
    device->next.DestroyImage(handle, image, callbacks);
}

/* Swapchains */

typedef struct {
    VkImage image;
    const Image *found;
} Search;

static void look_in_swapchain(void *record, void *context)
{
    const Image *swapchain = record;
    Search *search = context;
    for (uint32_t i = 0; i < swapchain->image_count; i++)
        if (swapchain->images[i] == search->image)
            search->found = swapchain;
}

/* A swapchain that replaces another may return the old one's image handles, which then mean its own images. */
static void disown_image(void *record, void *image)
{
    Image *swapchain = record;
    for (uint32_t i = 0; i < swapchain->image_count; i++)
        if (swapchain->images[i] == *(VkImage *)image)
            swapchain->images[i] = VK_NULL_HANDLE;
}

static void forget_swapchain(Device *device, VkSwapchainKHR handle)
{
    Image *swapchain = map_find(&device->swapchains, HANDLE_BITS(handle));
    VkImage *images = swapchain && swapchain->creations == 1 ? swapchain->images : NULL;
    retire(device, &device->swapchains, HANDLE_BITS(handle));
    memory_free(&device->allocator, images);
}

static VkResult record_swapchains(Device *device, uint32_t count, const VkSwapchainCreateInfoKHR *infos,
                                  const VkAllocationCallbacks *callbacks, VkSwapchainKHR *handles)
{
    uint32_t recorded = 0;
    for (; recorded < count; recorded++) {
        const VkImageCreateInfo implied = implied_image_info(&infos[recorded]);
        if (!record_image(device, &device->swapchains, HANDLE_BITS(handles[recorded]), &implied))
            break;
    }
    if (recorded == count)
        return VK_SUCCESS;
    for (uint32_t i = 0; i < count; i++) {
        if (i < recorded)
            forget_swapchain(device, handles[i]);
        device->next.DestroySwapchainKHR(device->handle, handles[i], callbacks);
        handles[i] = VK_NULL_HANDLE;
    }
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

static VKAPI_ATTR VkResult VKAPI_CALL create_swapchain(VkDevice handle, const VkSwapchainCreateInfoKHR *info,
                                                       const VkAllocationCallbacks *callbacks, VkSwapchainKHR *out)
{
    Device *device = device_of(handle);
    VkResult result = device->next.CreateSwapchainKHR(handle, info, callbacks, out);
    return result == VK_SUCCESS ? record_swapchains(device, 1, info, callbacks, out) : result;
}

static VKAPI_ATTR VkResult VKAPI_CALL create_swapchains(VkDevice handle, uint32_t count,
                                                        const VkSwapchainCreateInfoKHR *infos,
                                                        const VkAllocationCallbacks *callbacks, VkSwapchainKHR *out)
{
    Device *device = device_of(handle);
    VkResult result = device->next.CreateSharedSwapchainsKHR(handle, count, infos, callbacks, out);
    return result == VK_SUCCESS ? record_swapchains(device, count, infos, callbacks, out) : result;
}

static bool add_images(Device *device, Image *swapchain, uint32_t count, const VkImage *images)
{
    VkImage *all = memory_take(&device->allocator, count * sizeof(VkImage));
    if (!all)
        return false;
    for (uint32_t i = 0; i < count; i++) {
        all[i] = images[i];
        map_each(&device->swapchains, disown_image, &all[i]);
    }
    memory_free(&device->allocator, swapchain->images);
    swapchain->images = all;
    swapchain->image_count = count;
    return true;
}

static VKAPI_ATTR VkResult VKAPI_CALL get_swapchain_images(VkDevice handle, VkSwapchainKHR of, uint32_t *count,
                                                           VkImage *images)
{
    Device *device = device_of(handle);
    VkResult result = device->next.GetSwapchainImagesKHR(handle, of, count, images);
    Image *swapchain = map_find(&device->swapchains, HANDLE_BITS(of));
    if (result < 0 || !images || !swapchain)
        return result;
    lock_take(&device->lock);
    bool added = *count <= swapchain->image_count || add_images(device, swapchain, *count, images);
    lock_release(&device->lock);
    return added ? result : VK_ERROR_OUT_OF_HOST_MEMORY;
}

static VKAPI_ATTR void VKAPI_CALL destroy_swapchain(VkDevice handle, VkSwapchainKHR swapchain,
                                                    const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    forget_swapchain(device, swapchain);
    device->next.DestroySwapchainKHR(handle, swapchain, callbacks);
}

/* Views */

static const Image *image_find(Device *device, VkImage handle)
{
    Search search = {handle, map_find(&device->images, HANDLE_BITS(handle))};
    if (!search.found) {
        lock_take(&device->lock);
        if (device->swapchains.count)
            map_each(&device->swapchains, look_in_swapchain, &search);
        lock_release(&device->lock);
    }
    return search.found;
}

/* Null when memory has run out. */
static View *view_new(const Device *device, const Image *image, const VkImageViewCreateInfo *info)
{
    Description description;
    description_derive(&description, &image->parameters, info, &info->format);
    size_t formats_size = description.format_count * sizeof(VkFormat);
    View *view = memory_take(&device->allocator, sizeof *view + formats_size);
    if (!view)
        return NULL;
    *view = (View){.creations = 1, .format = info->format, .samples = image->samples};
    description_copy(&view->description, &description, &(VkFormat *){view->formats});
    uint64_t seed = hash_bytes(view->formats, formats_size, (uint64_t)view->samples << 32 | (uint32_t)view->format);
    view->hash = description_hash(&description, seed);
    return view;
}

static VKAPI_ATTR VkResult VKAPI_CALL create_view(VkDevice handle, const VkImageViewCreateInfo *given,
                                                  const VkAllocationCallbacks *callbacks, VkImageView *out)
{
    Device *device = device_of(handle);
    const Image *image = image_find(device, given->image);
    if (!image)
        return device->next.CreateImageView(handle, given, callbacks, out);
    View *view = view_new(device, image, given);
    if (!view)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    /* The Khronos layer miscounts VK_REMAINING_ARRAY_LAYERS when it compares a view with an imageless framebuffer. */
    VkImageViewCreateInfo info = *given;
    info.subresourceRange.layerCount = view->description.layers;
    VkResult result = device->next.CreateImageView(handle, &info, callbacks, out);
    if (result != VK_SUCCESS) {
        memory_free(&device->allocator, view);
    } else if (!publish(device, &device->views, HANDLE_BITS(*out), view)) {
        device->next.DestroyImageView(handle, *out, callbacks);
        *out = VK_NULL_HANDLE;
        result = VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    return result;
}

static VKAPI_ATTR void VKAPI_CALL destroy_view(VkDevice handle, VkImageView view,
                                               const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    retire(device, &device->views, HANDLE_BITS(view));
    device->next.DestroyImageView(handle, view, callbacks);
}

PFN_vkVoidFunction images_hook(const char *name)
{
    static const Hook hooks[] = {HOOK(CreateImage, create_image),
                                 HOOK(DestroyImage, destroy_image),
                                 HOOK(CreateImageView, create_view),
                                 HOOK(DestroyImageView, destroy_view),
                                 HOOK(CreateSwapchainKHR, create_swapchain),
                                 HOOK(CreateSharedSwapchainsKHR, create_swapchains),
                                 HOOK(GetSwapchainImagesKHR, get_swapchain_images),
                                 HOOK(DestroySwapchainKHR, destroy_swapchain)};
    return hook_named(name, hooks, COUNT_OF(hooks));
}

static void free_images_of(void *swapchain, void *allocator)
{
    memory_free(allocator, ((Image *)swapchain)->images);
}

void images_end(Device *device)
{
    map_each(&device->swapchains, free_images_of, &device->allocator);
    device_free_records(device, &device->swapchains);
    device_free_records(device, &device->images);
    device_free_records(device, &device->views);
}
