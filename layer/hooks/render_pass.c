#include "frames/frames.h"
#include "hooks/hooks.h"
#include "objects/abilities.h"
#include "objects/pass_reader.h"
#include "poison/passes.h"
#include "rules/rules.h"

/* Between reading a pass and calling down. */
static VkResult prepare(const Device *device, Check *check, RenderPass *pass, bool second_form)
{
    if (pass && !check->skip)
        query_formats(device, pass);
    for (uint32_t i = 0; pass && i < pass->attachment_count; i++)
        attachment_derive_fit(&pass->attachments[i]);
    if (pass && !check->skip && (device->groups & GROUP_PASS_CREATION))
        rules_create_pass(check, device, pass, second_form);
    if (check->skip) {
        object_discard(device, (Object *)pass);
        return VK_ERROR_VALIDATION_FAILED_EXT;
    }
    return pass ? VK_SUCCESS : VK_ERROR_OUT_OF_HOST_MEMORY;
}

static VkResult record(Device *device, const Check *check, RenderPass *pass, VkResult result,
                       const VkAllocationCallbacks *callbacks, VkRenderPass *out)
{
    if (record_creation(device, &pass->object, result, HANDLE_BITS(*out))) {
        if (UNLIKELY(check->marks) && result == VK_SUCCESS)
            frames_mark_object(device, KIND_RENDER_PASS, HANDLE_BITS(*out), check->marks);
        return result;
    }
    device->next.DestroyRenderPass(device->handle, *out, callbacks);
    *out = VK_NULL_HANDLE;
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

VkResult hook_CreateRenderPass(VkDevice handle, const VkRenderPassCreateInfo *info,
                               const VkAllocationCallbacks *callbacks, VkRenderPass *out)
{
    Device *device = device_of(handle);
    if (!info || !out)
        return device->next.CreateRenderPass(handle, info, callbacks, out);
    Check check = device_check(device, "vkCreateRenderPass");
    Marks marks;
    if (UNLIKELY(device->frames))
        check.marks = memset(&marks, 0, sizeof marks);
    RenderPass *pass = render_pass_new(device, &check, info);
    VkResult result = prepare(device, &check, pass, false);
    if (result != VK_SUCCESS)
        return result;
    if (device->poison)
        poison_prepare_pass(device, pass, info);
    return record(device, &check, pass, device->next.CreateRenderPass(handle, info, callbacks, out), callbacks, out);
}

static VkResult create2(Device *device, const char *call, PFN_vkCreateRenderPass2 create,
                        const VkRenderPassCreateInfo2 *info, const VkAllocationCallbacks *callbacks, VkRenderPass *out)
{
    if (!info || !out)
        return create(device->handle, info, callbacks, out);
    Check check = device_check(device, call);
    Marks marks;
    if (UNLIKELY(device->frames))
        check.marks = memset(&marks, 0, sizeof marks);
    RenderPass *pass = render_pass_new2(device, &check, info);
    VkResult result = prepare(device, &check, pass, true);
    if (result != VK_SUCCESS)
        return result;
    if (device->poison)
        poison_prepare_pass2(device, pass, create, info);
    return record(device, &check, pass, create(device->handle, info, callbacks, out), callbacks, out);
}

VkResult hook_CreateRenderPass2(VkDevice handle, const VkRenderPassCreateInfo2 *info,
                                const VkAllocationCallbacks *callbacks, VkRenderPass *out)
{
    Device *device = device_of(handle);
    return create2(device, "vkCreateRenderPass2", device->next.CreateRenderPass2, info, callbacks, out);
}

VkResult hook_CreateRenderPass2KHR(VkDevice handle, const VkRenderPassCreateInfo2 *info,
                                   const VkAllocationCallbacks *callbacks, VkRenderPass *out)
{
    Device *device = device_of(handle);
    return create2(device, "vkCreateRenderPass2KHR", device->next.CreateRenderPass2KHR, info, callbacks, out);
}

void hook_DestroyRenderPass(VkDevice handle, VkRenderPass pass, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    if (destroy_record(device, "vkDestroyRenderPass", KIND_RENDER_PASS, HANDLE_BITS(pass)))
        device->next.DestroyRenderPass(handle, pass, callbacks);
}
