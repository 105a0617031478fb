# In each, "layer" must be the last key. Only the explicit one offers VK_EXT_layer_settings: docs/settings.md says why.
function(vkimageless_manifest layer source folder kind)
    set(folder "${data_folder}/${folder}")
    set(output "${tree}/${folder}/VkLayer_imageless_${layer}${kind}${name_ending}.json")
    string(REPLACE framebuffer ${layer} file "${layer_file}")
    file(RELATIVE_PATH library "/${folder}" "/${layer_folder}/${file}")
    if(WIN32) # the loader takes a path without a backslash for a bare name
        string(REPLACE "/" "\\\\" library "${library}")
    endif()
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
    file(READ ${source} text)
    string(CONFIGURE "${text}" text @ONLY)
    file(GENERATE OUTPUT "${output}" CONTENT "${text}")
    if(VKIMAGELESS_INSTALL)
        install(FILES "${output}" DESTINATION "${folder}")
    endif()
endfunction()

vkimageless_manifest(framebuffer explicit.json vulkan/explicit_layer.d "")
vkimageless_manifest(framebuffer implicit.json vulkan/implicit_layer.d _implicit)
# Loaders look here only when the command tells them to.
vkimageless_manifest(framebuffer command.json vkimageless/vulkan/implicit_layer.d _command)

# Only the explicit one lists the extension: the loader would add that of an implicit one to every device.
vkimageless_manifest(dynamic_rendering emulation_explicit.json vulkan/explicit_layer.d "")
vkimageless_manifest(dynamic_rendering emulation_implicit.json vulkan/implicit_layer.d _implicit)
# In a folder of its own, since the loader may warn of a layer that it finds and the command has not asked for.
vkimageless_manifest(dynamic_rendering emulation_implicit.json vkimageless/emulation/vulkan/implicit_layer.d _command)
