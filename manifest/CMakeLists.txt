# Neither manifest offers VK_EXT_layer_settings: docs/settings.md says why. In both, "layer" must be the last key.
set(explicit "${PROJECT_BINARY_DIR}/${LAYER_MANIFESTS}/VkLayer_imageless_framebuffer.json")
set(implicit "${PROJECT_BINARY_DIR}/${IMPLICIT_MANIFESTS}/VkLayer_imageless_framebuffer_implicit.json")
configure_file(explicit.json "${explicit}" COPYONLY)
configure_file(implicit.json "${implicit}" COPYONLY)
install(FILES "${explicit}" DESTINATION ${LAYER_MANIFESTS})
install(FILES "${implicit}" DESTINATION ${IMPLICIT_MANIFESTS})
