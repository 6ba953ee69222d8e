auricle_tests(cli
    SOURCES CommandsTest.cpp RenderTest.cpp
    LIBRARIES auricle_playing)
target_compile_definitions(test-cli PRIVATE AURICLE_COMMAND="$<TARGET_FILE:auricle>")
add_dependencies(test-cli auricle)

auricle_tests(cli-measure SOURCES MeasureTest.cpp LIBRARIES auricle_measure_rig auricle_reverb)
add_dependencies(test-cli-measure auricle)
target_compile_definitions(test-cli-measure PRIVATE AURICLE_COMMAND="$<TARGET_FILE:auricle>")
