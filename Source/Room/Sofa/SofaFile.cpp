#include "Room/Sofa/SofaFile.h"

#include "Base/Curves.h"
#include "Base/Errors.h"
#include "Base/Text.h"
#include "Room/Limits.h"
#include "Room/Resampling/CausalFit.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace auricle::sofa {
namespace {

constexpr std::uint64_t mostPlaces = 500'000;
constexpr std::uint64_t mostReceivers = 1024;

/// A fractional delay is a Blackman-windowed sinc, flat within 0.01 dB to 0.46 of the sample rate.
std::vector<float> delayed(std::vector<float> response, double frames) {
    if (std::abs(frames - std::round(frames)) < 1e-4) {
        response.insert(response.begin(), static_cast<std::size_t>(std::lround(frames)), 0.0f);
        return response;
    }

    constexpr std::size_t reach = 40;
    constexpr double pi = std::numbers::pi;
    const auto integerDelay = static_cast<std::size_t>(frames);
    std::vector<float> result(integerDelay + response.size() + 2 * reach);
    for (std::size_t tap = 1; tap <= 2 * reach; ++tap) {
        const double x = pi * (static_cast<double>(tap + integerDelay) - reach - frames);
        const double window = blackman(x / reach);
        const auto weight = static_cast<float>(window * std::sin(x) / x);
        for (std::size_t i = 0; i < response.size(); ++i)
            result[integerDelay + tap + i] += weight * response[i];
    }
    return CausalFit(0.88, 2 * reach).cut(std::move(result), reach);
}

/// Text from a file is only fit for a message if it is short and plain.
std::string printable(std::string text) {
    text.resize(std::min<std::size_t>(text.size(), 40));
    std::replace_if(text.begin(), text.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
    return text;
}

} // namespace

File::File(const std::filesystem::path& path, Receivers receivers)
    : file_(path), convention_(printable(file_.attribute("/", "SOFAConventions"))) {
    readShape(receivers);
    readSampleRate();
    checkSize(path, sampleRate_, shape_[timeAxis_], earCount);
    readDelays();
    if (receivers == Receivers::ears)
        geometry_ = readGeometry(file_, shape_[0], emitters_);
}

void File::readShape(Receivers receivers) {
    const std::string type = printable(file_.attribute("/", "DataType"));
    if (!type.empty() && !type.starts_with("FIR"))
        throw FileError(file_.path(), "it holds " + type +
                                          " data, not impulse responses; convert it to a FIR "
                                          "convention such as SimpleFreeFieldHRIR");

    shape_ = file_.shape("Data.IR");
    if (shape_.size() != 3 && shape_.size() != 4)
        throw FileError(file_.path(), "Data.IR has " + counted(shape_.size(), "dimension") +
                                          " where SOFA has 3 or 4; export the file again");
    if (receivers == Receivers::ears ? shape_[1] != earCount : shape_[1] > mostReceivers)
        throw FileError(file_.path(),
                        "it has " + counted(shape_[1], "receiver") + ", not two ears" +
                            (shape_[1] > earCount
                                 ? ": this is a microphone array; decode it to binaural or Ambisonics first"
                                 : "; save the response as a mono WAV"));

    if (shape_.size() == 4) {
        // FIRE, from SOFA 1, is [M R E N]; FIR-E is [M R N E]. Converters have mislabelled both, so the
        // number of emitter positions decides where it can.
        bool emittersFirst = type == "FIRE" || (type != "FIR-E" && convention_ == "MultiSpeakerBRIR");
        const hdf5::Extent positions =
            file_.has("EmitterPosition") ? file_.shape("EmitterPosition") : hdf5::Extent{};
        if (!positions.empty() && positions[0] > 1 &&
            (positions[0] == shape_[2]) != (positions[0] == shape_[3]))
            emittersFirst = positions[0] == shape_[2];
        if (emittersFirst)
            std::swap(timeAxis_, emitterAxis_);
        emitters_ = shape_[emitterAxis_];
    }
    if (shape_[0] > mostPlaces / emitters_)
        throw FileError(file_.path(), "it claims " + counted(shape_[0], "measurement") + " of " +
                                          counted(emitters_, "emitter") + " and the limit is " +
                                          std::to_string(mostPlaces) + " in all; save fewer directions");
}

void File::readSampleRate() {
    const std::vector<double> rates = file_.read("Data.SamplingRate").values;
    sampleRate_ = rates[0];
    if (std::any_of(rates.begin() + 1, rates.end(), [&](double rate) { return rate != sampleRate_; }))
        throw FileError(file_.path(), "its measurements differ in sample rate; resample them to one");
}

void File::readDelays() {
    if (file_.has("Data.Delay"))
        delays_ = file_.read("Data.Delay");
    hdf5::Extent& shape = delays_.shape;
    if (shape.size() == 1)
        shape.insert(shape.begin(), 1);
    shape.resize(std::max<std::size_t>(shape.size(), 3), 1);
    const auto fits = [&](std::size_t axis, std::uint64_t size) {
        return shape[axis] == 1 || shape[axis] == size;
    };
    if (shape.size() != 3 || !fits(0, shape_[0]) || !fits(1, shape_[1]) || !fits(2, emitters_))
        throw FileError(file_.path(), "the size of Data.Delay does not match Data.IR; export the file again");

    std::vector<double>& values = delays_.values;
    if (!std::all_of(values.begin(), values.end(), [](double delay) { return std::abs(delay) < 1e12; }))
        throw FileError(file_.path(), "Data.Delay is not a number or out of range; export the file again");

    // Negative delays move everything later by the same whole number of samples.
    const double lead = std::ceil(std::max(0.0, -*std::min_element(values.begin(), values.end())));
    for (double& delay : values)
        delay += lead;
    delayedFrames_ =
        shape_[timeAxis_] + static_cast<std::uint64_t>(*std::max_element(values.begin(), values.end()));
    checkSize(file_.path(), sampleRate_, delayedFrames_, earCount);
}

double File::delayFrames(std::size_t index, std::size_t receiver) const {
    const hdf5::Extent& shape = delays_.shape;
    return delays_.values[(index / emitters_ % shape[0] * shape[1] + receiver % shape[1]) * shape[2] +
                          index % shape[2]];
}

std::vector<std::vector<float>> File::readRows(std::span<const std::size_t> indices) const {
    const std::size_t receivers = shape_[1];
    checkSize(file_.path(), sampleRate_, delayedFrames_, receivers * indices.size());
    std::vector<hdf5::Extent> starts;
    for (const std::size_t index : indices)
        for (std::size_t receiver = 0; receiver < receivers; ++receiver) {
            hdf5::Extent start{index / emitters_, receiver, 0, 0};
            start[emitterAxis_] = index % emitters_;
            start.resize(shape_.size());
            starts.push_back(std::move(start));
        }

    auto rows = file_.readRows("Data.IR", timeAxis_, starts);
    auto row = rows.begin();
    for (const std::size_t index : indices)
        for (std::size_t receiver = 0; receiver < receivers; ++receiver, ++row) {
            checkSamples(file_.path(), *row);
            *row = delayed(std::move(*row), delayFrames(index, receiver));
        }
    return rows;
}

std::vector<Ears> File::read(std::span<const std::size_t> indices) const {
    auto rows = readRows(indices);
    std::vector<Ears> responses(indices.size());
    for (std::size_t row = 0; row < rows.size(); ++row)
        responses.at(row / earCount)[row % earCount] = std::move(rows[row]);
    return responses;
}

std::vector<std::vector<float>> File::readReceivers(std::size_t index) const {
    return readRows(std::array{index});
}

} // namespace auricle::sofa
