find_package(CLI11 REQUIRED)

add_executable(auricle
    Export.cpp Interrupt.cpp Main.cpp Progress.cpp Render.cpp RoomOptions.cpp Rooms.cpp)
auricle_strict(auricle)
target_compile_definitions(auricle PRIVATE AURICLE_VERSION="${PROJECT_VERSION}")
target_link_libraries(auricle PRIVATE auricle_reverb CLI11::CLI11)
