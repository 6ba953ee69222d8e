// A JACK client that the app sees as a sound card. It records all that it is sent, and its inputs to the
// app are microphones in a room of known echoes.
#pragma once

#include "Room/Room.h"

#include <atomic>
#include <string>

#include <jack/jack.h>

namespace auricle::test {

class Probe {
public:
    /// `room` is true stereo at 48 kHz, and quick only if nearly all of its samples are 0. The microphones
    /// also hear a noise with a peak of `hiss`.
    explicit Probe(const std::string& server, const std::optional<Room>& room = {}, float hiss = 0.0f);
    ~Probe();
    Probe(const Probe&) = delete;
    Probe& operator=(const Probe&) = delete;

    /// How much has been recorded.
    [[nodiscard]] std::size_t frames() const noexcept { return frames_; }
    [[nodiscard]] std::vector<float> recorded(std::size_t channel, std::size_t first,
                                              std::size_t count) const;

    /// The first frame from `first` on that is not silent.
    [[nodiscard]] std::optional<std::size_t> onset(std::size_t first) const;

    /// Of both channels, from `first` on.
    [[nodiscard]] float peak(std::size_t first) const;

    /// How many ports take from the microphones.
    [[nodiscard]] int listeners() const;

private:
    struct Echo {
        std::size_t loudspeaker, ear, delayFrames;
        float gain;
    };

    void process(std::size_t frames) noexcept;

    std::vector<Echo> echoes_;
    std::vector<float> hiss_;
    Ears recorded_;
    std::atomic<std::size_t> frames_ = 0;
    jack_client_t* client_;
    std::array<jack_port_t*, earCount> loudspeakers_{};
    std::array<jack_port_t*, earCount> microphones_{};
};

} // namespace auricle::test
