pkg_check_modules(CgaussHighway REQUIRED IMPORTED_TARGET libhwy)

add_library(cgauss_static STATIC
    Discs.cpp Filter.cpp Kernel.cpp Passes.cpp Separable.cpp Simd.cpp Slice.cpp Team.cpp)
auricle_strict(cgauss_static)
target_include_directories(cgauss_static PUBLIC include PRIVATE .)
target_compile_definitions(cgauss_static PUBLIC CGAUSS_STATIC)
target_link_libraries(cgauss_static PRIVATE PkgConfig::CgaussHighway Threads::Threads)
