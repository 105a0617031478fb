/* Stands in for a window manager: close_window TITLE waits for a window, lets it draw, and asks it to close. */
#include "session.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xcb/xcb.h>

static xcb_atom_t atom(xcb_connection_t *connection, const char *name)
{
    xcb_intern_atom_reply_t *reply =
        xcb_intern_atom_reply(connection, xcb_intern_atom(connection, 0, (uint16_t)strlen(name), name), NULL);
    xcb_atom_t found = reply ? reply->atom : XCB_ATOM_NONE;
    free(reply);
    return found;
}

static bool has_title(xcb_connection_t *connection, xcb_window_t window, const char *title)
{
    xcb_get_property_reply_t *reply = xcb_get_property_reply(
        connection, xcb_get_property(connection, 0, window, XCB_ATOM_WM_NAME, XCB_ATOM_ANY, 0, 64), NULL);
    bool has = reply && (size_t)xcb_get_property_value_length(reply) >= strlen(title) &&
               memcmp(xcb_get_property_value(reply), title, strlen(title)) == 0;
    free(reply);
    return has;
}

/* Whether its centre is no longer black. */
static bool has_drawn(xcb_connection_t *connection, xcb_window_t window)
{
    xcb_get_image_reply_t *reply = xcb_get_image_reply(
        connection, xcb_get_image(connection, XCB_IMAGE_FORMAT_Z_PIXMAP, window, 300, 240, 1, 1, 0xffffff), NULL);
    bool drawn = reply && memcmp(xcb_get_image_data(reply), "\0\0\0", 3) != 0;
    free(reply);
    return drawn;
}

static xcb_window_t find_window(xcb_connection_t *connection, const char *title)
{
    xcb_window_t root = xcb_setup_roots_iterator(xcb_get_setup(connection)).data->root;
    xcb_query_tree_reply_t *tree = xcb_query_tree_reply(connection, xcb_query_tree(connection, root), NULL);
    xcb_window_t found = XCB_WINDOW_NONE;
    for (int i = 0; tree && i < xcb_query_tree_children_length(tree); i++)
        if (has_title(connection, xcb_query_tree_children(tree)[i], title) &&
            has_drawn(connection, xcb_query_tree_children(tree)[i]))
            found = xcb_query_tree_children(tree)[i];
    free(tree);
    return found;
}

int main(int argc, char **argv)
{
    xcb_connection_t *connection = xcb_connect(NULL, NULL);
    if (argc != 2 || xcb_connection_has_error(connection))
        give_up("usage: close_window TITLE, with an X display");
    xcb_window_t window;
    for (int tries = 0; !(window = find_window(connection, argv[1])); tries++) {
        if (tries == 1200)
            give_up("no window \"%s\" has drawn anything", argv[1]);
        usleep(50000);
    }
    usleep(500000); /* a few frames */
    const xcb_client_message_event_t message = {.response_type = XCB_CLIENT_MESSAGE,
                                                .format = 32,
                                                .window = window,
                                                .type = atom(connection, "WM_PROTOCOLS"),
                                                .data.data32 = {atom(connection, "WM_DELETE_WINDOW")}};
    free(xcb_request_check(
        connection, xcb_send_event_checked(connection, 0, window, XCB_EVENT_MASK_NO_EVENT, (const char *)&message)));
    xcb_disconnect(connection);
    return 0;
}
