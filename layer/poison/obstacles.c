#include "poison/obstacles.h"

static const struct {
    const char *reason, *fix;
} words[OBSTACLE_COUNT] = {
    [OBSTACLE_MEMORY] = {"there is no memory for the fill", NULL},
    [OBSTACLE_QUEUE] = {"the queue family of the command buffer can neither render to the image nor clear it",
                        "record the transition for a graphics queue"},
    [OBSTACLE_SECONDARY] = {"a secondary command buffer cannot begin a render pass, and the image cannot be cleared",
                            "enable the dynamicRendering feature, or give the image the usage TRANSFER_DST"},
    [OBSTACLE_HOST] = {"the transition is made on the host", "make it with a pipeline barrier"},
    [OBSTACLE_USAGE] = {"the usage and the format of the image allow neither rendering to it nor this clear",
                        "give the image the usage COLOR_ATTACHMENT or DEPTH_STENCIL_ATTACHMENT"},
    [OBSTACLE_OTHER_ASPECT] = {"a fill would need the layout of the image's other aspect, which the call does not give",
                               "enable the features dynamicRendering and separateDepthStencilLayouts"},
    [OBSTACLE_READ_FIRST] =
        {"the attachment is at first only an input or in a read-only layout, so it cannot be cleared", NULL},
    [OBSTACLE_UNUSED] = {"no subpass uses the attachment", NULL},
    [OBSTACLE_MAY_ALIAS] = {"the attachment may alias another, whose contents a fill could destroy", NULL},
    [OBSTACLE_SHARED_CONTENTS] = {"the image is external, linear or an alias, so its contents may come from elsewhere",
                                  NULL},
    [OBSTACLE_TWO_BARRIERS] = {"another barrier of the same command names the same subresources",
                               "use one barrier for each subresource in a command"},
    [OBSTACLE_PROTECTION] = {"only one of the image and the command buffer is protected", NULL},
    [OBSTACLE_IMAGE] = {"the layer does not fill this kind of image", NULL},
    [OBSTACLE_PASS] = {"the layer does not know all that the render pass does", NULL},
    [OBSTACLE_WIDE_CLEAR] = {"SwiftShader would also clear the layers of the view that are not rendered",
                             "use another driver, such as lavapipe"},
    [OBSTACLE_WIDE_RESOLVE] = {"SwiftShader would also resolve the poison that lies outside a later render area",
                               "use another driver, such as lavapipe"},
};

void note_obstacle(const PoisonCall *call, Obstacle obstacle, const Object *object)
{
    _Atomic unsigned *noted = &call->device->poison->noted;
    unsigned bit = 1U << obstacle;
    if (!obstacle || (atomic_load_explicit(noted, memory_order_relaxed) & bit) || (atomic_fetch_or(noted, bit) & bit))
        return;
    Check check = command_check(call->device, call->name, call->buffer);
    report_note(&check, &(Finding){.id = "IMAGELESS-not-poisoned",
                                   .message = say(&check,
                                                  "the discarded contents of %s are not poisoned: %s. Later cases of "
                                                  "this kind are not reported",
                                                  object ? say_object(&check, object) : "an attachment",
                                                  words[obstacle].reason),
                                   .fix = words[obstacle].fix,
                                   .objects = {object},
                                   .topic = obstacle});
}
