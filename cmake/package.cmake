# `cpack --config build/CPackConfig.cmake` makes a .deb.
install(FILES README.md DESTINATION share/doc/vkimageless)
install(DIRECTORY docs DESTINATION share/doc/vkimageless)
install(FILES LICENSE DESTINATION share/doc/vkimageless RENAME copyright)
install(FILES LICENSE DESTINATION share/doc/vkimageless)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The vkimageless authors" CACHE STRING "The maintainer that the package names")
set(CPACK_PACKAGE_DESCRIPTION "Checks framebuffers, render passes, dynamic rendering, image layouts and the
lifetimes of attachments, and turns classic framebuffers into imageless ones on
request. The vkimageless command fails a CI job on a mistake, and points at its
source line.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libvulkan1 (>= 1.3.239)") # which loads the layer, and so is not linked
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "mesa-vulkan-drivers, xvfb")
include(CPack)
