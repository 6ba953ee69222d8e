auricle_library(auricle_playing Playing.cpp)
target_link_libraries(auricle_playing PUBLIC auricle_reverb auricle_room_fixtures PRIVATE PkgConfig::SndFile)

auricle_tests(reverb
    SOURCES HeadphoneFilterTest.cpp ReverbTest.cpp SettingsTest.cpp TurningTest.cpp
    LIBRARIES auricle_playing)
target_compile_definitions(test-reverb PRIVATE AURICLE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
