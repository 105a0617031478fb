# Reading reports and writing results, which the fuzzer does too.
add_library(vkimageless_results STATIC
    output_junit.c
    output_sarif.c
    output_text.c
    reader.c
    results.c
    support.c)
target_include_directories(vkimageless_results PUBLIC .)
target_link_libraries(vkimageless_results PUBLIC vkimageless_base "${CJSON_LIBRARY}")

add_executable(vkimageless environment.c launch.c main.c options.c sources.c)
target_compile_definitions(vkimageless PRIVATE LAYER_MANIFESTS="${LAYER_MANIFESTS}")
target_link_libraries(vkimageless PRIVATE vkimageless_results "${DW_LIBRARY}")
set_target_properties(vkimageless PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

install(TARGETS vkimageless RUNTIME DESTINATION bin)

configure_file(vkimageless.1 vkimageless.1 @ONLY)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/vkimageless.1" DESTINATION share/man/man1)
