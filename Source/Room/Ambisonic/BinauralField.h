// A sound field at the ears of one head, ready to be turned by any angle.
//
// The direct sound is taken out and played through the head's own response for its direction. The rest is
// decoded once, into a Fourier series in the angle, so that a turn is only a weighted sum of its terms.
//
//     const BinauralField decoded(field, Head::kemar());
//     const Ears left = decoded.turnedBy(30.0, Speaker::frontLeft, decoded.frames());
#pragma once

#include "Room/Ambisonic/Decorrelator.h"
#include "Room/Ambisonic/HeadFilters.h"

namespace auricle::ambisonic {

/// Immutable; for any threads but the audio thread. It keeps no view of the field.
class BinauralField {
public:
    BinauralField(const SoundField& field, const Head& head);

    [[nodiscard]] const Arrivals& arrivals() const noexcept { return arrivals_; }

    /// The field's length, and the decoder's ringing.
    [[nodiscard]] std::size_t frames() const noexcept { return terms_[0][leftEar].size(); }

    /// The first `frameCount` frames, with the whole field turned to the left. They are the same however many
    /// are asked for. The centre has the tail that was measured, and each other loudspeaker one of its own.
    [[nodiscard]] Ears turnedBy(double degrees, Speaker speaker, std::size_t frameCount) const;

private:
    void addDirectSound(Ears& ears, double degrees) const;

    Arrivals arrivals_;
    HeadFilters spectra_;
    Decorrelator decorrelator_;
    std::size_t directStart_ = 0;
    std::vector<float> direct_; ///< The pressure of the direct sound, from directStart_ on.
    std::vector<Ears>
        terms_; ///< The constant, then the cosine's and the sine's for each multiple of the angle.
};

} // namespace auricle::ambisonic
