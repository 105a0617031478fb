/* A surface: one of the system's windows for a real driver, and a headless one for the test driver. */
#pragma once

#include "session.h"

typedef struct {
    VkSurfaceKHR surface;
    void *native; /* null for the test driver */
    uint32_t id;
} Window;

/* Opens the window if it is all zero, and gives it the size. */
void window_set(Window *window, const Session *session, VkExtent2D size);
void window_close(Window *window, const Session *session);

/* Each window system has these. */
extern const char native_surface_extension[];
void native_open(Window *window, const Session *session);
void native_resize(const Window *window, VkExtent2D size);
void native_close(const Window *window);
