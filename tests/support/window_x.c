#include "window.h"

#include <stdlib.h>
#include <xcb/xcb.h>

#include <vulkan/vulkan_xcb.h>

const char native_surface_extension[] = "VK_KHR_xcb_surface";

void native_open(Window *window, const Session *session)
{
    /* One connection for good: an X server starts afresh whenever its last client leaves. */
    static xcb_connection_t *connection;
    if (!connection)
        connection = xcb_connect(NULL, NULL);
    if (xcb_connection_has_error(connection))
        give_up("there is no X display; run this test under xvfb-run");
    const xcb_screen_t *screen = xcb_setup_roots_iterator(xcb_get_setup(connection)).data;
    window->native = connection;
    window->id = xcb_generate_id(connection);
    xcb_create_window(connection, XCB_COPY_FROM_PARENT, window->id, screen->root, 0, 0, 1, 1, 0,
                      XCB_WINDOW_CLASS_INPUT_OUTPUT, screen->root_visual, 0, NULL);
    const VkXcbSurfaceCreateInfoKHR info = {TYPE(XCB_SURFACE_CREATE_INFO_KHR), NULL, 0, connection, window->id};
    MUST(vkCreateXcbSurfaceKHR(session->instance, &info, NULL, &window->surface));
}

void native_resize(const Window *window, VkExtent2D size)
{
    const uint32_t values[] = {size.width, size.height};
    free(xcb_request_check(window->native,
                           xcb_configure_window_checked(window->native, window->id,
                                                        XCB_CONFIG_WINDOW_WIDTH | XCB_CONFIG_WINDOW_HEIGHT, values)));
}

void native_close(const Window *window)
{
    xcb_destroy_window(window->native, window->id);
}
