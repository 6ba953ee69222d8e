find_package(Catch2 2.13 QUIET)
if(NOT Catch2_FOUND)
    find_package(Catch2 3 REQUIRED)
endif()
include(Catch)

set(AURICLE_DATA_DIR ${PROJECT_SOURCE_DIR}/../shared/data CACHE PATH
    "Measured recordings; the tests that need them are skipped where the folder is absent")

add_subdirectory(Support)
add_subdirectory(Gaussian)
add_subdirectory(Engine)
add_subdirectory(Room)
add_subdirectory(Acoustics)
add_subdirectory(Reverb)
add_subdirectory(Cli)
if(AURICLE_BENCHMARKS)
    add_subdirectory(Benchmarks)
endif()
