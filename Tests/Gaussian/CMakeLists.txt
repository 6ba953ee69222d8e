auricle_tests(gaussian
    SOURCES FilterTest.cpp
    LIBRARIES cgauss_static)
