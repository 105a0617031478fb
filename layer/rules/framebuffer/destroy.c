/* vkDestroyFramebuffer. */
#include "rules/implicit.h"
#include "rules/rules.h"

void rules_destroy(Check *check, const Device *device, VkFramebuffer handle, const Framebuffer *framebuffer,
                   const VkAllocationCallbacks *callbacks)
{
    if (!framebuffer) {
        if (handle)
            report_bad_handle(check, device, NO_ATTACHMENT,
                              &(BadHandle){.kind = KIND_FRAMEBUFFER,
                                           .handle = HANDLE_BITS(handle),
                                           .path = "framebuffer",
                                           .dead_id = "VUID-vkDestroyFramebuffer-framebuffer-parameter",
                                           .foreign_id = "VUID-vkDestroyFramebuffer-framebuffer-parent"});
        return;
    }
    /* Two different sets of callbacks may well be compatible, so only their presence is compared. */
    bool given = callbacks;
    if (given != framebuffer->own_allocator && !(object_state(&framebuffer->object) & OBJECT_SHARED))
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){.id = given ? "VUID-vkDestroyFramebuffer-framebuffer-00894"
                                   : "VUID-vkDestroyFramebuffer-framebuffer-00893",
                       .path = "pAllocator",
                       .message = say(check, "%s was created %s allocation callbacks, and is destroyed %s them",
                                      say_object(check, &framebuffer->object), given ? "without" : "with",
                                      given ? "with" : "without"),
                       .fix = given ? "pass NULL, as vkCreateFramebuffer got"
                                    : "pass the callbacks that vkCreateFramebuffer got",
                       .objects = {&framebuffer->object}});
}
