/* Framebuffers as the program made them: classic ones with their views, imageless ones with their declarations. */
#pragma once

#include "objects/private_data.h"
#include "objects/render_pass.h"
#include "objects/view.h"

/* Marks of an attachment. */
enum {
    ATTACHMENT_FLAWED = 1,     /* after an error at creation, begins do not tell of its declaration or usage */
    ATTACHMENT_WIDE_FLAGS = 2, /* declared through a 64-bit structure */
    ATTACHMENT_WIDE_USAGE = 4,
};

/* An unchecked framebuffer has no attachments here, and may have no pass. */
typedef struct {
    Object object;
    RenderPass *pass;
    uint32_t width, height, layers;
    uint32_t attachment_count;
    VkExtent2D plain_area; /* its size; or 0, if a render area within that may still be wrong */
    bool imageless;
    bool undescribed;      /* imageless with attachments but no declarations, so attachment_count is 0 */
    bool flawed_size;      /* an error at creation has told of it */
    bool own_allocator;    /* it was created with allocation callbacks */
    Description *declared; /* of an imageless framebuffer */
    View **views;          /* of a classic one */
    VkImageView *handles;  /* of those views */
    uint8_t *marks;
    struct Equals *equals; /* for advice/framebuffer_groups.c; optional */

    /* Of a converted framebuffer. */
    VkFramebuffer shared;              /* what the driver gets in its place; null if it is not converted */
    struct SharedFramebuffer *sharing; /* the owner of `shared` */
    struct Fallback *fallbacks;        /* for begins that could not be converted; under the device's lock */
    PrivateData *private_data;         /* under the device's lock */
} Framebuffer;

/* What the rules of the structures have found readable in a VkFramebufferCreateInfo. */
typedef struct {
    const VkFramebufferCreateInfo *info;
    bool complete; /* else the framebuffer goes unchecked, and nothing below can be relied on */
    RenderPass *pass;
    const VkFramebufferAttachmentsCreateInfo *declarations;
    View *views[MAX_ATTACHMENTS];
} FramebufferRequest;

/* Null when memory has run out. */
Framebuffer *framebuffer_new(const Device *device, const FramebufferRequest *request);

extern const ObjectType framebuffer_type;

static inline VkRect2D framebuffer_box(const Framebuffer *framebuffer)
{
    return (VkRect2D){.extent = {framebuffer->width, framebuffer->height}};
}

/* Null for a view that is unchecked. */
static inline const Description *framebuffer_description(const Framebuffer *framebuffer, uint32_t i)
{
    if (framebuffer->imageless)
        return &framebuffer->declared[i];
    const View *view = framebuffer->views[i];
    return object_state(&view->object) & OBJECT_UNCHECKED ? NULL : &view->description;
}
