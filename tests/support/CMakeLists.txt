set(here "${CMAKE_CURRENT_BINARY_DIR}")
configure_file(places.h.in places.h @ONLY)

if(WIN32)
    set(for_platform window_win32.c)
elseif(CMAKE_CROSSCOMPILING)
    set(for_platform files.c window_none.c)
else()
    set(for_platform files.c generator.c fix_applier.c window_x.c)
endif()
set(for_stack current_none.c)
if(TEST_VULKAN_STACK)
    set(for_stack current.c)
endif()
add_library(test_support STATIC
    ${for_platform} ${for_stack} environment.c heap.c painter.c play.c scene.c
    script.c script_barriers.c script_commands.c script_images.c script_passes.c script_queries.c script_queues.c
    script_rendering.c
    script_transfers.c session.c
    script_descriptors.c script_shaders.c stage.c stage_images.c stage_pass.c window.c)
target_include_directories(test_support PUBLIC . "${here}")
target_include_directories(test_support SYSTEM PUBLIC ${CMOCKA_INCLUDE_DIR} ${XCB_INCLUDE_DIR})
target_link_libraries(test_support PUBLIC vkimageless_base "${VULKAN_LOADER}" "${CMOCKA_LIBRARY}" ${XCB_LIBRARY})

target_shaders(test_support ../shaders/invert.frag ../shaders/plain.frag ../shaders/shape.vert)

# access.h has the variants of access.glsl, and a list of them.
set(source "${CMAKE_CURRENT_SOURCE_DIR}/../shaders/access.glsl")
set(includes "")
set(rows "")
foreach(variant frag.none frag.sampled frag.second frag.computed frag.branch frag.specialized frag.size frag.fetch
        frag.subpass frag.load frag.store frag.both vert.none vert.sampled comp.sampled comp.load comp.store rgen.sampled)
    string(REPLACE "." ";" parts ${variant})
    list(GET parts 0 stage)
    list(GET parts 1 action)
    set(version vulkan1.0)
    if(stage STREQUAL rgen)
        set(version vulkan1.2)
    endif()
    set(array ${stage}_${action})
    add_custom_command(OUTPUT shaders/${array}.h DEPENDS "${source}" VERBATIM
        COMMAND "${GLSLANG}" --quiet --target-env ${version} -S ${stage} -D${stage} -D${action} --vn ${array}
            -o shaders/${array}.h "${source}")
    target_sources(test_support PRIVATE "${here}/shaders/${array}.h")
    string(APPEND includes "#include \"${array}.h\"\n")
    string(APPEND rows "{\"${stage}\", \"${action}\", ${array}, sizeof ${array}}, ")
endforeach()
file(CONFIGURE OUTPUT shaders/access.h CONTENT "#include <stdint.h>\n${includes}#define ACCESS_SHADERS ${rows}\n")

add_library(test_driver MODULE driver.c)
add_library(VkLayer_test_spy MODULE spy.c)
add_library(VkLayer_test_older MODULE older.c)
target_link_libraries(test_driver PRIVATE vkimageless_base)
target_link_libraries(VkLayer_test_spy PRIVATE vkimageless_base)
target_link_libraries(VkLayer_test_older PRIVATE vkimageless_base)
add_dependencies(test_support test_driver VkLayer_test_spy VkLayer_test_older VkLayer_imageless_framebuffer
    VkLayer_imageless_dynamic_rendering)

file(CONFIGURE OUTPUT test_driver.json CONTENT [[
{"file_format_version": "1.0.1", "ICD": {"library_path": "./libtest_driver.so", "api_version": "1.4.0"}}
]])

# Each in a folder of its own, so that a search path can put the layers in any order.
function(layer_manifest folder name library)
    file(CONFIGURE OUTPUT ${folder}/layer.json CONTENT [[
{"file_format_version": "1.2.0", "layer": {"name": "${name}", "type": "GLOBAL", "library_path": "${library}",
 "api_version": "1.4.0", "implementation_version": "1", "description": "${folder}"}}
]])
endfunction()
layer_manifest(spy VK_LAYER_TEST_spy ../libVkLayer_test_spy${CMAKE_SHARED_MODULE_SUFFIX})
layer_manifest(older VK_LAYER_TEST_older ../libVkLayer_test_older${CMAKE_SHARED_MODULE_SUFFIX})
if(CMAKE_CROSSCOMPILING)
    return()
endif()
layer_manifest(khronos VK_LAYER_KHRONOS_validation "${KHRONOS_LIBRARY}")

# On LD_LIBRARY_PATH, this folder gives a program the current loader in place of the system's.
file(MAKE_DIRECTORY "${here}/current_loader")
file(CREATE_LINK "${CURRENT_LOADER}" "${here}/current_loader/libvulkan.so.1" SYMBOLIC)
