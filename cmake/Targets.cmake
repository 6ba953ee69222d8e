# The three kinds of target that the project's folders declare.

# auricle_strict(<target>)
# Gives a target of our own code the strict warnings, and includes of the form "Folder/File.h".
function(auricle_strict target)
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/Source)
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wdouble-promotion -Wshadow
        -Wold-style-cast -Wcast-qual -Wnon-virtual-dtor -Woverloaded-virtual -Wformat=2
        -Wimplicit-fallthrough
        $<$<BOOL:${AURICLE_WERROR}>:-Werror>)
endfunction()

# auricle_library(<target> <source>...)
function(auricle_library target)
    add_library(${target} STATIC ${ARGN})
    auricle_strict(${target})
    target_include_directories(${target} INTERFACE ${PROJECT_SOURCE_DIR}/Source)
endfunction()

# auricle_tests(<name> SOURCES <source>... LIBRARIES <target>...)
# Builds tests/test-<name>, and gives CTest each of its cases as "<name>: <case>".
function(auricle_tests name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
    add_executable(test-${name} ${arg_SOURCES})
    auricle_strict(test-${name})
    # Assertion macros take several times as long to compile at -O3, and gain nothing from it.
    target_compile_options(test-${name} PRIVATE -O1)
    target_link_libraries(test-${name} PRIVATE auricle_test_support Catch2::Catch2WithMain ${arg_LIBRARIES})
    set_target_properties(test-${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    catch_discover_tests(test-${name} TEST_PREFIX "${name}: "
        PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED-FOR-LACK-OF")
endfunction()
