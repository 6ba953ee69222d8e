find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

add_executable(auricle-bench Case.cpp Main.cpp)
auricle_strict(auricle-bench)
target_link_libraries(auricle-bench PRIVATE auricle_test_support CLI11::CLI11 nlohmann_json::nlohmann_json)

find_library(AURICLE_ZITA zita-convolver REQUIRED)
target_sources(auricle-bench PRIVATE ConvolverSuite.cpp ZitaContender.cpp)
target_link_libraries(auricle-bench PRIVATE auricle_engine ${AURICLE_ZITA})
# zita-convolver keeps to its own copy of FFTW, so that its measured plans are not handed to the engine.
target_link_options(auricle-bench PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
if(AURICLE_PLUGIN)
    target_sources(auricle-bench PRIVATE JuceContender.cpp)
    target_link_libraries(auricle-bench PRIVATE auricle_juce_dsp)
    target_compile_definitions(auricle-bench PRIVATE AURICLE_WITH_JUCE)
endif()

target_sources(auricle-bench PRIVATE RenderSuite.cpp ReverbSuite.cpp RoomSuite.cpp)
target_link_libraries(auricle-bench PRIVATE auricle_reverb auricle_room_fixtures)
set_source_files_properties(RenderSuite.cpp PROPERTIES COMPILE_DEFINITIONS AURICLE_COMMAND="$<TARGET_FILE:auricle>")
add_dependencies(auricle-bench auricle)

# Debian ships OpenCV's CMake package only with all of OpenCV.
find_path(OPENCV_INCLUDE_DIR opencv2/imgproc.hpp PATH_SUFFIXES opencv4 REQUIRED)
find_library(OPENCV_CORE_LIBRARY opencv_core REQUIRED)
find_library(OPENCV_IMGPROC_LIBRARY opencv_imgproc REQUIRED)
pkg_check_modules(CgaussBenchHighway REQUIRED IMPORTED_TARGET libhwy)
target_sources(auricle-bench PRIVATE CgaussSuite.cpp)
target_include_directories(auricle-bench SYSTEM PRIVATE ${OPENCV_INCLUDE_DIR})
target_link_libraries(auricle-bench PRIVATE
    cgauss_static PkgConfig::CgaussBenchHighway ${OPENCV_IMGPROC_LIBRARY} ${OPENCV_CORE_LIBRARY})

target_sources(auricle-bench PRIVATE ShapeSuite.cpp)
target_link_libraries(auricle-bench PRIVATE auricle_test_rooms)
