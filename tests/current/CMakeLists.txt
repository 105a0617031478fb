# The tests that only tools/test-current can build and run.
test_program(test_features features.c)
target_shaders(test_features ../benchmark/screen.vert)

run_test(current/features COMMAND test_features)
run_test(current/poison COMMAND test_poison current)
run_test(current/rules DISPLAY COMMAND $<TARGET_FILE:test_rules> current)
run_test(current/rules/converting DISPLAY COMMAND $<TARGET_FILE:test_rules> current CONVERT=1)
run_test(current/frames DISPLAY COMMAND "${PYTHON}" "${PROJECT_SOURCE_DIR}/tests/test_frames.py" OnTheCurrentDriver)
