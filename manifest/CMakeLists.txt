# In each, "layer" must be the last key. Only the explicit one offers VK_EXT_layer_settings: docs/settings.md says why.
function(manifest source folder name)
    configure_file(${source} "${PROJECT_BINARY_DIR}/${folder}/${name}" COPYONLY)
    install(FILES "${PROJECT_BINARY_DIR}/${folder}/${name}" DESTINATION ${folder})
endfunction()

manifest(explicit.json share/vulkan/explicit_layer.d VkLayer_imageless_framebuffer.json)
manifest(implicit.json share/vulkan/implicit_layer.d VkLayer_imageless_framebuffer_implicit.json)
# Loaders look here only when the command tells them to.
manifest(command.json share/vkimageless/vulkan/implicit_layer.d VkLayer_imageless_framebuffer_command.json)
