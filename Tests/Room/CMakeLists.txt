auricle_library(auricle_room_fixtures Fixtures.cpp)
target_link_libraries(auricle_room_fixtures PUBLIC auricle_room auricle_test_support PkgConfig::SndFile PkgConfig::Hdf5)

auricle_tests(room
    SOURCES Audio/AudioFileTest.cpp BuiltIn/BuiltInTest.cpp Sofa/Hdf5Test.cpp Resampling/ResampleTest.cpp
        RoomFileTest.cpp RoomTest.cpp SpeakersTest.cpp Sofa/SofaTest.cpp
    LIBRARIES auricle_room_fixtures Threads::Threads)
target_sources(test-room PRIVATE Audio/MetadataTest.cpp Audio/WholeSoundTest.cpp)

# Scripts/fuzz links these with libFuzzer. Other builds only compile them, so that they cannot go stale.
foreach(target Audio Sofa Sound)
    if(AURICLE_SANITIZE MATCHES "fuzzer")
        add_executable(fuzz-${target} Fuzz/${target}.cpp)
        target_link_options(fuzz-${target} PRIVATE -fsanitize=fuzzer)
    else()
        add_library(fuzz-${target} OBJECT Fuzz/${target}.cpp)
    endif()
    auricle_strict(fuzz-${target})
    target_link_libraries(fuzz-${target} PRIVATE auricle_room_fixtures)
endforeach()
