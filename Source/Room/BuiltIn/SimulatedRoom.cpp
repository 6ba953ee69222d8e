// The list of built-in rooms, and a Room from one of them.
#include "Base/Errors.h"
#include "Room/BuiltIn.h"
#include "Room/RoomProvider.h"
#include "Room/SpeakerPlacement.h"
#include "Room/Vector3.h"

#include <algorithm>
#include <functional>
#include <locale>

namespace auricle {
namespace {

constexpr std::array recipes{
#include "Rooms/studio.recipe"

#include "Rooms/living-room.recipe"

#include "Rooms/live-room.recipe"

#include "Rooms/cinema.recipe"

#include "Rooms/recital-hall.recipe"

#include "Rooms/concert-hall.recipe"

#include "Rooms/church.recipe"

#include "Rooms/cathedral.recipe"
};

class SimulatedRoom final : public RoomProvider {
public:
    explicit SimulatedRoom(const Recipe& recipe) : name_(recipe.name), simulation_(recipe) {}

    [[nodiscard]] bool directional() const noexcept override { return true; }
    [[nodiscard]] RoomContents contents() const override { return BuiltInName{name_}; }

    [[nodiscard]] LoadedRoom room(const Reading& reading) const override {
        const SpeakerPlacement placement = placementFor(reading);
        const double sign = reading.mirror ? -1.0 : 1.0;
        std::vector<Source> sources;
        for (const PlacedSpeaker& placed : placement.speakers) {
            Ears ears = reading.withoutSharedTail ? Ears() : simulation_.tail(placed.speaker);
            const Ears early = simulation_.early(sign * placed.azimuthDegrees, sign * placement.yawDegrees);
            for (std::size_t ear = 0; ear < earCount; ++ear) {
                ears[ear].resize(std::max(ears[ear].size(), early[ear].size()));
                std::transform(early[ear].begin(), early[ear].end(), ears[ear].begin(), ears[ear].begin(),
                               std::plus{});
            }
            const Direction heard{space::wrapped(placed.azimuthDegrees - placement.yawDegrees), 0.0};
            sources.push_back({placed.speaker, heard, std::move(ears)});
        }
        std::string description = "a simulated room: " + describeDirections(sources);
        return {{Simulation::sampleRate, placement.layout, std::move(sources)}, std::move(description)};
    }

private:
    std::string name_;
    Simulation simulation_;
};

} // namespace

std::span<const Recipe> builtInRooms() noexcept {
    return recipes;
}

const Recipe* findBuiltIn(std::string_view name) noexcept {
    const auto matches = [](char lower, char given) {
        return lower == std::tolower(given, std::locale::classic());
    };
    for (const Recipe& recipe : recipes)
        if (std::ranges::equal(recipe.name, name, matches))
            return &recipe;
    return nullptr;
}

SharedProvider provide(const std::string& name, const BuiltInName& builtIn) {
    const Recipe* recipe = findBuiltIn(builtIn.name);
    if (recipe == nullptr)
        throw FileError(name, "this version of Auricle has no such built-in room; update it");
    return std::make_shared<SimulatedRoom>(*recipe);
}

} // namespace auricle
