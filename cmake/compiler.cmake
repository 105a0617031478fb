# How the project's own C is compiled. All of it holds only for this folder and those below.
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_definitions(_GNU_SOURCE _FILE_OFFSET_BITS=64 VKIMAGELESS_VERSION="${PROJECT_VERSION}")

if(MSVC)
    add_compile_definitions(_CRT_SECURE_NO_WARNINGS _CRT_NONSTDC_NO_WARNINGS)
    add_compile_options(/utf-8 $<$<C_COMPILER_ID:MSVC>:/experimental:c11atomics> $<$<C_COMPILER_ID:MSVC>:/Zc:preprocessor>)
else()
    # A project without a build type should still get a layer that is cheap.
    add_compile_options($<$<CONFIG:>:-O2>)
endif()
if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND CMAKE_C_COMPILER_ID STREQUAL GNU)
    add_compile_options(-Wno-psabi) # about 64-bit atomics; those that processes share have their alignment stated
endif()
if(MINGW)
    add_compile_definitions(__USE_MINGW_ANSI_STDIO=1)
    add_link_options(-static)
endif()

if(VKIMAGELESS_STRICT)
    add_compile_options(-Werror -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wformat=2 -Wundef -Wvla
                        -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings -Wdouble-promotion)
endif()
if(VKIMAGELESS_SANITIZE)
    add_compile_options(-fsanitize=${VKIMAGELESS_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${VKIMAGELESS_SANITIZE})
endif()

# A project above this one may have set these for its own code.
set(CMAKE_UNITY_BUILD OFF)
include_directories(BEFORE "${PROJECT_SOURCE_DIR}/common")
if(NOT PROJECT_IS_TOP_LEVEL AND NOT VKIMAGELESS_STRICT)
    add_compile_options(-w)
endif()
