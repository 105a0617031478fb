# The tests of a cross build, under Wine or qemu-user. tools/cross gets what they need.
# There is no Khronos layer for these platforms, so a session that names it runs without it.
find_program(PYTHON python3 REQUIRED)
find_file(LAVAPIPE_MANIFEST NAMES lvp_icd.${CMAKE_HOST_SYSTEM_PROCESSOR}.json lvp_icd.json PATHS /usr/share/vulkan/icd.d
    NO_CMAKE_FIND_ROOT_PATH)

add_library(cmocka STATIC "${CMOCKA_SOURCE}/src/cmocka.c")
target_include_directories(cmocka SYSTEM PUBLIC "${CMOCKA_SOURCE}/include")
target_compile_definitions(cmocka PRIVATE HAVE_INTTYPES_H HAVE_MALLOC_H HAVE_SIGNAL_H HAVE_STRINGS_H)
set_target_properties(cmocka PROPERTIES COMPILE_OPTIONS -w)
set(CMOCKA_LIBRARY cmocka)

if(WIN32)
    add_library(test_chain STATIC windows/chain.c windows/layers.c windows/posix.c)
    target_link_libraries(test_chain PUBLIC vkimageless_base vkimageless_cjson)
    target_compile_options(test_chain PUBLIC "SHELL:-include \"${CMAKE_CURRENT_SOURCE_DIR}/windows/chain.h\"")
    set(VULKAN_LOADER test_chain)
    add_executable(helper windows/helper.c)
    target_link_libraries(helper PRIVATE vkimageless_base)
endif()
add_subdirectory(support)
if(word_bits EQUAL 32)
    target_sources(test_support INTERFACE support/readdir.c)
    target_link_options(test_support INTERFACE LINKER:--export-dynamic-symbol=readdir)
endif()

foreach(name perform play)
    test_program(${name} programs/${name}.c)
endforeach()
target_compile_options(play PRIVATE -g)

string(JOIN " " emulator ${CMAKE_CROSSCOMPILING_EMULATOR})
set(environment
    "TEST_BUILD=${PROJECT_BINARY_DIR}" "TEST_LAVAPIPE=${LAVAPIPE_MANIFEST}" TEST_SWIFTSHADER= TEST_SANITIZE=
    "TEST_EMULATOR=${emulator}" "TEST_ENDING=${CMAKE_EXECUTABLE_SUFFIX}" "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support"
    PYTHONDONTWRITEBYTECODE=1)

function(run_test name)
    add_test(NAME ${name} COMMAND ${ARGN})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 600 FIXTURES_REQUIRED wine)
endfunction()

set(programs convert convert_feature rules)
if(WIN32)
    list(APPEND programs pixels)
    list(APPEND environment "WINEPREFIX=${CMAKE_CURRENT_BINARY_DIR}/wine" WINEDEBUG=-all
        WINEDLLOVERRIDES=mscoree,mshtml,winedbg.exe= "VK_ICD_FILENAMES=${LAVAPIPE_MANIFEST}")
    # Wine's server keeps the display that it was started with, and the streams too.
    add_test(NAME wine/start COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/windows/server" start)
    add_test(NAME wine/stop COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/windows/server" stop)
    set_tests_properties(wine/start PROPERTIES ENVIRONMENT "${environment}" FIXTURES_SETUP wine)
    set_tests_properties(wine/stop PROPERTIES ENVIRONMENT "${environment}" FIXTURES_CLEANUP wine)
    set(on_display "${CMAKE_CURRENT_SOURCE_DIR}/windows/server" run)
    run_test(rules/lavapipe ${on_display} $<TARGET_FILE:test_rules> lavapipe CONVERT=1)
    run_test(pixels/lavapipe ${on_display} $<TARGET_FILE:test_pixels> lavapipe)
    run_test(command "${PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/test_windows.py")
else()
    list(APPEND programs base threads)
    run_test(base test_base)
    run_test(threads test_threads)
    run_test(command "${PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/test_foreign.py")
endif()
foreach(name IN LISTS programs)
    test_program(test_${name} test_${name}.c)
endforeach()
run_test(convert test_convert)
run_test(convert_feature test_convert_feature)
run_test(rules/test-driver test_rules test)
run_test(rules/test-driver/converting test_rules test CONVERT=1)
run_test(frames/test-driver "${PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/test_frames.py" OnTheTestDriver)
