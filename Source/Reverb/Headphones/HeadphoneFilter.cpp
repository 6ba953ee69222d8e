#include "Reverb/Headphones/HeadphoneFilter.h"

#include "Base/Errors.h"
#include "Base/System/Path.h"
#include "Base/TextFile.h"
#include "Reverb/Headphones/Equalizer.h"
#include "Reverb/Headphones/LinkedFile.h"
#include "Room/Audio/ReadWhole.h"
#include "Room/Limits.h"
#include "Room/Resample.h"

#include <algorithm>
#include <cmath>

namespace auricle {
namespace {

void checkCount(const Utf8Path& name, std::size_t channels) {
    if (channels != 1 && channels != 2)
        throw FileError(name,
                        "a headphone filter has 1 or 2 channels, and this has " + std::to_string(channels));
}

void checkResponse(const std::filesystem::path& name, const RecordedChannels& recorded) {
    checkCount(name, recorded.channels.size());
    for (const auto& channel : recorded.channels) {
        checkSize(name, recorded.sampleRate, channel.size(), recorded.channels.size());
        checkSamples(name, channel);
        if (isSilent(channel))
            throw FileError(name, "a channel of this headphone filter is silent");
    }
}

RecordedChannels readResponse(const std::filesystem::path& file) {
    AudioReader reader(file);
    checkCount(file, reader.channels());
    RecordedChannels recorded = readWhole(file, reader);
    checkResponse(file, recorded);
    return recorded;
}

std::string readIncluded(const std::filesystem::path& file) {
    std::error_code error;
    if (exists(file, error) && !is_regular_file(file, error))
        throw FileError(file, "this is a folder, a pipe or a device, not a text file");
    // Programs that drive Equalizer APO empty their file to switch it off.
    return file_size(file, error) == 0 ? std::string() : readTextFile(file);
}

/// Reads the files that `text` names.
HeadphoneFilter::Contents gather(const std::string& name, std::string text) {
    LinkedSettings settings{std::move(text)};
    const Equalizer equalizer(
        name, settings.text,
        {[&](const std::filesystem::path& file) {
             return settings.included.emplace_back(readIncluded(findIgnoringCase(file)));
         },
         [&](const std::filesystem::path& file) {
             return settings.convolved.emplace_back(readResponse(findIgnoringCase(file)));
         }});
    if (!equalizer.deviceConflict().empty())
        throw FileError(name, equalizer.deviceConflict());
    if (settings.included.empty() && settings.convolved.empty())
        return std::move(settings.text);
    return settings;
}

/// Hands the stored files back in turn.
Equalizer replay(const std::string& name, const LinkedSettings& settings) {
    const auto next = [](const auto& stored, std::size_t& taken, const std::filesystem::path& file) {
        if (taken == stored.size())
            throw FileError(file, "this file was not stored; open the settings again");
        return stored[taken++];
    };
    std::size_t texts = 0;
    std::size_t responses = 0;
    return {name,
            settings.text,
            {[&](const std::filesystem::path& file) { return next(settings.included, texts, file); },
             [&](const std::filesystem::path& file) {
                 RecordedChannels response = next(settings.convolved, responses, file);
                 checkResponse(file, response);
                 return response;
             }}};
}

} // namespace

HeadphoneFilter HeadphoneFilter::open(const std::filesystem::path& file) {
    // Text comes first, as the byte-order mark of UTF-16 would pass for the start of an MP3 file.
    std::string text;
    try {
        text = readTextFile(file);
    } catch (const FileError&) {
        if (hasByteOrderMark(file))
            throw;
        return {utf8Of(file), readResponse(file)};
    }
    return {utf8Of(file), gather(utf8Of(file), std::move(text))};
}

HeadphoneFilter::HeadphoneFilter(std::string name, Contents contents)
    : name_(std::move(name)), contents_(std::move(contents)) {
    if (const auto* recorded = std::get_if<RecordedChannels>(&contents_)) {
        checkResponse(Utf8Path(name_).native(), *recorded);
        return;
    }
    const auto* text = std::get_if<std::string>(&contents_);
    equalizer_ = std::make_shared<const Equalizer>(
        text != nullptr ? Equalizer(name_, *text) : replay(name_, std::get<LinkedSettings>(contents_)));
    for (const auto& ear : equalizer_->responses(48000.0))
        if (!std::all_of(ear.begin(), ear.end(), [](float tap) { return std::abs(tap) < 1e4f; }))
            throw FileError(name_, "its filters add up to a gain of more than 80 dB");
}

const std::vector<Problem>& HeadphoneFilter::warnings() const noexcept {
    static const std::vector<Problem> none;
    return equalizer_ ? equalizer_->warnings() : none;
}

Room HeadphoneFilter::response(double sampleRate) const {
    const auto stereo = [](double rate, Ears ears) {
        return Room(rate, Layout::stereo, {{Speaker::centre, {}, std::move(ears)}});
    };
    if (const auto* recorded = std::get_if<RecordedChannels>(&contents_))
        return resample(stereo(recorded->sampleRate, {recorded->channels.front(), recorded->channels.back()}),
                        sampleRate);
    return stereo(sampleRate, equalizer_->responses(sampleRate));
}

} // namespace auricle
