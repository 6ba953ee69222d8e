auricle_tests(room
    SOURCES RoomTest.cpp
    LIBRARIES auricle_room)
