# Apart from main, so that the fuzzer can use the reader.
add_library(vkimageless_reader STATIC command/reader.c command/results.c command/support.c)
target_include_directories(vkimageless_reader PUBLIC command)
target_link_libraries(vkimageless_reader PUBLIC vkimageless_base "${CJSON_LIBRARY}")

add_executable(vkimageless
    command/environment.c
    command/launch.c
    command/main.c
    command/options.c
    command/output_junit.c
    command/output_sarif.c
    command/output_text.c
    command/sources.c)
target_compile_definitions(vkimageless PRIVATE LAYER_MANIFESTS="${LAYER_MANIFESTS}")
target_link_libraries(vkimageless PRIVATE vkimageless_reader "${DW_LIBRARY}")
set_target_properties(vkimageless PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

install(TARGETS vkimageless RUNTIME DESTINATION bin)
