# A project of someone else's, which knows libcgauss only as installed.
cmake_minimum_required(VERSION 3.22)
project(Example LANGUAGES CXX)

find_package(cgauss 1 REQUIRED)
add_executable(example Example.cpp)
target_link_libraries(example PRIVATE cgauss::cgauss)
