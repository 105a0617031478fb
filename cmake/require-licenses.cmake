# CPack runs this before it packs anything.
if(CPACK_MISSING_LICENSES)
    message(FATAL_ERROR "The package would lack a licence. Configure the build with: ${CPACK_MISSING_LICENSES}")
endif()
