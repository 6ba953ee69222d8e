// Opens a SOFA file whose receivers are the channels of a sound field.
#include "Base/Errors.h"
#include "Base/Text.h"
#include "Room/Ambisonic/Identification.h"
#include "Room/Ambisonic/SoundField.h"
#include "Room/RoomProvider.h"
#include "Room/Sofa/SofaFile.h"

namespace auricle {
namespace {

/// SOFA's harmonics are taken as N3D in ACN order, unless the file's own notes name another convention.
std::optional<SoundFieldMark> markOf(const hdf5::File& file) {
    if (!file.has("ReceiverPosition") ||
        lowerCase(file.attribute("ReceiverPosition", "Type")).find("harmonic") == std::string::npos)
        return std::nullopt;
    std::string notes;
    for (const char* name : {"ReceiverDescription", "ListenerDescription", "Comment", "Title"})
        notes += file.attribute("/", name) + " ";
    return SoundFieldMark{ambisonic::conventionNamedIn(notes).value_or(Ambisonics::n3d)};
}

} // namespace

SharedProvider openSofaField(const std::filesystem::path& path, const OpenOptions& options) {
    std::optional<SoundFieldMark> mark;
    {
        const hdf5::File file(path);
        const hdf5::Extent shape = file.has("Data.IR") ? file.shape("Data.IR") : hdf5::Extent{};
        if (shape.size() < 3 || shape[1] <= earCount)
            return nullptr;
        mark = markOf(file);
        if (!mark && !ambisonic::fits(Ambisonics::ambix, shape[1]))
            return nullptr;
    }

    const sofa::File file(path, sofa::Receivers::any);
    RecordedChannels recorded{file.sampleRate(), file.readReceivers(0)};
    std::vector<Problem> warnings;
    if (mark) {
        ambisonic::takeAsMarked(path, recorded, *mark, warnings);
    } else {
        ambisonic::guessSoundField(path, recorded, options, warnings);
        // These receivers may as well be the capsules of an array.
        if (recorded.evidence == RecordedChannels::Evidence::channelCount)
            return nullptr;
    }
    if (file.responseCount() > 1)
        warnings.push_back(
            {Problem::Kind::unusedMeasurements,
             "it holds " + counted(file.responseCount(), "sound field") + "; the first is used"});
    return provide(utf8Of(path), std::move(recorded), std::move(warnings));
}

} // namespace auricle
