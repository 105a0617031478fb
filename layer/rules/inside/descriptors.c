#include "rules/inside/descriptors.h"

#include "objects/destroyed_objects.h"
#include "rules/origins.h"

const char *say_descriptor(Check *check, const ShaderUse *use)
{
    if (use->element)
        return say(check, "set %u, binding %u, element %u", use->set, use->binding, use->element);
    return say(check, "set %u, binding %u", use->set, use->binding);
}

static const struct {
    VkImageUsageFlags usage;
    const char *id, *word;
} needs[] = {
    {VK_IMAGE_USAGE_SAMPLED_BIT, "VUID-VkWriteDescriptorSet-descriptorType-00337", "a sampled image"},
    {VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT, "VUID-VkWriteDescriptorSet-descriptorType-00338", "an input attachment"},
    {VK_IMAGE_USAGE_STORAGE_BIT, "VUID-VkWriteDescriptorSet-descriptorType-00339", "a storage image"},
};

static COLD void report_usage(Check *check, const View *view, size_t need, uint32_t write, uint32_t element)
{
    const char *usage = say_named(check, NAMES_USAGE, needs[need].usage);
    report_error(
        check, NO_ATTACHMENT,
        &(Finding){
            .id = needs[need].id,
            .path = say(check, "pDescriptorWrites[%u].pImageInfo[%u].imageView", write, element),
            .message = say(check, "%s is written to a descriptor as %s, but it lacks the usage %s",
                           say_object(check, &view->object), needs[need].word, usage),
            .found = {"view", say_named(check, NAMES_USAGE, view->description.usage), say_usage_origin(check, view)},
            .fix = say(check, "add %s to the usage of the %s", say_as_c(check, NAMES_USAGE, needs[need].usage),
                       view->image->usage & needs[need].usage ? "view" : "image"),
            .objects = {&view->object, &view->image->object}});
}

void rules_descriptor_writes(Check *check, const Device *device, uint32_t count, const VkWriteDescriptorSet *writes)
{
    check_group(check, device, GROUP_PIPELINES);
    for (uint32_t w = 0; w < count; w++) {
        const VkWriteDescriptorSet *write = &writes[w];
        if (!is_image_descriptor(write->descriptorType) || !write->pImageInfo)
            continue;
        size_t need = write->descriptorType == VK_DESCRIPTOR_TYPE_STORAGE_IMAGE
                          ? 2
                          : write->descriptorType == VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT;
        for (uint32_t i = 0; i < write->descriptorCount; i++) {
            const View *view = target_view_find(device, write->pImageInfo[i].imageView);
            if (view && UNLIKELY(!(view->description.usage & needs[need].usage)))
                report_usage(check, view, need, w, i);
        }
    }
}

static COLD void report_stale(Check *check, const Device *device, const BoundUse *access)
{
    DestroyedObject gone;
    if (access->view)
        destroyed_objects_find(device, KIND_IMAGE, ref_of(&access->view->image->object), &gone);
    else
        destroyed_objects_find(device, KIND_VIEW, (Ref){access->descriptor->view, access->descriptor->serial}, &gone);
    report_error(check, NO_ATTACHMENT,
                 &(Finding){.id = "VUID-vkCmdDraw-None-08114",
                            .message = say(check, "a shader uses the descriptor at %s, but its %s has been destroyed",
                                           say_descriptor(check, access->use), say_object(check, &gone.object)),
                            .fix = "write the descriptor again whenever you replace its view, as after a resize",
                            .objects = {&gone.object},
                            .causes = {{.label = "destroyed", .stack = gone.destroyed}}});
}

/* An image of a swapchain may live on under its handle in the next one. */
bool rules_descriptor_valid(Check *check, const Device *device, const BoundUse *access)
{
    const View *view = access->view;
    if (LIKELY(view && !view_lost_image(view)))
        return if_checked(view);
    if (!view || !view->image->presentable)
        report_stale(check_group(check, device, GROUP_IN_USE), device, access);
    return false;
}
