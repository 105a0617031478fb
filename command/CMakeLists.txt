include_directories(BEFORE .)
if(WIN32)
    set(system_sources source/pdb/symbols.c system/windows.c)
    set(symbol_libraries dbghelp shell32 bcrypt ${GETOPT_LIBRARY})
    set(system windows)
else()
    set(system_sources source/dwarf/debug_info.c source/dwarf/symbols.c system/posix.c)
    set(symbol_libraries "${DW_LIBRARY}" "${IBERTY_LIBRARY}")
    set(system posix)
endif()

# The bytes of the page's style, as the elements of an array.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS output/page/style.css)
file(READ output/page/style.css style HEX)
string(REGEX REPLACE ".." "0x\\0," style "${style}")
string(REPLACE "0x0a," "0x0a,\n" style "${style}")
file(CONFIGURE OUTPUT style.css.inc CONTENT "@style@" @ONLY)

# Reading reports and writing results, which the fuzzer does too.
add_library(vkimageless_results STATIC EXCLUDE_FROM_ALL
    ${system_sources}
    baseline.c
    catalog.c
    duplicates.c
    framebuffer_groups.c
    frames.c
    group.c
    identity.c
    json.c
    output/junit.c
    output/markup.c
    output/page/boxes.c
    output/page/causes.c
    output/page/columns.c
    output/page/context.c
    output/page/details.c
    output/page/findings.c
    output/page/frames.c
    output/page/page.c
    output/page/rows.c
    output/page/source.c
    output/page/spots.c
    output/page/strip.c
    output/page/timeline.c
    output/sarif.c
    output/text.c
    output/verdict.c
    own_records.c
    reader.c
    report_writer.c
    results.c
    source/files.c
    source/stacks.c
    support.c)
target_include_directories(vkimageless_results PUBLIC . PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(vkimageless_results PUBLIC vkimageless_base "${CJSON_LIBRARY}" ${symbol_libraries})

add_executable(vkimageless
    main.c
    options.c
    output/draft.c
    output/files.c
    output/guard.c
    run/${system}/channel_server.c
    run/${system}/launch.c
    run/${system}/loader.c
    run/collector.c
    run/environment.c
    run/installation.c
    run/khronos.c
    run/layer_variables.c
    run/nesting.c)
add_executable(vkimageless::vkimageless ALIAS vkimageless)
add_dependencies(vkimageless VkLayer_imageless_framebuffer VkLayer_imageless_dynamic_rendering)
file(RELATIVE_PATH root "/${command_folder}" /)
target_compile_definitions(vkimageless PRIVATE ROOT_FROM_COMMAND="${root}" DATA_FROM_ROOT="${data_folder}"
    LAYER_FROM_ROOT="${layer_folder}/${layer_file}" MANIFEST_ENDING="${name_ending}.json")
target_link_libraries(vkimageless PRIVATE vkimageless_results ${CMAKE_DL_LIBS})
vkimageless_place(vkimageless RUNTIME "${command_folder}")
if(NOT WIN32)
    target_link_options(vkimageless PRIVATE LINKER:-z,relro,-z,now)
endif()
