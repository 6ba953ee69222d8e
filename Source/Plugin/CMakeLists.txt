find_package(ZLIB REQUIRED)

auricle_library(auricle_plugin
    Buses.cpp Bytes.cpp HeadTracker.cpp HostParameter.cpp Processor.cpp State.cpp)
target_link_libraries(auricle_plugin PUBLIC auricle_reverb auricle_juce PRIVATE ZLIB::ZLIB)
