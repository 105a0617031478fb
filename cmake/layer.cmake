# How the library of a layer is linked, named and installed.
function(vkimageless_layer target)
    target_compile_definitions(${target} PRIVATE VK_NO_PROTOTYPES)
    target_link_libraries(${target} PRIVATE ${system_libraries})
    set_target_properties(${target} PROPERTIES
        PREFIX "${layer_prefix}" OUTPUT_NAME ${target}${name_ending})
    vkimageless_place(${target} LIBRARY "${layer_folder}")

    if(WIN32)
        target_sources(${target} PRIVATE "${PROJECT_SOURCE_DIR}/common/loader/exports.def")
    else()
        target_link_options(${target} PRIVATE LINKER:--as-needed LINKER:-z,relro,-z,now
            LINKER:-soname,${layer_prefix}${target}${name_ending}${CMAKE_SHARED_MODULE_SUFFIX})
        # Packed relocations save a tenth of the library, but need glibc 2.36.
        include(CheckCSourceCompiles)
        set(CMAKE_REQUIRED_LINK_OPTIONS LINKER:--fatal-warnings LINKER:-z,pack-relative-relocs)
        check_c_source_compiles("#include <features.h>\nint main(void) { _Static_assert(__GLIBC_PREREQ(2, 36), \"\"); }"
            VKIMAGELESS_CAN_PACK_RELOCATIONS FAIL_REGEX ignored)
        if(VKIMAGELESS_CAN_PACK_RELOCATIONS)
            target_link_options(${target} PRIVATE LINKER:-z,pack-relative-relocs)
        endif()
    endif()

    # The hot paths cross files.
    include(CheckIPOSupported)
    check_ipo_supported(RESULT can_inline_across_files LANGUAGES C)
    if(can_inline_across_files AND NOT VKIMAGELESS_SANITIZE)
        set_target_properties(${target} PROPERTIES
            INTERPROCEDURAL_OPTIMIZATION ON INTERPROCEDURAL_OPTIMIZATION_DEBUG OFF)
    endif()

    if(VKIMAGELESS_INSTALL)
        install(TARGETS ${target} LIBRARY DESTINATION "${layer_folder}")
    endif()
endfunction()
