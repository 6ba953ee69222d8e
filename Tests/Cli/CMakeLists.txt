auricle_tests(cli
    SOURCES CommandsTest.cpp RenderTest.cpp
    LIBRARIES auricle_playing)
target_compile_definitions(test-cli PRIVATE AURICLE_COMMAND="$<TARGET_FILE:auricle>")
add_dependencies(test-cli auricle)
