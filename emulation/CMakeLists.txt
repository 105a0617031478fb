add_library(VkLayer_imageless_dynamic_rendering MODULE
    chain_edit.c
    command_buffers.c
    commands.c
    device.c
    device_creation.c
    entry.c
    framebuffers.c
    holds.c
    images.c
    instance.c
    offer.c
    parts.c
    passes.c
    pipeline_facts.c
    pipeline_info.c
    pipelines.c
    rendering.c
    store_none.c
    submit.c
    target.c
    translation.c
    variants.c)
target_include_directories(VkLayer_imageless_dynamic_rendering BEFORE PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(VkLayer_imageless_dynamic_rendering PRIVATE vkimageless_base)
if(WIN32)
    target_sources(VkLayer_imageless_dynamic_rendering PRIVATE windows/unloading.c)
endif()
vkimageless_layer(VkLayer_imageless_dynamic_rendering)
