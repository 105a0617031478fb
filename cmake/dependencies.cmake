# What the layer and the command are built with. Any of the cache variables can point elsewhere.

function(require_found variable what debian_package)
    if(NOT ${variable})
        message(FATAL_ERROR "Missing ${what} (Debian package ${debian_package}). Install it, or set ${variable}.")
    endif()
endfunction()

find_path(VULKAN_INCLUDE_DIR vulkan/vk_layer.h HINTS "$ENV{VULKAN_SDK}/include")
find_path(CJSON_INCLUDE_DIR cjson/cJSON.h)
find_library(CJSON_LIBRARY cjson)
find_path(XXHASH_INCLUDE_DIR xxhash.h)
find_path(DW_INCLUDE_DIR elfutils/libdwfl.h)
find_library(DW_LIBRARY dw)
find_path(IBERTY_INCLUDE_DIR libiberty/demangle.h)
find_library(IBERTY_LIBRARY iberty)
find_library(VULKAN_LOADER vulkan HINTS "$ENV{VULKAN_SDK}/lib")
find_program(GLSLANG glslangValidator)
find_package(Threads REQUIRED)

require_found(VULKAN_INCLUDE_DIR "the Vulkan headers" libvulkan-dev)
require_found(CJSON_INCLUDE_DIR "cJSON" libcjson-dev)
require_found(CJSON_LIBRARY "cJSON" libcjson-dev)
require_found(XXHASH_INCLUDE_DIR "xxHash" libxxhash-dev)
require_found(DW_INCLUDE_DIR "elfutils' libdw" libdw-dev)
require_found(DW_LIBRARY "elfutils' libdw" libdw-dev)
require_found(IBERTY_INCLUDE_DIR "libiberty" libiberty-dev)
require_found(IBERTY_LIBRARY "libiberty" libiberty-dev)

include_directories(SYSTEM "${VULKAN_INCLUDE_DIR}" "${CJSON_INCLUDE_DIR}" "${XXHASH_INCLUDE_DIR}" "${DW_INCLUDE_DIR}"
                    "${IBERTY_INCLUDE_DIR}")

# Compiles GLSL into headers, such as triangle.vert.h with `const uint32_t triangle_vert[]`, for a target to include.
function(target_shaders target)
    foreach(shader IN LISTS ARGN)
        get_filename_component(name "${shader}" NAME)
        string(REPLACE "." "_" array "${name}")
        set(header "${CMAKE_CURRENT_BINARY_DIR}/shaders/${name}.h")
        add_custom_command(OUTPUT "${header}" DEPENDS "${shader}" VERBATIM
            COMMAND "${GLSLANG}" --quiet -V --vn "${array}" -o "${header}" "${CMAKE_CURRENT_SOURCE_DIR}/${shader}")
        target_sources(${target} PRIVATE "${header}")
    endforeach()
    file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/shaders")
    target_include_directories(${target} SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/shaders")
endfunction()
