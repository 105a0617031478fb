# Reading reports and writing results, which the fuzzer does too.
add_library(vkimageless_results STATIC
    baseline.c
    group.c
    json.c
    output/junit.c
    output/markup.c
    output/page/findings.c
    output/page/frames.c
    output/page/page.c
    output/page/strip.c
    output/page/style.c
    output/sarif.c
    output/text.c
    output/verdict.c
    reader.c
    results.c
    source/debug_info.c
    source/files.c
    source/stacks.c
    source/symbols.c
    support.c
    survey.c
    transcript.c)
target_include_directories(vkimageless_results PUBLIC .)
target_link_libraries(vkimageless_results PUBLIC vkimageless_base "${CJSON_LIBRARY}" "${DW_LIBRARY}" "${IBERTY_LIBRARY}")

add_executable(vkimageless main.c options.c output/files.c run/collector.c run/doorway.c run/environment.c run/launch.c)
target_link_libraries(vkimageless PRIVATE vkimageless_results)
set_target_properties(vkimageless PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

install(TARGETS vkimageless RUNTIME DESTINATION bin)

configure_file(vkimageless.1 vkimageless.1 @ONLY)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/vkimageless.1" DESTINATION share/man/man1)
