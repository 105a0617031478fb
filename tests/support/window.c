#include "window.h"

#include <string.h>

void window_set(Window *window, const Session *session, VkExtent2D size)
{
    if (!window->surface && strcmp(session->setup.driver, "test") == 0) {
        INSTANCE_COMMAND(session, CreateHeadlessSurfaceEXT);
        MUST(CreateHeadlessSurfaceEXT(
            session->instance, &(VkHeadlessSurfaceCreateInfoEXT){.sType = TYPE(HEADLESS_SURFACE_CREATE_INFO_EXT)}, NULL,
            &window->surface));
    } else if (!window->surface) {
        native_open(window, session);
    }
    if (window->native)
        native_resize(window, size);
}

void window_close(Window *window, const Session *session)
{
    if (window->surface)
        vkDestroySurfaceKHR(session->instance, window->surface, NULL);
    if (window->native)
        native_close(window);
    *window = (Window){0};
}
