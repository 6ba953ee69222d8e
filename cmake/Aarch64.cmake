# The toolchain of Scripts/test-arm: Debian's cross compiler, the libraries in build-arm/root, and qemu-user.

set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_C_COMPILER aarch64-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)

get_filename_component(armRoot ${CMAKE_CURRENT_LIST_DIR}/../build-arm/root ABSOLUTE)
set(armLibraries ${armRoot}/usr/lib/aarch64-linux-gnu)
# Libraries that are only headers come from the machine itself.
set(CMAKE_FIND_ROOT_PATH ${armRoot})
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_CXX_FLAGS_INIT "-isystem ${armRoot}/usr/include -idirafter /usr/include -Wno-psabi")
set(ENV{PKG_CONFIG_LIBDIR} ${armLibraries}/pkgconfig)
set(ENV{PKG_CONFIG_SYSROOT_DIR} ${armRoot})

set(CMAKE_CROSSCOMPILING_EMULATOR qemu-aarch64 -cpu neoverse-n1 -L /usr/aarch64-linux-gnu
    -E LD_LIBRARY_PATH=${armLibraries}:${armRoot}/lib/aarch64-linux-gnu)
