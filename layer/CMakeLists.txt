if(WIN32)
    set(unloading os/windows/unloading.c exports.def)
else()
    set(unloading os/posix/unloading.c)
endif()

# The common code is compiled again, so that it can be inlined.
get_target_property(common_sources vkimageless_base SOURCES)
list(TRANSFORM common_sources PREPEND "${PROJECT_SOURCE_DIR}/common/")
add_library(VkLayer_imageless_framebuffer MODULE
    ${unloading}
    ${common_sources}
    advice/advice.c
    advice/bandwidth.c
    advice/framebuffer_groups.c
    convert/begin_info.c
    convert/convert.c
    convert/feature.c
    convert/lower_layers.c
    convert/shared_framebuffer.c
    frames/frame_records.c
    frames/frames.c
    hazards/check.c
    hazards/hazard.c
    hooks/barrier.c
    hooks/begin.c
    hooks/command_buffer.c
    hooks/descriptor_binds.c
    hooks/descriptors.c
    hooks/destruction.c
    hooks/device.c
    hooks/device_record.c
    hooks/dispatch.c
    hooks/draw.c
    hooks/dynamic_state.c
    hooks/entry.c
    hooks/exit.c
    hooks/framebuffer.c
    hooks/host_copy.c
    hooks/image.c
    hooks/implicit.c
    hooks/instance.c
    hooks/khronos.c
    hooks/labels.c
    hooks/memory.c
    hooks/messages.c
    hooks/pipeline.c
    hooks/present.c
    hooks/private_data.c
    hooks/query.c
    hooks/render_pass.c
    hooks/rendering.c
    hooks/shaders.c
    hooks/signals.c
    hooks/steps.c
    hooks/submit.c
    hooks/swapchain.c
    hooks/tool.c
    hooks/transfer.c
    hooks/wait.c
    hooks/work.c
    objects/abilities.c
    objects/descriptor_set.c
    objects/destroyed_objects.c
    objects/device.c
    objects/draw_state.c
    objects/framebuffer.c
    objects/image.c
    objects/instance.c
    objects/layouts.c
    objects/pass_builder.c
    objects/pass_reader.c
    objects/pending_uses.c
    objects/pipeline.c
    objects/private_data.c
    objects/records.c
    objects/render_pass.c
    objects/scopes.c
    objects/set_layout.c
    objects/shaders.c
    objects/subpass_uses.c
    objects/subresource_tree.c
    objects/subresources.c
    objects/swapchain.c
    objects/view.c
    poison/fill.c
    poison/obstacles.c
    poison/own_objects.c
    poison/passes.c
    poison/poison.c
    poison/rendering.c
    poison/transitions.c
    poison/values.c
    queue/acquisitions.c
    queue/bandwidth.c
    queue/contents.c
    queue/hazards.c
    queue/image_layouts.c
    queue/operations.c
    queue/queries.c
    queue/schedule.c
    queue/signals.c
    queue/submit.c
    queue/waits.c
    recording/accesses.c
    recording/bindings.c
    recording/command_buffer.c
    recording/rendering.c
    recording/target.c
    recording/transfer.c
    replay/attachments.c
    replay/contents.c
    replay/contents_steps.c
    replay/hazards.c
    replay/layouts.c
    replay/mismatches.c
    replay/pass_contents.c
    replay/pass_hazards.c
    replay/reliance.c
    replay/replay.c
    replay/suspension.c
    replay/tracer.c
    replay/used_objects.c
    report/callbacks.c
    report/check.c
    report/khronos_record.c
    report/line.c
    report/listeners.c
    report/names.c
    report/record.c
    report/repeats.c
    report/reporter.c
    rules/area.c
    rules/barrier/attachment.c
    rules/barrier/image.c
    rules/barrier/in_pass.c
    rules/barrier/pipeline_barrier.c
    rules/barrier/self_dependency.c
    rules/begin/aliasing.c
    rules/begin/areas.c
    rules/begin/extensions.c
    rules/begin/layout_usage.c
    rules/begin/parameters.c
    rules/begin/views.c
    rules/contents.c
    rules/coverage.c
    rules/divided_area.c
    rules/framebuffer/create.c
    rules/framebuffer/declared.c
    rules/framebuffer/destroy.c
    rules/framebuffer/roles.c
    rules/framebuffer/structures.c
    rules/framebuffer/view.c
    rules/hazard/finding.c
    rules/hazard/fix.c
    rules/implicit.c
    rules/inside/accesses.c
    rules/inside/clear.c
    rules/inside/descriptors.c
    rules/inside/execute.c
    rules/inside/formats.c
    rules/inside/inherit.c
    rules/inside/pipeline.c
    rules/inside/steps.c
    rules/layout/finding.c
    rules/layout/words.c
    rules/lifetime/buffer.c
    rules/lifetime/busy.c
    rules/lifetime/unacquired.c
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
    rules/rendering/suspension.c
    rules/rendering/views.c
    rules/reused_handles.c
    rules/transfer.c
    rules/view_kind.c
    spirv/functions.c
    spirv/module.c)
target_include_directories(VkLayer_imageless_framebuffer BEFORE PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}/common")
target_compile_definitions(VkLayer_imageless_framebuffer PRIVATE VK_NO_PROTOTYPES)
target_link_libraries(VkLayer_imageless_framebuffer PRIVATE "${CJSON_LIBRARY}" ${system_libraries})
set_target_properties(VkLayer_imageless_framebuffer PROPERTIES
    PREFIX "${layer_prefix}" OUTPUT_NAME VkLayer_imageless_framebuffer${name_ending})
vkimageless_place(VkLayer_imageless_framebuffer LIBRARY "${layer_folder}")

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
