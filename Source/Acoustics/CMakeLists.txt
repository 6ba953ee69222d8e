auricle_library(auricle_acoustics
    Bass.cpp Biquad.cpp Controls.cpp DecayFit.cpp EarlyShaper.cpp Grid.cpp Loudness.cpp Metrics.cpp Parts.cpp
    Shape.cpp Shaper.cpp Smooth.cpp Spectrogram.cpp Stft.cpp Stretch.cpp Tail.cpp TailModel.cpp
    Measure/Compensation.cpp Measure/Deconvolved.cpp Measure/Diagnoses.cpp Measure/Files.cpp Measure/Measure.cpp
    Measure/Schedule.cpp Measure/Sequence.cpp Measure/Spectra.cpp)
target_link_libraries(auricle_acoustics PUBLIC auricle_room PRIVATE cgauss_static)

# Without this, GCC keeps a branch for each comparison of floats instead of using vector instructions.
set_source_files_properties(Smooth.cpp PROPERTIES COMPILE_OPTIONS -fno-trapping-math)
