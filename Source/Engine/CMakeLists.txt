set(AURICLE_FFT fftw CACHE STRING "The engine's FFT library: fftw or kiss")
set_property(CACHE AURICLE_FFT PROPERTY STRINGS fftw kiss)
if(NOT AURICLE_FFT MATCHES "^(fftw|kiss)$")
    message(FATAL_ERROR "AURICLE_FFT is '${AURICLE_FFT}'; it must be fftw or kiss")
endif()

find_package(hwy REQUIRED)

add_library(auricle_engine_objects OBJECT
    Convolver.cpp Filter.cpp Plan.cpp Stage.cpp Steering.cpp Transform.cpp Variants.cpp Voice.cpp
    Kernels/Samples.cpp Kernels/Spectra.cpp Kernels/Butterflies.cpp)
auricle_strict(auricle_engine_objects)
target_link_libraries(auricle_engine_objects PRIVATE hwy::hwy)
# The kernels keep vectors in arrays, which needs their size at compile time; ARM machines use NEON.
target_compile_definitions(auricle_engine_objects PRIVATE
    "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")

# The engine exists once for each back end, so that one build tests both.
function(auricle_engine_with name source library)
    auricle_library(auricle_engine_${name} ${source} $<TARGET_OBJECTS:auricle_engine_objects>)
    target_link_libraries(auricle_engine_${name} PRIVATE hwy::hwy ${library})
endfunction()

pkg_check_modules(KissFft REQUIRED IMPORTED_TARGET kissfft-float)
auricle_engine_with(kiss FftKiss.cpp PkgConfig::KissFft)

if(AURICLE_FFT STREQUAL fftw)
    # FFTW's planner is global and not thread-safe, so a plugin needs a copy that no other plugin sees.
    pkg_check_modules(Fftw REQUIRED fftw3f)
    find_library(AURICLE_FFTW_ARCHIVE libfftw3f.a HINTS ${Fftw_LIBRARY_DIRS} REQUIRED)
    auricle_engine_with(fftw FftFftw.cpp ${AURICLE_FFTW_ARCHIVE})
    target_include_directories(auricle_engine_fftw SYSTEM PRIVATE ${Fftw_INCLUDE_DIRS})
endif()

add_library(auricle_engine ALIAS auricle_engine_${AURICLE_FFT})
