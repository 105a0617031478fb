#include "os/windows/win32.h"
#include "window.h"

#include <vulkan/vulkan_win32.h>

const char native_surface_extension[] = "VK_KHR_win32_surface";

void native_open(Window *window, const Session *session)
{
    INSTANCE_COMMAND(session, CreateWin32SurfaceKHR);
    window->native = CreateWindowW(L"STATIC", L"", WS_POPUP, 0, 0, 1, 1, NULL, NULL, NULL, NULL);
    const VkWin32SurfaceCreateInfoKHR info = {TYPE(WIN32_SURFACE_CREATE_INFO_KHR), NULL, 0, GetModuleHandleW(NULL),
                                              window->native};
    MUST(CreateWin32SurfaceKHR(session->instance, &info, NULL, &window->surface));
}

void native_resize(const Window *window, VkExtent2D size)
{
    MoveWindow(window->native, 0, 0, (int)size.width, (int)size.height, FALSE);
}

void native_close(const Window *window)
{
    DestroyWindow(window->native);
}
