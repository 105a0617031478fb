# Where the files go. The build tree is laid out as the installed one, since the manifests and the command find the layer
# by relative paths. A multi-config build has one such tree for each configuration.

# A project above this one may not have chosen its folders yet, and GNUInstallDirs would choose them for it.
if(VKIMAGELESS_INSTALL)
    include(GNUInstallDirs)
endif()

# Sets `variable` to a folder below the prefix.
function(vkimageless_folder variable name fallback)
    set(folder "${CMAKE_INSTALL_${name}}")
    if(NOT VKIMAGELESS_INSTALL)
        set(folder ${fallback})
    elseif(IS_ABSOLUTE "${folder}")
        file(RELATIVE_PATH folder "${CMAKE_INSTALL_PREFIX}" "${folder}")
    endif()
    if(folder MATCHES "^\\.\\.")
        message(FATAL_ERROR "vkimageless needs CMAKE_INSTALL_${name} to be below CMAKE_INSTALL_PREFIX")
    endif()
    set(${variable} "${folder}" PARENT_SCOPE)
endfunction()

vkimageless_folder(command_folder BINDIR bin)
vkimageless_folder(library_folder LIBDIR lib)
vkimageless_folder(data_folder DATADIR share)
set(layer_folder "${library_folder}")
if(WIN32)
    set(layer_folder "${command_folder}")
endif()

# The files of a 32-bit build have names of their own, so that they can be installed beside a 64-bit one.
math(EXPR word_bits "8 * ${CMAKE_SIZEOF_VOID_P}")
set(name_ending "")
if(word_bits EQUAL 32)
    set(name_ending _32)
endif()
set(layer_prefix "${CMAKE_SHARED_MODULE_PREFIX}")
if(WIN32)
    set(layer_prefix "")
endif()
set(layer_file "${layer_prefix}VkLayer_imageless_framebuffer${name_ending}${CMAKE_SHARED_MODULE_SUFFIX}")

# With a generator expression in it, CMake adds no folder of its own.
get_property(multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
set(tree "${PROJECT_BINARY_DIR}")
if(multi_config)
    string(APPEND tree "/$<CONFIG>")
endif()

# A project above this one may have set these for its own targets.
set(configurations "")
foreach(configuration IN LISTS CMAKE_CONFIGURATION_TYPES CMAKE_BUILD_TYPE)
    string(TOUPPER "${configuration}" configuration)
    set(CMAKE_${configuration}_POSTFIX "")
    list(APPEND configurations ${configuration})
endforeach()

# `kind` is RUNTIME or LIBRARY.
function(vkimageless_place target kind folder)
    set_property(TARGET ${target} PROPERTY ${kind}_OUTPUT_DIRECTORY "${tree}/${folder}")
    foreach(configuration IN LISTS configurations)
        set_property(TARGET ${target} PROPERTY ${kind}_OUTPUT_DIRECTORY_${configuration} "${tree}/${folder}")
    endforeach()
endfunction()
