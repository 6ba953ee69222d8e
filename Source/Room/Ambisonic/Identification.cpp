#include "Room/Ambisonic/Identification.h"

#include "Base/Errors.h"
#include "Base/Text.h"
#include "Room/Ambisonic/Recognition.h"
#include "Room/Ambisonic/SoundField.h"
#include "Room/Layouts.h"
#include "Room/Limits.h"

#include <algorithm>

namespace auricle::ambisonic {
namespace {

using Evidence = RecordedChannels::Evidence;

/// Whether one of `words` stands in the text with no other letter before it. Digits do not count.
bool mentions(const std::string& text, std::initializer_list<std::string_view> words) {
    const std::string lower = lowerCase(text);
    const auto isSmall = [](char letter) { return letter >= 'a' && letter <= 'z'; };
    return std::ranges::any_of(words, [&](std::string_view word) {
        for (std::size_t at = lower.find(word); at != std::string::npos; at = lower.find(word, at + 1)) {
            const bool begins =
                at == 0 || !isSmall(lower[at - 1]) || (isSmall(text[at - 1]) && !isSmall(text[at]));
            if (begins && !isSmall(text[at + word.size()]))
                return true;
        }
        return false;
    });
}

bool isNamedAsSoundField(const std::string& name) {
    return !mentions(name, {"stereo", "truestereo", "binaural", "hesuvi", "brir", "decoded"}) &&
           mentions(name, {"bformat", "b-format", "b_format", "b format", "ambisonic", "ambisonics", "ambi",
                           "wxyz", "foa", "hoa", "acn", "fuma", "ambix", "sn3d", "n3d"});
}

void applyMatrix(const std::filesystem::path& file, RecordedChannels& recorded, const SoundFieldMark& mark) {
    const std::size_t frames = recorded.channels[0].size();
    checkSize(file, recorded.sampleRate, frames, mark.matrix.size());
    std::vector<std::vector<float>> mixed;
    for (const std::vector<float>& row : mark.matrix) {
        std::vector<float>& sum = mixed.emplace_back(frames);
        for (std::size_t column = 0; column < row.size(); ++column)
            for (std::size_t i = 0; i < frames; ++i)
                sum[i] += row[column] * recorded.channels[column][i];
    }
    recorded.channels = std::move(mixed);
}

} // namespace

std::optional<Ambisonics> conventionNamedIn(const std::string& text) {
    const bool fuma = mentions(text, {"fuma", "furse", "wxyz"});
    const bool ambix = mentions(text, {"ambix", "sn3d"});
    const bool n3d = mentions(text, {"n3d"});
    if (int{fuma} + int{ambix} + int{n3d} != 1)
        return std::nullopt;
    return fuma ? Ambisonics::fuma : ambix ? Ambisonics::ambix : Ambisonics::n3d;
}

void takeAsMarked(const std::filesystem::path& file, RecordedChannels& recorded, const SoundFieldMark& mark,
                  std::vector<Problem>& warnings) {
    const auto warn = [&](std::string message) {
        warnings.push_back({Problem::Kind::unusedMeasurements, std::move(message)});
    };
    if (!mark.matrix.empty()) {
        const std::size_t columns = mark.matrix[0].size();
        if (columns > recorded.channels.size())
            throw FileError(file, "its AmbiX matrix needs more channels than it has; export the file again");
        if (columns < recorded.channels.size())
            warn("its channels after the first " + std::to_string(columns) +
                 " are not Ambisonic, and are not used");
        applyMatrix(file, recorded, mark);
    }
    const std::size_t count = recorded.channels.size();
    if (mark.convention != Ambisonics::fuma && count > harmonicCount && orderOf(count) > orderOf(count - 1)) {
        warn("its orders above the fifth are not used");
        recorded.channels.resize(harmonicCount);
    }
    if (!fits(mark.convention, recorded.channels.size()))
        throw FileError(file, "it is marked as Ambisonics (" + titleOf(mark.convention) +
                                  "), which cannot have " + counted(count, "channel") +
                                  "; export all channels of one order, such as 4, 9 or 16");
    recorded.ambisonics = mark.convention;
    recorded.evidence = Evidence::mark;
}

void guessSoundField(const std::filesystem::path& file, RecordedChannels& recorded,
                     const OpenOptions& options, std::vector<Problem>& warnings) {
    const std::size_t count = recorded.channels.size();
    if (!fits(Ambisonics::ambix, count))
        return;
    const auto warn = [&](std::string message) {
        warnings.push_back({Problem::Kind::doubtfulSoundField, std::move(message)});
    };
    const std::string name = utf8Of(file.filename());
    const bool named = isNamedAsSoundField(name);
    const bool nothingElse = !isRoomChannelCount(count);
    const Recognition heard = recognise(recorded, named);
    const std::optional<Ambisonics> stated = conventionNamedIn(name);
    const bool byName = stated && fits(*stated, count);
    const Ambisonics convention = byName               ? *stated
                                  : heard.isSoundField ? heard.convention
                                                       : Ambisonics::ambix;

    if (nothingElse)
        recorded.ambisonics = Ambisonics::ambix;
    if (!heard.isSoundField && nothingElse)
        warn("it does not sound like Ambisonics, the only kind of room with " + counted(count, "channel") +
             "; a microphone array must be encoded first");
    else if (!heard.isSoundField && named)
        warn("its name suggests Ambisonics, but its sound does not; if it is, set " +
             (byName ? settingFor(convention)
                     : settingFor(Ambisonics::fuma) + " or " + settingFor(Ambisonics::ambix)));
    else if (!heard.isSoundField && heard.mayBeFrontalField)
        warn("it may be Ambisonics with its source ahead; if it is, set " + settingFor(heard.convention));
    if (!heard.isSoundField && !(nothingElse && byName))
        return;

    if (!options.guessFromSound) {
        if (convention != recorded.ambisonics)
            warn("it seems to be Ambisonics (" + titleOf(convention) + "), but was not read so; set " +
                 settingFor(convention));
        return;
    }
    recorded.ambisonics = convention;
    recorded.evidence = named ? Evidence::name : Evidence::sound;
    if (heard.mayBeInFumaOrder && !byName)
        warn("as " + titleOf(convention) + " its source is far to the left; if it stood ahead, set " +
             settingFor(Ambisonics::fuma));
}

} // namespace auricle::ambisonic
