auricle_library(auricle_room
    Room.cpp)
