find_package(CLI11 REQUIRED)

add_executable(auricle
    Export.cpp Interrupt.cpp Main.cpp Progress.cpp Render.cpp RoomOptions.cpp Rooms.cpp)
target_sources(auricle PRIVATE Measure.cpp Sweep.cpp)
auricle_strict(auricle)
target_compile_definitions(auricle PRIVATE AURICLE_VERSION="${PROJECT_VERSION}")
target_link_libraries(auricle PRIVATE auricle_reverb CLI11::CLI11)

find_package(nlohmann_json REQUIRED)
pkg_check_modules(Cairo REQUIRED IMPORTED_TARGET cairo)
target_sources(auricle PRIVATE Analyze.cpp AnalyzeText.cpp Report.cpp ReportCanvas.cpp)
target_link_libraries(auricle PRIVATE nlohmann_json::nlohmann_json PkgConfig::Cairo)
