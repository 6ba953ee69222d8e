cmake_minimum_required(VERSION 3.22)
project(Auricle VERSION 0.1.0 DESCRIPTION "A binaural convolution reverb" LANGUAGES C CXX)

option(AURICLE_PLUGIN "Build the parts that need JUCE: plugins, app, host tests" ON)
option(AURICLE_TESTS "Build the tests" ON)
option(AURICLE_BENCHMARKS "Build auricle-bench, which needs the peers' libraries" ON)
option(AURICLE_WERROR "Treat compiler warnings as errors" OFF)
set(AURICLE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

include(cmake/Toolchain.cmake)
include(cmake/Targets.cmake)

# Each folder includes only those above it.
add_subdirectory(Source/Gaussian)
add_subdirectory(Source/Engine)
add_subdirectory(Source/Room)
add_subdirectory(Source/Acoustics)
add_subdirectory(Source/Reverb)
add_subdirectory(Source/Cli)
if(AURICLE_PLUGIN)
    include(cmake/Juce.cmake)
    add_subdirectory(Source/Plugin)
endif()

if(AURICLE_TESTS)
    enable_testing()
    add_subdirectory(Tests)
endif()
