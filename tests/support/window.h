/* A surface: an X window for a real driver, and a headless one for the test driver. */
#pragma once

#include "session.h"

typedef struct {
    VkSurfaceKHR surface;
    struct xcb_connection_t *connection;
    uint32_t id;
} Window;

/* Opens the window if it is all zero, and gives it the size. */
void window_set(Window *window, const Session *session, VkExtent2D size);
void window_close(Window *window, const Session *session);
