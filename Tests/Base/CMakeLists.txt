auricle_tests(base
    SOURCES BilinearTest.cpp TextTest.cpp System/AtomicFileTest.cpp
    LIBRARIES auricle_base ${CMAKE_DL_LIBS})
