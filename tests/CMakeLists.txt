if(multi_config OR (WIN32 AND NOT CMAKE_CROSSCOMPILING))
    message(STATUS "The tests are not built: they run on Linux, and need a generator with one configuration")
    return()
endif()

function(test_program name)
    add_executable(${name} ${ARGN})
    target_link_libraries(${name} PRIVATE test_support)
endfunction()

if(CMAKE_CROSSCOMPILING)
    include(cross.cmake)
    return()
endif()

include(dependencies.cmake)
if(missing)
    # The layer and the command still build; only the tests cannot.
    list(JOIN missing ", " missing)
    message(WARNING "The tests are not built. Missing Debian packages, or their equivalents: ${missing}")
    add_test(NAME dependencies COMMAND sh -c "echo 'The tests need: ${missing}. See tools/test.'; exit 1")
    return()
endif()

add_subdirectory(support)

test_program(benchmark benchmark/calls.c benchmark/crowd.c benchmark/emulation.c
    benchmark/growth.c benchmark/main.c benchmark/memory.c
    benchmark/renderer.c benchmark/runner.c)
target_shaders(benchmark benchmark/screen.vert benchmark/textured.frag)
target_link_libraries(benchmark PRIVATE m test_rig)
foreach(name advised close_window perform play)
    test_program(${name} programs/${name}.c)
endforeach()
target_compile_options(play PRIVATE -g) # the tests look for its source lines
test_program(read_spirv programs/read_spirv.c ../layer/spirv/functions.c ../layer/spirv/module.c)
target_include_directories(read_spirv PRIVATE ../layer)
add_executable(awkward programs/awkward.c)
target_link_libraries(awkward PRIVATE "${VULKAN_LOADER}" Threads::Threads ${CMAKE_DL_LIBS})
target_compile_options(awkward PRIVATE -g -O0)
set_target_properties(awkward PROPERTIES ENABLE_EXPORTS ON)
add_library(plugin MODULE programs/plugin.c)

set(environment
    "TEST_BUILD=${PROJECT_BINARY_DIR}" "TEST_LAVAPIPE=${LAVAPIPE_MANIFEST}" "TEST_SWIFTSHADER=${SWIFTSHADER_MANIFEST}"
    "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support" PYTHONDONTWRITEBYTECODE=1 "TEST_SANITIZE=${VKIMAGELESS_SANITIZE}"
    GLIBC_TUNABLES=glibc.malloc.tcache_count=0 # or mallinfo2 takes cached blocks for live ones
    "LSAN_OPTIONS=suppressions='${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.supp':print_suppressions=0")
set(current_loader "LD_LIBRARY_PATH=${CMAKE_CURRENT_BINARY_DIR}/support/current_loader")

# run_test(NAME [DISPLAY] [BOTH_LOADERS] COMMAND ...)
function(run_test name)
    cmake_parse_arguments(PARSE_ARGV 1 with "DISPLAY;BOTH_LOADERS" "" COMMAND)
    set(lock "")
    if(with_DISPLAY)
        list(PREPEND with_COMMAND "${XVFB_RUN}" -a -s "-screen 0 1024x768x24 -noreset")
        set(lock display) # two xvfb-run at once may pick one number
    endif()
    add_test(NAME ${name} COMMAND ${with_COMMAND})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" RESOURCE_LOCK "${lock}" TIMEOUT 600)
    if(with_BOTH_LOADERS)
        add_test(NAME ${name}/current-loader COMMAND ${with_COMMAND})
        set_tests_properties(${name}/current-loader PROPERTIES
            ENVIRONMENT "${environment};${current_loader}" RESOURCE_LOCK "${lock}" TIMEOUT 600)
    endif()
endfunction()

foreach(name base convert convert_feature descriptors differential entry_points findings first_fix fixes lifetimes
        limits memory pixels replay rules settings threads)
    test_program(test_${name} test_${name}.c)
endforeach()

test_program(test_poison test_poison.c support/canvas.c)
target_shaders(test_poison shaders/shape.vert shaders/plain.frag)

set(report_sources callbacks.c check.c line.c listeners.c record.c repeats.c reporter.c)
list(TRANSFORM report_sources PREPEND "${PROJECT_SOURCE_DIR}/layer/report/")
test_program(test_reporter test_reporter.c ${report_sources})
target_include_directories(test_reporter PRIVATE "${PROJECT_SOURCE_DIR}/layer")
target_link_libraries(test_reporter PRIVATE "${CJSON_LIBRARY}")

target_sources(test_replay PRIVATE ../layer/objects/subresource_tree.c)
target_include_directories(test_replay PRIVATE ../layer)

foreach(name base descriptors differential first_fix fixes limits memory replay reporter threads)
    run_test(${name} COMMAND test_${name})
endforeach()
foreach(name convert convert_feature entry_points findings lifetimes settings)
    run_test(${name} BOTH_LOADERS COMMAND test_${name})
endforeach()
run_test(poison/test-driver COMMAND test_poison test)
run_test(rules/test-driver BOTH_LOADERS COMMAND test_rules test)
run_test(rules/test-driver/converting COMMAND test_rules test CONVERT=1)
foreach(driver lavapipe swiftshader)
    run_test(rules/${driver} DISPLAY COMMAND $<TARGET_FILE:test_rules> ${driver})
    run_test(rules/${driver}/converting DISPLAY BOTH_LOADERS COMMAND $<TARGET_FILE:test_rules> ${driver} CONVERT=1)
    run_test(poison/${driver} COMMAND test_poison ${driver})
    run_test(pixels/${driver} DISPLAY BOTH_LOADERS COMMAND $<TARGET_FILE:test_pixels> ${driver})
endforeach()

run_test(frames/test-driver BOTH_LOADERS COMMAND "${PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/test_frames.py" OnTheTestDriver)
run_test(frames/no-memory COMMAND "${PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/test_frames.py" WithoutMemory)
run_test(frames/real-drivers DISPLAY COMMAND "${PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/test_frames.py" OnRealDrivers)
foreach(name advice bandwidth baseline command docs frame_differential harmless hazard_fixes hazards khronos outputs page
        page_in_browser reports results spirv)
    run_test(${name} COMMAND "${PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py")
endforeach()
# Other people's programs cannot load a layer that was built with a sanitizer.
if(NOT VKIMAGELESS_SANITIZE)
    run_test(benchmark COMMAND benchmark --test frames layers threads emulation pool calls)
    foreach(name cmake sources)
        run_test(${name} COMMAND "${PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py")
    endforeach()
    foreach(name install programs)
        run_test(${name} DISPLAY COMMAND "${PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py")
    endforeach()
    set_tests_properties(sources install cmake programs PROPERTIES COST 100) # the slowest start first
endif()
set_tests_properties(frame_differential hazards PROPERTIES TIMEOUT 3600) # for its long run
add_subdirectory(emulation)
if(TEST_VULKAN_STACK)
    add_subdirectory(current)
endif()
