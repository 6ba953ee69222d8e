pkg_check_modules(SndFile REQUIRED IMPORTED_TARGET sndfile>=1.1)
pkg_check_modules(Soxr REQUIRED IMPORTED_TARGET soxr)

auricle_library(auricle_room
    AudioReader.cpp AudioWriter.cpp CausalFit.cpp Container.cpp FilePair.cpp Layouts.cpp Limits.cpp
    RecordedRoom.cpp Resample.cpp Room.cpp RoomFile.cpp RoomWriter.cpp SoundFile.cpp Text.cpp)
target_link_libraries(auricle_room PRIVATE PkgConfig::SndFile PkgConfig::Soxr)
