// prepare-kemar KEMAR.sofa OUT.cpp: writes the tables that Kemar.h declares. It runs during the build.
#include "Base/Errors.h"
#include "Room/Head/Equalising.h"
#include "Room/Head/Kemar.h"
#include "Room/Resample.h"
#include "Room/Sofa/SofaFile.h"
#include "Room/Vector3.h"

#include <cstdio>
#include <fstream>

namespace {

using namespace auricle;
using namespace auricle::simulation;
using head::elevationOf;
using spectral::Complex;
using spectral::Fourier;
using spectral::Spectrum;

constexpr std::size_t size = 4096;
constexpr std::size_t bins = size / 2 + 1;
constexpr std::size_t horizontal = 4;
constexpr std::size_t measuredHorizontal = 72;

/// Of the silence before the earliest arrival, which is at about sample 28.
constexpr std::size_t skippedFrames = 14;

/// The phase delay of the bass, roughly.
constexpr double typicalFrames = 45.0;

using Ring = std::vector<Spectrum>;

Complex delay(std::size_t bin, double frames) {
    return heads::delayAt(bin, frames, size);
}

Ring readRing(const sofa::File& file, std::size_t ring, const Fourier& fourier) {
    const std::size_t count = ring == horizontal ? measuredHorizontal : head::ringSizes[ring];
    const auto& places = file.places();
    std::vector<std::size_t> indices;
    for (std::size_t i = 0; i < count; ++i) {
        const space::Vector wanted =
            space::towards({360.0 * static_cast<double>(i) / static_cast<double>(count), elevationOf(ring)});
        const auto found = std::find_if(places.begin(), places.end(), [&](const sofa::Place& place) {
            return (space::towards(place.pose.direction) - wanted).length() < 0.01;
        });
        if (found == places.end())
            throw Error("this is not the MIT KEMAR set: a direction is missing");
        indices.push_back(static_cast<std::size_t>(found - places.begin()));
    }

    Ring spectra;
    for (const Ears& ears : file.read(indices)) {
        const Room room(file.sampleRate(), Layout::binaural, {{Speaker::centre, {}, {ears[leftEar], {}}}});
        spectra.push_back(fourier.forward(resample(room, head::sampleRate).sources()[0].ears[leftEar]));
    }
    return spectra;
}

/// The mean over the sphere of left times conjugate left, or of left times conjugate right. The lowest
/// ring stands for everything below it.
std::vector<double> diffuseMean(const std::vector<Ring>& rings, bool across) {
    std::vector<double> mean(bins);
    for (std::size_t r = 0; r < rings.size(); ++r) {
        const double top = std::min(90.0, elevationOf(r) + head::ringStepDegrees / 2);
        const double bottom = r == 0 ? -90.0 : elevationOf(r) - head::ringStepDegrees / 2;
        const std::size_t count = rings[r].size();
        const double weight =
            (std::sin(top * space::radiansPerDegree) - std::sin(bottom * space::radiansPerDegree)) /
            (2.0 * static_cast<double>(count));
        for (std::size_t i = 0; i < count; ++i) {
            const Spectrum& other = rings[r][across ? (count - i) % count : i];
            for (std::size_t bin = 0; bin < bins; ++bin)
                mean[bin] += weight * static_cast<double>((rings[r][i][bin] * std::conj(other[bin])).real());
        }
    }
    return mean;
}

/// By how many samples `later` lags, to a twentieth, judged below 8 kHz.
double lagBetween(const Spectrum& earlier, const Spectrum& later) {
    double best = 0.0;
    float bestMatch = 0.0f;
    for (int twentieths = -80; twentieths <= 80; ++twentieths) {
        float match = 0.0f;
        for (std::size_t bin = 0; bin < bins / 3; bin += 4)
            match += (earlier[bin] * delay(bin, twentieths / 20.0) * std::conj(later[bin])).real();
        if (match > bestMatch) {
            bestMatch = match;
            best = twentieths / 20.0;
        }
    }
    return best;
}

/// Fills in whole degrees. Neighbours are aligned in time before they are mixed, or the treble would dip.
Ring interpolate(const Ring& measured) {
    constexpr std::size_t steps = head::ringSizes[horizontal] / measuredHorizontal;
    Ring ring;
    for (std::size_t i = 0; i < measured.size(); ++i) {
        const Spectrum& from = measured[i];
        const Spectrum& to = measured[(i + 1) % measured.size()];
        const double lag = lagBetween(from, to);
        for (std::size_t step = 0; step < steps; ++step) {
            const double share = static_cast<double>(step) / steps;
            Spectrum& mixed = ring.emplace_back(size);
            for (std::size_t bin = 0; bin < bins; ++bin)
                mixed[bin] = static_cast<float>(1.0 - share) * from[bin] * delay(bin, share * lag) +
                             static_cast<float>(share) * to[bin] * delay(bin, (share - 1.0) * lag);
        }
    }
    return ring;
}

std::vector<float> shorten(Spectrum spectrum, const Fourier& fourier) {
    for (std::size_t bin = 1; bin < size / 2; ++bin)
        spectrum[size - bin] = std::conj(spectrum[bin]);
    const Spectrum impulse = fourier.inverse(spectrum);

    std::vector<float> response(head::frames);
    for (std::size_t i = 0; i < head::frames; ++i)
        response[i] = impulse[i + skippedFrames].real();
    return heads::Shortener(head::frames).shorten(response);
}

void writeTables(const std::filesystem::path& kemar, std::ostream& out) {
    const sofa::File file(kemar);
    const Fourier fourier(size);
    std::vector<Ring> rings;
    rings.reserve(head::ringSizes.size());
    for (std::size_t ring = 0; ring < head::ringSizes.size(); ++ring)
        rings.push_back(readRing(file, ring, fourier));

    const Spectrum filter = heads::diffuseFieldEqualiser(diffuseMean(rings, false), 19000.0);
    for (Ring& ring : rings)
        for (Spectrum& spectrum : ring) {
            std::transform(spectrum.begin(), spectrum.end(), filter.begin(), spectrum.begin(),
                           std::multiplies{});
            heads::restoreBass(spectrum, size, typicalFrames);
        }
    rings[horizontal] = interpolate(rings[horizontal]);

    out << "// Generated from the KEMAR measurements of Bill Gardner and Keith Martin, MIT Media Lab, 1994.\n"
           "#include \"Room/Head/Kemar.h\"\nnamespace auricle::simulation::head {\n"
           "const std::array<std::int16_t, directions * frames> responses{\n";
    for (Ring& ring : rings)
        for (Spectrum& spectrum : ring) {
            const std::vector<float> response = shorten(spectrum, fourier);
            for (const float sample : response)
                out << std::lround(sample / head::step) << ',';
            out << '\n';
            spectrum = fourier.forward(response);
        }

    const std::vector<double> power = diffuseMean(rings, false);
    const std::vector<double> cross = diffuseMean(rings, true);
    constexpr std::size_t stride = (bins - 1) / (head::diffuseBins - 1);
    out << std::scientific << "};\nconst std::array<float, diffuseBins> diffusePower{\n";
    for (std::size_t bin = 0; bin < bins; bin += stride)
        out << power[bin] << "f,\n";
    out << "};\nconst std::array<float, diffuseBins> diffuseCoherence{\n";
    for (std::size_t bin = 0; bin < bins; bin += stride)
        out << std::clamp(cross[bin] / power[bin], -1.0, 1.0) << "f,\n";
    out << "};\n}\n";
}

} // namespace

int main(int argc, char** argv) {
    try {
        if (argc != 3)
            throw Error("usage: prepare-kemar KEMAR.sofa OUT.cpp");
        std::ofstream out(argv[2]);
        writeTables(argv[1], out);
        if (!out.flush())
            throw FileError(argv[2], "cannot write");
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "prepare-kemar: %s\n", error.what());
        return 1;
    }
}
