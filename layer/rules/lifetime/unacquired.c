#include "rules/lifetime/unacquired.h"

static const char *const fates[] = {[NEVER_ACQUIRED] = "it has never been acquired",
                                    [PRESENTED] = "it has been presented, and not acquired again",
                                    [RELEASED] = "it has been released, and not acquired again"};

static const char *say_fix(Check *check, const Unacquired *wrong)
{
    bool presents = !wrong->buffer.serial;
    const char *acquire =
        wrong->held != NO_INDEX
            ? say(check,
                  "%s the image whose index vkAcquireNextImageKHR has returned, here %u; the number of the frame is "
                  "not that index",
                  presents ? "present" : "use", wrong->held)
            : "first call vkAcquireNextImageKHR, and go on only if it returns VK_SUCCESS or VK_SUBOPTIMAL_KHR";
    if (!presents && wrong->user == USER_BARRIER && wrong->acquisition.state == NEVER_ACQUIRED)
        return say_either(check, acquire,
                          "if the barrier prepares a new swapchain, leave it out, and start from "
                          "VK_IMAGE_LAYOUT_UNDEFINED after each image's first acquire");
    if (wrong->acquisition.state != PRESENTED)
        return acquire;
    return say_either(check, acquire,
                      presents ? "if the frame has been presented already, leave this present out"
                               : "if the work belongs to the frame that was presented, submit it before the present");
}

static void report_one(const Device *device, const Unacquired *wrong, const Object *swapchain, const Object *image,
                       const Object *buffer)
{
    Check own = device_check(device, wrong->call);
    Check *check = check_group(&own, device, GROUP_IN_USE);
    bool presents = !wrong->buffer.serial;
    own.command_buffer = buffer;
    own.stack = wrong->called;
    own.labels = &wrong->labels;
    own.queue_labels = &wrong->queue_labels;
    const char *subject = say(check, "image %u of %s", wrong->index, say_object(check, swapchain));
    const char *fate = fates[wrong->acquisition.state];
    report_error(
        check, NO_ATTACHMENT,
        &(Finding){
            .id = presents ? "VUID-VkPresentInfoKHR-pImageIndices-01430" : "IMAGELESS-image-not-acquired",
            .path = presents ? say(check, "pPresentInfo->pImageIndices[%u]", wrong->element) : NULL,
            .message = presents ? say(check, "%s is presented, but %s", subject, fate)
                                : say(check, "a %s uses %s, but %s", user_word(wrong->user), subject, fate),
            .fix = say_fix(check, wrong),
            .objects = {swapchain, image},
            .causes = {
                {wrong->acquisition.state == PRESENTED ? "presented" : "released", NULL, wrong->acquisition.stack},
                {presents ? NULL : "submitted", say(check, "by %s", wrong->submit_call), wrong->submitted}}});
}

void report_unacquired(const Device *device, Unacquired *first)
{
    for (Unacquired *wrong = first, *next; wrong; wrong = next) {
        /* Other threads are free to destroy them. */
        Object *const held[] = {ref_hold(device, KIND_SWAPCHAIN, wrong->swapchain),
                                ref_hold(device, KIND_IMAGE, wrong->image),
                                ref_hold(device, KIND_COMMAND_BUFFER, wrong->buffer)};
        if (held[0])
            report_one(device, wrong, held[0], held[1], held[2]);
        for (size_t i = 0; i < COUNT_OF(held); i++)
            ref_let_go(device, held[i]);
        next = wrong->next;
        memory_free(&device->allocator, wrong);
    }
}
