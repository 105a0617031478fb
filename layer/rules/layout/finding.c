#include "rules/layout/finding.h"

#include "rules/layout/words.h"
#include "rules/rendering/dynamic.h"

static const char *id_of_begin(const LayoutMismatch *wrong)
{
    static const char *const of_role[ROLE_COUNT] = {
        [ROLE_COLOR] = "VUID-vkCmdBeginRendering-pRenderingInfo-09592",
        [ROLE_DEPTH] = "VUID-vkCmdBeginRendering-pRenderingInfo-09588",
        [ROLE_STENCIL] = "VUID-vkCmdBeginRendering-pRenderingInfo-09590",
        [ROLE_COLOR_RESOLVE] = "VUID-vkCmdBeginRendering-pRenderingInfo-09593",
        [ROLE_DEPTH_RESOLVE] = "VUID-vkCmdBeginRendering-pRenderingInfo-09589",
        [ROLE_STENCIL_RESOLVE] = "VUID-vkCmdBeginRendering-pRenderingInfo-09591",
        [ROLE_SHADING_RATE] = "VUID-vkCmdBeginRendering-imageView-12277",
        [ROLE_DENSITY_MAP] = "VUID-vkCmdBeginRendering-imageView-12276",
    };
    if (mismatch_is_dynamic(wrong))
        return of_role[mismatch_role(wrong)];
    return wrong->form == BEGIN_PASS ? "VUID-vkCmdBeginRenderPass-initialLayout-00900"
                                     : "VUID-vkCmdBeginRenderPass2-initialLayout-03100";
}

typedef struct {
    Object *image, *view, *pass, *framebuffer, *buffer, *setter; /* null for those that there are not */
} Held;

/* What the finding says of the command. */
typedef struct {
    const char *id, *path;
    const char *member;          /* that names the layout */
    const char *subject, *owner; /* of the layout that is found, and of the one that is expected */
    uint32_t attachment;
} Claim;

static Claim claim_of_begin(Check *check, const LayoutMismatch *wrong, const Object *pass)
{
    uint32_t index = attachment_index(&wrong->of_attachment);
    if (mismatch_is_dynamic(wrong)) {
        Role role = mismatch_role(wrong);
        const char *member = say_role_path(check, role, index, layout_member(role));
        return (Claim){id_of_begin(wrong), member, member, say_role(check, role, index), "VkRenderingInfo", index};
    }
    bool stencil = wrong->of_attachment.has_stencil_layouts && wrong->where.aspects == VK_IMAGE_ASPECT_STENCIL_BIT;
    return (Claim){id_of_begin(wrong),
                   "pRenderPassBegin->renderPass",
                   say(check, "pAttachments[%u].%s", index,
                       stencil ? "pNext<VkAttachmentDescriptionStencilLayout>.stencilInitialLayout" : "initialLayout"),
                   say(check, "attachment %u", index),
                   say_object(check, pass),
                   index};
}

static Claim claim_of(Check *check, const LayoutMismatch *wrong, const Image *image, const Object *pass)
{
    if (wrong->kind == MISMATCH_OF_BEGIN)
        return claim_of_begin(check, wrong, pass);
    const UseEntry *use = &wrong->use;
    Claim claim = {.id = use->layout_id, .subject = say_object(check, &image->object), .attachment = NO_ATTACHMENT};
    if (wrong->kind == MISMATCH_OF_BARRIER) {
        claim.id = barrier_is_second_form(wrong->barrier.dependency.form) ? "VUID-VkImageMemoryBarrier2-oldLayout-01197"
                                                                          : "VUID-VkImageMemoryBarrier-oldLayout-01197";
        claim.path = claim.member = say(check, "pImageMemoryBarriers[%u].oldLayout", wrong->barrier.index);
        claim.owner = "the barrier";
    } else if (wrong->kind >= MISMATCH_OF_PRESENT) {
        const LayoutClaim *own = &wrong->claim;
        claim.id = own->id;
        claim.path = claim.member =
            wrong->kind == MISMATCH_OF_PRESENT     ? say(check, "pPresentInfo->pImageIndices[%u]", own->index)
            : wrong->kind == MISMATCH_OF_HOST_COPY ? own->member
                                                   : say(check, "pTransitions[%u].%s", own->index, own->member);
        claim.owner = wrong->kind == MISMATCH_OF_PRESENT ? "a present" : "the call";
    } else if (wrong->kind == MISMATCH_OF_DESCRIPTOR) {
        claim.member = "VkDescriptorImageInfo::imageLayout";
        claim.owner = say(check, "the descriptor at set %u, binding %u", use->set, use->binding);
    } else {
        claim.path = claim.member = use->stage == VK_PIPELINE_STAGE_2_CLEAR_BIT ? "imageLayout"
                                    : use->kind == USE_TRANSFER_READ            ? "srcImageLayout"
                                                                                : "dstImageLayout";
        claim.owner = "the command";
    }
    return claim;
}

