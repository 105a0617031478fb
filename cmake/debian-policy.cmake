# CPack runs this on the staged files. Debian wants a changelog, and wants it and the manual pages compressed.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
    return()
endif()
file(GLOB_RECURSE copyright "${CPACK_TEMPORARY_DIRECTORY}/*/copyright")
get_filename_component(documents "${copyright}" DIRECTORY)
set(ENV{LC_ALL} C)
string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE "${documents}/changelog" "${CPACK_PACKAGE_NAME} (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Release ${CPACK_PACKAGE_VERSION}.

 -- ${CPACK_PACKAGE_CONTACT}  ${now}
")
file(CHMOD "${documents}/changelog" PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
file(GLOB_RECURSE pages "${CPACK_TEMPORARY_DIRECTORY}/*/vkimageless.1")
execute_process(COMMAND gzip -9 --no-name "${documents}/changelog" ${pages} COMMAND_ERROR_IS_FATAL ANY)
