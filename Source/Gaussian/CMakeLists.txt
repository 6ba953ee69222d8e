# libcgauss and its tool. This folder also builds by itself: cmake -S Source/Gaussian -B build-cgauss
cmake_minimum_required(VERSION 3.22)

# The library's own version. The first number is the soname, and changes when the ABI does.
set(CGAUSS_VERSION 1.1.0)
get_filename_component(CGAUSS_CMAKE_DIR ../../cmake ABSOLUTE)

if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
    project(cgauss VERSION ${CGAUSS_VERSION} LANGUAGES C CXX)
    include(${CGAUSS_CMAKE_DIR}/Toolchain.cmake)
    include(${CGAUSS_CMAKE_DIR}/Targets.cmake)
endif()

option(AURICLE_SANITIZE_CGAUSS "Instrument libcgauss too, whose kernels then take minutes to compile" ON)
if(NOT AURICLE_SANITIZE_CGAUSS)
    set(AURICLE_SANITIZE "")
endif()

find_package(Eigen3 REQUIRED NO_MODULE)
find_package(hwy REQUIRED)

# These define nothing that is exported, so both libraries share them.
add_library(cgauss_numerics OBJECT
    Design/Fit.cpp
    Filter/NonFiniteMask.cpp Filter/Passes.cpp Filter/RowTransform.cpp Filter/Simd.cpp Filter/SpectralSimd.cpp
    Filter/ThreadPool.cpp)
target_include_directories(cgauss_numerics PRIVATE Filter)
target_link_libraries(cgauss_numerics PRIVATE Eigen3::Eigen)

set(sources
    Filter/Coarse.cpp Design/Design.cpp Filter/DirectPasses.cpp Design/Discs.cpp Filter/Filter.cpp Kernel.cpp
    Design/Profile.cpp Filter/Resampler.cpp Design/Ripple.cpp
    Filter/Route.cpp Filter/Separable.cpp Filter/Slice.cpp Filter/SpectralPasses.cpp $<TARGET_OBJECTS:cgauss_numerics>)
add_library(cgauss SHARED ${sources})
add_library(cgauss::cgauss ALIAS cgauss)
set_target_properties(cgauss PROPERTIES EXPORT_COMPILE_COMMANDS OFF) # Or each file is linted twice.
add_library(cgauss_static STATIC ${sources})
target_compile_definitions(cgauss_static PUBLIC CGAUSS_STATIC)

foreach(target cgauss cgauss_static cgauss_numerics)
    auricle_strict(${target})
    target_compile_features(${target} PUBLIC cxx_std_17)
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
    target_link_libraries(${target} PRIVATE hwy::hwy Threads::Threads)
endforeach()

include(${CGAUSS_CMAKE_DIR}/cgaussInstall.cmake)
add_subdirectory(Tool)
