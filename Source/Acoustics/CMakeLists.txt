pkg_check_modules(KISSFFT REQUIRED IMPORTED_TARGET kissfft-float)

auricle_library(auricle_acoustics
    Loudness.cpp
    Parts.cpp
    Shape.cpp
    Shaper.cpp
    Stft.cpp)
target_link_libraries(auricle_acoustics PUBLIC auricle_room PRIVATE PkgConfig::KISSFFT)
