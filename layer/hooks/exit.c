/* A program that exits without destroying its devices still gets their counts into the report file and the log.
 *
 * Other threads and later exit handlers may go on calling Vulkan, so this frees nothing, and it calls none of the
 * program's callbacks. A lock that is taken may belong to a thread that will never run again, so it waits for none. */
#include "advice/bandwidth.h"
#include "advice/framebuffer_groups.h"
#include "convert/convert.h"
#include "frames/frames.h"
#include "hooks/device_record.h"
#include "hooks/hooks.h"

static void summarise(Reporter *reporter, Device *device)
{
    if (reporter->process != process_id() || !lock_try(&reporter->lock))
        return;
    if (!device) {
        reporter_summarise(reporter, NULL);
    } else if (lock_try(&device->lock)) {
        Tally tally = device_take_tally(device);
        lock_release(&device->lock);
        Check check = device_check(device, "exit");
        check.exiting = true;
        if (device->frames)
            frames_end(device, END_OF_PROCESS);
        if (device->framebuffer_groups)
            framebuffer_groups_advise(&check, device);
        if (device->bandwidth)
            bandwidth_advise(&check, device);
        note_conversions(&check, device, &tally);
        reporter_summarise(reporter, &tally);
    }
    lock_release(&reporter->lock);
}

static void summarise_device(void *device, void *unused)
{
    (void)unused;
    summarise(&((Device *)device)->instance->reporter, device);
}

static void summarise_instance(void *instance, void *unused)
{
    (void)unused;
    summarise(&((Instance *)instance)->reporter, NULL);
}

void before_unloading(void)
{
    dispatch_map_try_each(&live_devices, summarise_device);
    dispatch_map_try_each(&live_instances, summarise_instance);
}