static void report_mismatch(const Device *device, const LayoutMismatch *wrong, const Held *held, Marks *marks)
{
    const Image *image = held->view ? ((const View *)held->view)->image : (const Image *)held->image;
    Check own = device_check(device, wrong->call);
    Check *check = &own;
    own.draw = wrong->kind == MISMATCH_OF_DESCRIPTOR ? wrong->call : NULL;
    own.command_buffer = held->buffer;
    own.stack = wrong->called;
    own.labels = &wrong->labels;
    own.queue_labels = &wrong->queue_labels;
    own.marks = marks;
    marks->place = wrong->place;
    marks->hint =
        (MarkHint){.has_subresource = true, .level = (uint16_t)wrong->where.level, .layer = wrong->where.layer};

    const Claim claim = claim_of(check, wrong, image, held->pass);
    const char *expected = say_named(check, NAMES_LAYOUT, (uint32_t)wrong->expected);
    const char *found = say_named(check, NAMES_LAYOUT, (uint32_t)wrong->found.layout);
    const char *submit = wrong->submit_call;
    report_error(check, claim.attachment,
                 &(Finding){.id = claim.id,
                            .path = claim.path,
                            .message = say(check, "%s is in the layout %s, but %s expects %s", claim.subject, found,
                                           claim.owner, expected),
                            .needed = {"expected", expected, claim.member == claim.path ? NULL : claim.member},
                            .found = {"image", found, say_subresources(check, image, &wrong->where)},
                            .fix = say_mismatch_fix(check, device, image, wrong, claim.member),
                            .objects = {&image->object, held->view, held->pass, held->framebuffer},
                            .causes = {{"set", say_setter(check, held->setter, &wrong->found), wrong->found.stack},
                                       {submit ? "submitted" : NULL, submit ? say(check, "by %s", submit) : NULL,
                                        wrong->submitted}}});
    marks->hint = (MarkHint){0};
}

static bool is_to_report(const LayoutMismatch *wrong, const Held *held)
{
    if (wrong->kind != MISMATCH_OF_BEGIN)
        return held->view || held->image;
    /* A layout that is not allowed there at all has had its own finding. */
    return held->view && (mismatch_is_dynamic(wrong) ? role_allows_layout(mismatch_role(wrong), wrong->expected)
                                                     : held->pass != NULL);
}

void report_layout_mismatches(const Device *device, Mismatches *mismatches, Marks *marks)
{
    for (LayoutMismatch *wrong = mismatches->first; wrong; wrong = wrong->next) {
        if (wrong->stencil_layers >= wrong->where.layers) /* wrong in the same way, so it is one mistake */
            wrong->where.aspects |= VK_IMAGE_ASPECT_STENCIL_BIT;
        /* Other threads are free to destroy some of them. */
        const Held held = {ref_hold(device, KIND_IMAGE, wrong->image),
                           ref_hold(device, KIND_VIEW, wrong->view),
                           ref_hold(device, KIND_RENDER_PASS, wrong->pass),
                           ref_hold(device, KIND_FRAMEBUFFER, wrong->framebuffer),
                           ref_hold(device, KIND_COMMAND_BUFFER, wrong->buffer),
                           ref_hold(device, KIND_RENDER_PASS, wrong->found.pass)};
        if (is_to_report(wrong, &held))
            report_mismatch(device, wrong, &held, marks);
        Object *const all[] = {held.image, held.view, held.pass, held.framebuffer, held.buffer, held.setter};
        for (size_t i = 0; i < COUNT_OF(all); i++)
            ref_let_go(device, all[i]);
    }
    mismatches_free(mismatches, device);
}
