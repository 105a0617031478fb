#include "objects/swapchain.h"

Swapchain *swapchain_new(const Device *device, Check *check, const VkSwapchainCreateInfoKHR *info)
{
    Swapchain *swapchain = object_new(device, KIND_SWAPCHAIN, sizeof *swapchain);
    if (!swapchain)
        return NULL;
    *swapchain = (Swapchain){.object = swapchain->object,
                             .implied = image_new_implied(device, check, info),
                             .shared = info->presentMode == VK_PRESENT_MODE_SHARED_DEMAND_REFRESH_KHR ||
                                       info->presentMode == VK_PRESENT_MODE_SHARED_CONTINUOUS_REFRESH_KHR};
    if (swapchain->implied && swapchain->shared)
        image_follow_briefly(swapchain->implied);
    if (swapchain->implied)
        return swapchain;
    object_discard(device, &swapchain->object);
    return NULL;
}

/* A swapchain that replaces another may return the old one's image handles. They then mean the new images, while
 * views made earlier keep the old records. */
static bool add_image(Device *device, Swapchain *swapchain, uint64_t handle)
{
    Image *image = image_copy(device, swapchain->implied);
    if (!image)
        return false;
    image->binding = binding_to(swapchain->object.handle, swapchain->image_count, 1);
    Image *replaced = object_find(device, KIND_IMAGE, handle);
    if (!object_insert_locked(device, &image->object, handle)) {
        object_discard(device, &image->object);
        return false;
    }
    if (replaced) {
        image->inherits_handle = true;
        image_follow_briefly(image);
        image_follow_briefly(replaced);
        object_release(device, &replaced->object);
    }
    image->object.references++;
    swapchain->images[swapchain->image_count++] = image;
    return true;
}

static bool add_images(Device *device, Swapchain *swapchain, uint32_t count, const VkImage *images)
{
    Image **records = memory_take(&device->allocator, count * sizeof(Image *));
    if (!records)
        return false;
    for (uint32_t i = 0; i < swapchain->image_count; i++)
        records[i] = swapchain->images[i];
    memory_free(&device->allocator, swapchain->images);
    swapchain->images = records;
    for (uint32_t i = swapchain->image_count; i < count && images[i]; i++)
        if (!add_image(device, swapchain, HANDLE_BITS(images[i])))
            return false;
    return true;
}

bool swapchain_add_images(Device *device, VkSwapchainKHR handle, uint32_t count, const VkImage *images)
{
    lock_take(&device->lock);
    Swapchain *swapchain = object_find(device, KIND_SWAPCHAIN, HANDLE_BITS(handle));
    bool added = !swapchain || count <= swapchain->image_count || add_images(device, swapchain, count, images);
    /* If the handle stands for two unlike swapchains, these images may be those of either. */
    for (uint32_t i = 0; swapchain && i < swapchain->image_count; i++)
        object_mark(&swapchain->images[i]->object, object_state(&swapchain->object) & OBJECT_UNCHECKED);
    lock_release(&device->lock);
    return added;
}

void swapchain_follow_briefly(Swapchain *swapchain)
{
    image_follow_briefly(swapchain->implied);
    for (uint32_t i = 0; i < swapchain->image_count; i++)
        image_follow_briefly(swapchain->images[i]);
}

static void retire(Device *device, Object *object)
{
    const Swapchain *swapchain = (Swapchain *)object;
    for (uint32_t i = 0; i < swapchain->image_count; i++) {
        Object *image = &swapchain->images[i]->object;
        if (object_find(device, KIND_IMAGE, image->handle) == image)
            object_retire_locked(device, image);
    }
}

static void let_go(Device *device, Object *object)
{
    const Swapchain *swapchain = (Swapchain *)object;
    for (uint32_t i = 0; i < swapchain->image_count; i++)
        object_release(device, &swapchain->images[i]->object);
}

static void clear(const Device *device, Object *swapchain)
{
    object_discard(device, (Object *)((Swapchain *)swapchain)->implied);
    memory_free(&device->allocator, ((Swapchain *)swapchain)->images);
    memory_free(&device->allocator, ((Swapchain *)swapchain)->acquisitions);
}

static bool equal(const Object *a, const Object *b)
{
    return image_equal(((const Swapchain *)a)->implied, ((const Swapchain *)b)->implied);
}

const ObjectType swapchain_type = {.retire = retire, .let_go = let_go, .clear = clear, .equal = equal};
