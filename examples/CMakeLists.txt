if(CMAKE_CROSSCOMPILING OR NOT VULKAN_LOADER OR NOT GLSLANG)
    message(STATUS "The examples are not built: they need the Vulkan loader and glslangValidator")
    return()
endif()

add_library(example_renderer STATIC renderer.c)
target_shaders(example_renderer triangle.vert triangle.frag)
target_link_libraries(example_renderer PUBLIC "${VULKAN_LOADER}")

foreach(name classic discarded imageless)
    add_executable(example_${name} ${name}.c)
    target_compile_options(example_${name} PRIVATE -g) # for source lines in findings, whatever the build type
    target_link_libraries(example_${name} PRIVATE example_renderer)
    set_target_properties(example_${name} PROPERTIES OUTPUT_NAME ${name})
endforeach()
