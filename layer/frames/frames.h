/* The frames of a device, for the HTML page. Each distinct one is written once, and then only counted. Any thread, with
 * no lock held.
 *
 * A frame is what is submitted between two presents. On a device without a swapchain it ends with a submit that has a
 * fence, or with a wait until a queue is idle. */
#pragma once

#include "recording/command_buffer.h"

/* False when memory has run out. */
bool frames_open(Device *device);
void frames_close(Device *device);

/* The rest is for a device that has them. */

/* `marks` are what the submit has found; the place of each is the address of an entry in a log. */
COLD void frames_submit(const Device *device, const CommandBuffer *buffer, const Marks *marks);

/* A command buffer with a mistake may never be submitted, or may crash the driver. So if it has a new finding, what it
 * holds so far is written at once, as a frame that is not whole. */
COLD void frames_report_early(const Device *device, CommandBuffer *buffer);
/* The same after its replay. `marks` are what that has found. */
COLD void frames_end_recording(const Device *device, CommandBuffer *buffer, const Marks *marks);

/* After a begin has been logged, on any device. `marks` are the findings of that begin, or null. */
static ALWAYS_INLINE void mark_pass(const Device *device, CommandBuffer *buffer, const Marks *marks)
{
    if (LIKELY(!device->frames))
        return;
    command_buffer_log_marks(buffer, marks);
    if (marks && marks->fresh)
        frames_report_early(device, buffer);
}

/* `marks` are the findings of the creation of a framebuffer or a render pass. Each pass that uses it gets them. */
COLD void frames_mark_object(const Device *device, Kind kind, uint64_t handle, const Marks *marks);
/* For a finding about work that has been submitted: writes the frame so far, which may never end. */
COLD void frames_report_submitted(const Device *device);

COLD void frames_acquire(const Device *device, VkSwapchainKHR swapchain, uint32_t index, const char *call,
                         const Stack *stack);
/* It ends the frame. `info` may be null. `marks` are what the present has found. */
COLD void frames_present(const Device *device, const VkPresentInfoKHR *info, const Stack *stack, const Marks *marks);

typedef enum { END_OF_PRESENT, END_OF_WORK, END_OF_PROCESS } FrameEnd;

COLD void frames_end(const Device *device, FrameEnd end);
