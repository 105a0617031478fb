/* For a build that has only the test driver. */
#include "window.h"

const char native_surface_extension[] = "VK_EXT_headless_surface";

void native_open(Window *window, const Session *session)
{
    (void)window;
    give_up("this build has no windows, which the driver %s needs", session->setup.driver);
}

void native_resize(const Window *window, VkExtent2D size)
{
    (void)window, (void)size;
}

void native_close(const Window *window)
{
    (void)window;
}
