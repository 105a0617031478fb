# vkimageless_add_test(NAME name [OPTIONS option...] [WORKING_DIRECTORY folder] COMMAND program [argument...])
#
# Like add_test, but the program runs under the vkimageless command, so an error about an attachment fails the test. The
# program may be an executable target. OPTIONS are those of the command.
function(vkimageless_add_test)
    cmake_parse_arguments(PARSE_ARGV 0 given "" "NAME;WORKING_DIRECTORY" "OPTIONS;COMMAND")
    if(NOT DEFINED given_NAME OR NOT DEFINED given_COMMAND OR DEFINED given_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "Usage: vkimageless_add_test(NAME name [OPTIONS option...] [WORKING_DIRECTORY folder] "
                            "COMMAND program [argument...])")
    endif()
    list(GET given_COMMAND 0 program)
    if(TARGET "${program}")
        string(LENGTH "${program}" length)
        string(SUBSTRING "${given_COMMAND}" ${length} -1 arguments)
        set(given_COMMAND "$<TARGET_FILE:${program}>${arguments}")
        # So that building the test alone builds the command, if that is a part of the project.
        get_target_property(aliased "${program}" ALIASED_TARGET)
        if(TARGET vkimageless AND NOT aliased)
            add_dependencies("${program}" vkimageless)
        endif()
    endif()
    if(NOT DEFINED given_WORKING_DIRECTORY)
        set(given_WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
    endif()
    add_test(NAME "${given_NAME}" WORKING_DIRECTORY "${given_WORKING_DIRECTORY}"
             COMMAND vkimageless::vkimageless ${given_OPTIONS} -- ${given_COMMAND})
endfunction()
