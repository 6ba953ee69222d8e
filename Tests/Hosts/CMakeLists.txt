# These load the built bundles, as a user's host would. Of the plugin's own library they take only the
# state codec, since they have a JUCE of their own.
find_package(ZLIB REQUIRED)
auricle_tests(hosts
    SOURCES ArdourTest.cpp Vst3Test.cpp
    LIBRARIES auricle_juce_hosting $<TARGET_FILE:auricle_plugin> auricle_playing ZLIB::ZLIB)
target_compile_definitions(test-hosts PRIVATE
    AURICLE_COMMAND="$<TARGET_FILE:auricle>"
    AURICLE_PLUGIN_DIR="${AURICLE_PLUGIN_DIR}"
    AURICLE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_dependencies(test-hosts auricle Auricle_All)
