#include "window.h"

#include <stdlib.h>
#include <string.h>
#include <xcb/xcb.h>

#include <vulkan/vulkan_xcb.h>

static void open_on_x(Window *window, const Session *session)
{
    /* One connection for good: an X server starts afresh whenever its last client leaves. */
    static xcb_connection_t *connection;
    if (!connection)
        connection = xcb_connect(NULL, NULL);
    if (xcb_connection_has_error(connection))
        give_up("there is no X display; run this test under xvfb-run");
    const xcb_screen_t *screen = xcb_setup_roots_iterator(xcb_get_setup(connection)).data;
    window->connection = connection;
    window->id = xcb_generate_id(connection);
    xcb_create_window(connection, XCB_COPY_FROM_PARENT, window->id, screen->root, 0, 0, 1, 1, 0,
                      XCB_WINDOW_CLASS_INPUT_OUTPUT, screen->root_visual, 0, NULL);
    const VkXcbSurfaceCreateInfoKHR info = {TYPE(XCB_SURFACE_CREATE_INFO_KHR), NULL, 0, connection, window->id};
    MUST(vkCreateXcbSurfaceKHR(session->instance, &info, NULL, &window->surface));
}

void window_set(Window *window, const Session *session, VkExtent2D size)
{
    if (!window->surface && strcmp(session->setup.driver, "test") == 0) {
        INSTANCE_COMMAND(session, CreateHeadlessSurfaceEXT);
        MUST(CreateHeadlessSurfaceEXT(
            session->instance, &(VkHeadlessSurfaceCreateInfoEXT){.sType = TYPE(HEADLESS_SURFACE_CREATE_INFO_EXT)}, NULL,
            &window->surface));
    } else if (!window->surface) {
        open_on_x(window, session);
    }
    if (window->connection) {
        const uint32_t values[] = {size.width, size.height};
        free(xcb_request_check(window->connection, xcb_configure_window_checked(
                                                       window->connection, window->id,
                                                       XCB_CONFIG_WINDOW_WIDTH | XCB_CONFIG_WINDOW_HEIGHT, values)));
    }
}

void window_close(Window *window, const Session *session)
{
    if (window->surface)
        vkDestroySurfaceKHR(session->instance, window->surface, NULL);
    if (window->connection)
        xcb_destroy_window(window->connection, window->id);
    *window = (Window){0};
}
