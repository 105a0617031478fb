#include "store_none.h"

#include "device.h"
#include "loader/links.h"

static void replace_none(VkAttachmentStoreOp *operation)
{
    if (*operation == VK_ATTACHMENT_STORE_OP_NONE)
        *operation = VK_ATTACHMENT_STORE_OP_STORE;
}

#define CREATOR(function, Info, Description, Command)                                                                  \
    static VKAPI_ATTR VkResult VKAPI_CALL function(VkDevice handle, const Info *given,                                 \
                                                   const VkAllocationCallbacks *callbacks, VkRenderPass *out)          \
    {                                                                                                                  \
        const Device *device = device_of(handle);                                                                      \
        const Allocator allocator =                                                                                    \
            allocator_choose(callbacks, &device->allocator, VK_SYSTEM_ALLOCATION_SCOPE_COMMAND);                       \
        Description *attachments =                                                                                     \
            memory_take(&allocator, ((size_t)given->attachmentCount + 1) * sizeof *attachments);                       \
        if (!attachments)                                                                                              \
            return VK_ERROR_OUT_OF_HOST_MEMORY;                                                                        \
        for (uint32_t i = 0; i < given->attachmentCount; i++) {                                                        \
            attachments[i] = given->pAttachments[i];                                                                   \
            replace_none(&attachments[i].storeOp);                                                                     \
            replace_none(&attachments[i].stencilStoreOp);                                                              \
        }                                                                                                              \
        Info info = *given;                                                                                            \
        info.pAttachments = attachments;                                                                               \
        VkResult result = device->next.Command(handle, &info, callbacks, out);                                         \
        memory_free(&allocator, attachments);                                                                          \
        return result;                                                                                                 \
    }

CREATOR(create_pass, VkRenderPassCreateInfo, VkAttachmentDescription, CreateRenderPass)
CREATOR(create_pass2, VkRenderPassCreateInfo2, VkAttachmentDescription2, CreateRenderPass2)

PFN_vkVoidFunction store_none_hook(const char *name)
{
    static const Hook hooks[] = {HOOK(CreateRenderPass, create_pass), HOOK(CreateRenderPass2, create_pass2),
                                 HOOK(CreateRenderPass2KHR, create_pass2)};
    return hook_named(name, hooks, COUNT_OF(hooks));
}
