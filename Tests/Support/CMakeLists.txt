auricle_library(auricle_test_support TestFiles.cpp Process.cpp SlowFile.cpp TestSignals.cpp)
target_include_directories(auricle_test_support PUBLIC ${PROJECT_SOURCE_DIR}/Tests)
target_link_libraries(auricle_test_support PRIVATE PkgConfig::Fftw3Double)
set_source_files_properties(TestFiles.cpp PROPERTIES COMPILE_DEFINITIONS AURICLE_DATA_DIR="${AURICLE_DATA_DIR}")

add_library(auricle_audio_thread_guard OBJECT AudioThreadGuard.cpp)
auricle_strict(auricle_audio_thread_guard)
target_include_directories(auricle_audio_thread_guard PUBLIC ${PROJECT_SOURCE_DIR}/Tests)
target_link_libraries(auricle_audio_thread_guard PUBLIC ${CMAKE_DL_LIBS})

add_library(auricle_test_main OBJECT Main.cpp)
auricle_strict(auricle_test_main)
# With Catch2 2 this file holds all of the framework, which is slow to optimise.
target_compile_options(auricle_test_main PRIVATE -O1)
target_compile_definitions(auricle_test_main PRIVATE AURICLE_SKIP_STATUS=${AURICLE_SKIP_STATUS})
target_include_directories(auricle_test_main PRIVATE ${PROJECT_SOURCE_DIR}/Tests)
target_link_libraries(auricle_test_main PUBLIC Catch2::Catch2)
