include(../cmake/catalog.cmake)

if(WIN32)
    set(system_sources os/windows/code.c os/windows/files.c os/windows/process.c os/windows/win32.c)
    set(unloading os/windows/unloading.c exports.def)
else()
    set(system_sources
        os/posix/elf_module.c os/posix/elf_step.c os/posix/shared.c os/posix/stack_memory.c os/posix/system.c)
    set(unloading os/posix/unloading.c)
endif()

# What the command and the unit tests share with the layer.
add_library(vkimageless_base STATIC EXCLUDE_FROM_ALL
    ${system_sources}
    base/chain.c
    base/draws.c
    base/hash.c
    base/map.c
    base/memory.c
    base/registry.c
    base/text.c
    os/stack.c
    report/channel.c
    report/labels.c
    report/object.c
    report/wording.c
    settings/file.c
    settings/reader.c
    settings/settings.c
    settings/sources.c)
target_include_directories(vkimageless_base PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}" "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(vkimageless_base PUBLIC ${system_libraries})

get_target_property(base_sources vkimageless_base SOURCES)
add_library(VkLayer_imageless_framebuffer MODULE
    ${unloading}
    ${base_sources}
    convert/begin_info.c
    convert/convert.c
    convert/feature.c
    convert/lower_layers.c
    convert/shape.c
    hooks/barrier.c
    hooks/begin.c
    hooks/command_buffer.c
    hooks/destruction.c
    hooks/device.c
    hooks/draw.c
    hooks/entry.c
    hooks/exit.c
    hooks/framebuffer.c
    hooks/image.c
    hooks/implicit.c
    hooks/instance.c
    hooks/labels.c
    hooks/links.c
    hooks/memory.c
    hooks/messages.c
    hooks/pipeline.c
    hooks/present.c
    hooks/private_data.c
    hooks/render_pass.c
    hooks/rendering.c
    hooks/signals.c
    hooks/steps.c
    hooks/submit.c
    hooks/swapchain.c
    hooks/wait.c
    report/check.c
    report/line.c
    report/listeners.c
    report/names.c
    report/record.c
    report/repeats.c
    report/reporter.c
    rules/area.c
    rules/begin/aliasing.c
    rules/begin/areas.c
    rules/begin/extensions.c
    rules/begin/layout_usage.c
    rules/begin/parameters.c
    rules/begin/views.c
    rules/divided_area.c
    rules/framebuffer/create.c
    rules/framebuffer/declared.c
    rules/framebuffer/destroy.c
    rules/framebuffer/roles.c
    rules/framebuffer/structures.c
    rules/framebuffer/view.c
    rules/implicit.c
    rules/inside/clear.c
    rules/inside/execute.c
    rules/inside/formats.c
    rules/inside/inherit.c
    rules/inside/pipeline.c
    rules/inside/steps.c
    rules/layout/finding.c
    rules/layout/playback.c
    rules/lifetime/buffer.c
    rules/lifetime/busy.c
    rules/lifetime/stamp.c
    rules/origins.c
    rules/overlap.c
    rules/pass/compatibility.c
    rules/pass/descriptions.c
    rules/pass/structure.c
    rules/pass/subpasses.c
    rules/remedies.c
    rules/rendering/layouts.c
    rules/rendering/parameters.c
    rules/rendering/rates.c
    rules/rendering/samples.c
    rules/rendering/sizes.c
    rules/rendering/views.c
    rules/view_kind.c
    state/abilities.c
    state/commands.c
    state/description.c
    state/device.c
    state/device_life.c
    state/framebuffer.c
    state/graveyard.c
    state/image.c
    state/instance.c
    state/layout_map.c
    state/layouts.c
    state/log.c
    state/objects.c
    state/pass_builder.c
    state/pass_reader.c
    state/pipeline.c
    state/private_data.c
    state/render_pass.c
    state/roster.c
    state/schedule.c
    state/signals.c
    state/sketch.c
    state/swapchain.c
    state/uses.c
    state/view.c
    survey/advice.c
    survey/census.c
    survey/frame_records.c
    survey/frames.c
    survey/steps.c)
target_include_directories(VkLayer_imageless_framebuffer PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}" "${CMAKE_CURRENT_BINARY_DIR}")
target_compile_definitions(VkLayer_imageless_framebuffer PRIVATE VK_NO_PROTOTYPES)
target_link_libraries(VkLayer_imageless_framebuffer PRIVATE "${CJSON_LIBRARY}" ${system_libraries})
set_target_properties(VkLayer_imageless_framebuffer PROPERTIES
    PREFIX "${layer_prefix}" OUTPUT_NAME VkLayer_imageless_framebuffer${name_ending})
vkimageless_place(VkLayer_imageless_framebuffer LIBRARY "${layer_folder}")

# What runs seldom is compiled for size.
if(NOT MSVC)
    get_target_property(seldom VkLayer_imageless_framebuffer SOURCES)
    list(FILTER seldom INCLUDE REGEX
        "^(settings/|report/|survey/|rules/(pass/|remedies|origins)|state/(pass_|abil)|os/posix/elf_step|convert/(feature|lower))")
    set_source_files_properties(${seldom} PROPERTIES COMPILE_OPTIONS $<$<NOT:$<CONFIG:Debug>>:-Os>)
endif()

if(NOT WIN32)
    target_link_options(VkLayer_imageless_framebuffer PRIVATE LINKER:--as-needed LINKER:-z,relro,-z,now
        LINKER:-soname,${layer_file})
    # Packed relocations save a tenth of the library, but need glibc 2.36.
    include(CheckCSourceCompiles)
    set(CMAKE_REQUIRED_LINK_OPTIONS LINKER:--fatal-warnings LINKER:-z,pack-relative-relocs)
    check_c_source_compiles("#include <features.h>\nint main(void) { _Static_assert(__GLIBC_PREREQ(2, 36), \"\"); }"
        VKIMAGELESS_CAN_PACK_RELOCATIONS FAIL_REGEX ignored)
    if(VKIMAGELESS_CAN_PACK_RELOCATIONS)
        target_link_options(VkLayer_imageless_framebuffer PRIVATE LINKER:-z,pack-relative-relocs)
    endif()
endif()

# The hot paths cross files.
include(CheckIPOSupported)
check_ipo_supported(RESULT can_inline_across_files LANGUAGES C)
if(can_inline_across_files AND NOT VKIMAGELESS_SANITIZE)
    set_target_properties(VkLayer_imageless_framebuffer PROPERTIES
        INTERPROCEDURAL_OPTIMIZATION ON INTERPROCEDURAL_OPTIMIZATION_DEBUG OFF)
endif()

if(VKIMAGELESS_INSTALL)
    install(TARGETS VkLayer_imageless_framebuffer LIBRARY DESTINATION "${layer_folder}")
endif()
