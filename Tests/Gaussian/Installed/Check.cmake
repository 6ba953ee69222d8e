# Installs libcgauss alone, moves the tree, and builds and runs Example.cpp against it in both ways.

function(run)
    execute_process(COMMAND ${ARGN} RESULT_VARIABLE status OUTPUT_VARIABLE out ERROR_VARIABLE err
        OUTPUT_STRIP_TRAILING_WHITESPACE)
    if(NOT status EQUAL 0)
        message(FATAL_ERROR "${ARGN} ended with ${status}:\n${out}\n${err}")
    endif()
    set(out "${out}" PARENT_SCOPE)
endfunction()

function(expect_example program)
    run(${program})
    if(NOT out STREQUAL "##. .#. the radius must be from 0 to 10000, not -1")
        message(FATAL_ERROR "${program} printed: ${out}")
    endif()
endfunction()

file(REMOVE_RECURSE ${SCRATCH})
foreach(component cgauss cgauss-dev cgauss-tool)
    run(${CMAKE_COMMAND} --install ${BUILD} --component ${component} --prefix ${SCRATCH}/first)
endforeach()
set(prefix ${SCRATCH}/moved)
file(RENAME ${SCRATCH}/first ${prefix})
run(${prefix}/bin/cgauss --version)

set(flags "")
if(SANITIZE)
    set(flags -fsanitize=${SANITIZE})
endif()

run(${CMAKE_COMMAND} -S ${CMAKE_CURRENT_LIST_DIR} -B ${SCRATCH}/build -G ${GENERATOR}
    -DCMAKE_PREFIX_PATH=${prefix} -DCMAKE_CXX_COMPILER=${CXX} -DCMAKE_CXX_FLAGS=${flags})
run(${CMAKE_COMMAND} --build ${SCRATCH}/build)
expect_example(${SCRATCH}/build/example)

set(ENV{PKG_CONFIG_LIBDIR} ${prefix}/${LIBDIR}/pkgconfig)
run(${PKG_CONFIG} --cflags --libs "cgauss >= 1")
separate_arguments(found UNIX_COMMAND "${out}")
run(${CXX} -std=c++17 -Wall -Wextra -Werror ${flags} ${CMAKE_CURRENT_LIST_DIR}/Example.cpp ${found}
    -Wl,-rpath,${prefix}/${LIBDIR} -o ${SCRATCH}/example)
expect_example(${SCRATCH}/example)

if(NOT APPLE)
    run(${NM} --dynamic --defined-only --demangle ${prefix}/${LIBDIR}/libcgauss.so.1)
    set(name "(Kernel|Filter|Profile)::[~a-zA-Z=]+|design|sample|measureRipple")
    string(REGEX REPLACE "[0-9a-f]+ (A CGAUSS_1|T cgauss::(${name})\\()[^\n]*\n?" "" strays "${out}")
    if(NOT strays STREQUAL "")
        message(FATAL_ERROR "The library exports more than its interface:\n${strays}")
    endif()
endif()
file(REMOVE_RECURSE ${SCRATCH})
