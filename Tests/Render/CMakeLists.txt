auricle_tests(render SOURCES ControlsTest.cpp LIBRARIES auricle_test_rooms)
target_compile_definitions(test-render PRIVATE AURICLE_COMMAND="$<TARGET_FILE:auricle>")
add_dependencies(test-render auricle)
