cmake_minimum_required(VERSION 3.22)
project(vkimageless VERSION 1.0.0 LANGUAGES C DESCRIPTION "Vulkan layer that checks and converts imageless framebuffers")

option(BUILD_TESTING "Build the tests and the benchmark" ON)
option(VKIMAGELESS_STRICT "Make the compiler's strict warnings errors" OFF)
set(VKIMAGELESS_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_definitions(_GNU_SOURCE VKIMAGELESS_VERSION="${PROJECT_VERSION}")

if(VKIMAGELESS_STRICT)
    add_compile_options(-Werror -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wformat=2 -Wundef -Wvla
                        -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings -Wdouble-promotion)
endif()
if(VKIMAGELESS_SANITIZE)
    add_compile_options(-fsanitize=${VKIMAGELESS_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${VKIMAGELESS_SANITIZE})
endif()

include(cmake/dependencies.cmake)

# The build tree is laid out as the installed one, and the manifest and the command rely on these relative places.
set(LAYER_MANIFESTS share/vulkan/explicit_layer.d)
set(IMPLICIT_MANIFESTS share/vulkan/implicit_layer.d)

add_subdirectory(layer)
add_subdirectory(manifest)
add_subdirectory(tools)
if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
