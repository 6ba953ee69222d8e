pkg_check_modules(Ebur128 REQUIRED IMPORTED_TARGET libebur128)

# Shared with the render tests and the benchmarks.
add_library(auricle_test_rooms STATIC Bands.cpp Rooms.cpp)
auricle_strict(auricle_test_rooms)
target_link_libraries(auricle_test_rooms PUBLIC auricle_acoustics auricle_test_support PRIVATE PkgConfig::Fftw3Double)

auricle_tests(acoustics
    SOURCES Shaping/CleanTest.cpp Shaping/DecayTest.cpp Analysis/MetricsTest.cpp Shaping/NeutralTest.cpp
        Shaping/ShaperTest.cpp Shaping/SmoothTest.cpp
        Dsp/StereoFftTest.cpp Shaping/TrimTest.cpp
    LIBRARIES auricle_test_rooms cgauss_static PkgConfig::Ebur128)

# Shared with the commands' tests.
add_library(auricle_simulated_session STATIC Measure/SimulatedSession.cpp)
auricle_strict(auricle_simulated_session)
target_link_libraries(auricle_simulated_session PUBLIC auricle_test_rooms PRIVATE PkgConfig::Fftw3Double)

auricle_tests(measure SOURCES Measure/JoinTest.cpp Measure/MeasureFindingsTest.cpp Measure/MeasureTest.cpp
    LIBRARIES auricle_simulated_session)
