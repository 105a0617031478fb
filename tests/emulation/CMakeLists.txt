# The tests of VK_LAYER_IMAGELESS_dynamic_rendering.
add_library(test_rig STATIC random_pass.c rig.c)
target_link_libraries(test_rig PUBLIC test_support)
target_include_directories(test_rig PUBLIC .)
target_shaders(test_rig stroke.frag stroke.vert)

test_program(test_emulated_device device.c)
target_link_libraries(test_emulated_device PRIVATE test_rig)
run_test(emulation/test-driver BOTH_LOADERS COMMAND test_emulated_device)

test_program(test_pipeline_copy pipeline_copy.c "${PROJECT_SOURCE_DIR}/emulation/pipeline_info.c")
target_include_directories(test_pipeline_copy BEFORE PRIVATE "${PROJECT_SOURCE_DIR}/emulation")
target_link_libraries(test_pipeline_copy PRIVATE test_rig)
run_test(emulation/pipeline-copy COMMAND test_pipeline_copy)

test_program(test_emulated_pixels pixels.c)
target_link_libraries(test_emulated_pixels PRIVATE test_rig)
foreach(driver lavapipe swiftshader)
    run_test(emulation/${driver} COMMAND test_emulated_pixels ${driver})
    set_tests_properties(emulation/${driver} PROPERTIES TIMEOUT 3600) # for its long run
endforeach()
if(NOT VKIMAGELESS_SANITIZE)
    run_test(emulation/enabling DISPLAY COMMAND "${PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/test_enabling.py")
endif()
