include(dependencies.cmake)
if(missing)
    # The layer and the command still build; only the tests cannot.
    list(JOIN missing ", " missing)
    message(WARNING "The tests are not built. Missing Debian packages, or their equivalents: ${missing}")
    add_test(NAME dependencies COMMAND sh -c "echo 'The tests need: ${missing}. See tools/test.'; exit 1")
    return()
endif()

add_subdirectory(support)

function(test_program name)
    add_executable(${name} ${ARGN})
    target_link_libraries(${name} PRIVATE test_support)
endfunction()

foreach(name base convert convert_feature differential findings lifetimes limits memory pixels rules settings threads)
    test_program(test_${name} test_${name}.c)
endforeach()
test_program(benchmark benchmark/calls.c benchmark/crowd.c benchmark/growth.c benchmark/main.c)
