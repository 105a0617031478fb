# What the tests need beyond the product. `missing` lists the Debian packages of whatever was not found.
set(chromium /usr/lib/chromium /usr/lib64/chromium /usr/lib/chromium-browser)
find_path(CMOCKA_INCLUDE_DIR cmocka.h)
find_library(CMOCKA_LIBRARY cmocka)
find_path(XCB_INCLUDE_DIR xcb/xcb.h)
find_library(XCB_LIBRARY xcb)
set(TEST_VULKAN_STACK "" CACHE PATH "The prefix of a current loader, lavapipe and Khronos layer; see tools/test-current")
if(TEST_VULKAN_STACK)
    set(LAVAPIPE_MANIFEST "${TEST_VULKAN_STACK}/share/vulkan/icd.d/lvp_icd.${CMAKE_SYSTEM_PROCESSOR}.json")
    set(KHRONOS_LIBRARY "${TEST_VULKAN_STACK}/lib/libVkLayer_khronos_validation.so")
    set(XCB_LIBRARY "${TEST_VULKAN_STACK}/lib/libxcb.so") # which that lavapipe needs
    set(CURRENT_LOADER "${TEST_VULKAN_STACK}/lib/libvulkan.so.1")
endif()
find_file(LAVAPIPE_MANIFEST NAMES lvp_icd.${CMAKE_SYSTEM_PROCESSOR}.json lvp_icd.json PATHS /usr/share/vulkan/icd.d)
find_file(SWIFTSHADER_MANIFEST vk_swiftshader_icd.json PATHS ${chromium} NO_DEFAULT_PATH)
find_file(KHRONOS_LIBRARY libVkLayer_khronos_validation.so PATHS ${chromium} NO_DEFAULT_PATH)
find_file(CURRENT_LOADER libvulkan.so.1 PATHS ${chromium} NO_DEFAULT_PATH)
find_program(XVFB_RUN xvfb-run)
find_program(PYTHON python3)

set(missing)
foreach(need CMOCKA_INCLUDE_DIR:libcmocka-dev CMOCKA_LIBRARY:libcmocka-dev XCB_INCLUDE_DIR:libxcb1-dev
        XCB_LIBRARY:libxcb1-dev VULKAN_LOADER:libvulkan-dev GLSLANG:glslang-tools LAVAPIPE_MANIFEST:mesa-vulkan-drivers
        SWIFTSHADER_MANIFEST:chromium-common KHRONOS_LIBRARY:chromium-common CURRENT_LOADER:chromium-common
        XVFB_RUN:xvfb PYTHON:python3)
    string(REPLACE ":" ";" need "${need}")
    list(GET need 0 variable)
    list(GET need 1 package)
    if(NOT ${variable})
        list(APPEND missing ${package})
    endif()
endforeach()
list(REMOVE_DUPLICATES missing)
