find_library(VULKAN_LOADER NAMES vulkan vulkan-1 HINTS "$ENV{VULKAN_SDK}/lib")
find_program(GLSLANG glslangValidator)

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
