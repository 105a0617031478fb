# `cpack --config build/CPackConfig.cmake` makes a .deb or, for Windows, a ZIP file. It is written to the build folder.
set(CPACK_PACKAGE_NAME ${package})
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The vkimageless authors" CACHE STRING "The maintainer that the package names")
set(CPACK_PACKAGE_DESCRIPTION "Checks framebuffers, render passes, dynamic rendering, image layouts and the
lifetimes of attachments, and turns classic framebuffers into imageless ones on
request. The vkimageless command fails a CI job on a mistake, and points at its
source line. A second layer offers dynamic rendering on drivers that lack it.")
set(CPACK_MISSING_LICENSES "${missing_licenses}")
set(CPACK_PRE_BUILD_SCRIPTS "${PROJECT_SOURCE_DIR}/cmake/require-licenses.cmake")

if(WIN32)
    set(CPACK_GENERATOR ZIP)
else()
    set(CPACK_GENERATOR DEB)
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION devel)
    set(CPACK_DEBIAN_PACKAGE_DEPENDS "libvulkan1 (>= 1.3.239)") # which loads the layer, and so is not linked
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS "mesa-vulkan-drivers, xvfb")
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    file(CONFIGURE OUTPUT triggers CONTENT "activate-noawait ldconfig\n")
    set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${PROJECT_BINARY_DIR}/triggers")
    set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
    if(CMAKE_CROSSCOMPILING)
        set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS OFF)
        string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libc6")
    endif()
    set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
        OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
    list(APPEND CPACK_PRE_BUILD_SCRIPTS "${PROJECT_SOURCE_DIR}/cmake/debian-policy.cmake")
endif()
include(CPack)
