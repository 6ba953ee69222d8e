#include "Room/Sofa/Geometry.h"

#include "Base/Errors.h"
#include "Base/Text.h"
#include "Room/Vector3.h"

#include <algorithm>
#include <limits>
#include <map>
#include <set>

namespace auricle::sofa {
namespace {

using namespace space;

/// NaN, or the 9.97e36 with which netCDF fills a variable that was never written.
bool isUnset(double value) {
    return std::isnan(value) || (value > 9.9e36 && value < 1e37);
}

/// A variable of coordinates shaped [rows][3] or [rows][3][columns], where an axis of 1 serves all.
class Coordinates {
public:
    Coordinates(const hdf5::File& file, const std::string& name, const Vector& fallback)
        : array_{{1, 3}, {fallback.x, fallback.y, fallback.z}} {
        if (file.has(name)) {
            hdf5::Array stored = file.read(name);
            // Without the positions of the sources there would be nothing to go by.
            unset_ = name != "SourcePosition" && name != "EmitterPosition" &&
                     std::all_of(stored.values.begin(), stored.values.end(), isUnset);
            if (!unset_) {
                array_ = std::move(stored);
                spherical_ = isSpherical(file, name);
            }
        }
        if (array_.shape.size() == 1)
            array_.shape.insert(array_.shape.begin(), 1);
        if (array_.shape.size() == 2)
            array_.shape.push_back(1);
        if (array_.shape.size() != 3 || array_.shape[1] != 3)
            throw FileError(file.path(), name + " does not hold three coordinates; export the file again");
        if (!std::all_of(array_.values.begin(), array_.values.end(),
                         [](double v) { return std::abs(v) < 1e9; }))
            throw FileError(file.path(), name + " holds a coordinate that is not a number or out of range; "
                                                "export the file again");
    }

    [[nodiscard]] bool unset() const { return unset_; }
    [[nodiscard]] std::size_t rows() const { return array_.shape[0]; }
    [[nodiscard]] bool fits(std::size_t rowCount, std::size_t columns) const {
        return (rows() == 1 || rows() == rowCount) && (array_.shape[2] == 1 || array_.shape[2] == columns);
    }

    [[nodiscard]] Vector at(std::size_t row, std::size_t column = 0) const {
        const std::size_t columns = array_.shape[2];
        const double* first = &array_.values[row % rows() * 3 * columns + column % columns];
        const Vector raw{first[0], first[columns], first[2 * columns]};
        // Some files give a direction and leave the radius at 0.
        return spherical_ ? towards({raw.x, raw.y}) * (raw.z == 0.0 ? 1e-6 : raw.z) : raw;
    }

private:
    static bool isSpherical(const hdf5::File& file, const std::string& name) {
        std::string type = lowerCase(file.attribute(name, "Type"));
        if (type.empty() && name.ends_with("Up")) {
            // An up vector shares the type of its view, but writers forget to convert the default.
            const std::string view = name.substr(0, name.size() - 2) + "View";
            return file.has(view) && isSpherical(file, view) && file.read(name).values.size() >= 3 &&
                   std::abs(file.read(name).values[1]) > 1.0;
        }
        if (type.empty())
            return lowerCase(file.attribute(name, "Units")).starts_with("degree");
        if (type != "spherical" && type != "cartesian")
            throw FileError(file.path(), name +
                                             " is neither Cartesian nor spherical; export the responses for "
                                             "discrete directions");
        return type == "spherical";
    }

    hdf5::Array array_;
    bool spherical_ = false;
    bool unset_ = false;
};

/// The axes of a listener or a source in the room.
struct Axes {
    Vector ahead{1.0, 0.0, 0.0};
    Vector left{0.0, 1.0, 0.0};
    Vector up{0.0, 0.0, 1.0};

    Axes(const Vector& view, const Vector& roughlyUp) {
        if (view.length() > 1e-9)
            ahead = view * (1.0 / view.length());
        for (const Vector& side : {roughlyUp.cross(ahead), up.cross(ahead)})
            if (side.length() > 1e-9) {
                left = side * (1.0 / side.length());
                break;
            }
        up = ahead.cross(left);
    }

    [[nodiscard]] Vector toRoom(const Vector& v) const { return ahead * v.x + left * v.y + up * v.z; }
    [[nodiscard]] Vector fromRoom(const Vector& v) const { return {v.dot(ahead), v.dot(left), v.dot(up)}; }
};

/// The front of a group of loudspeakers at these azimuths. It is along x unless they speak against that,
/// by crowding symmetrically about another direction or by leaving a side of x empty.
double frontOf(const std::set<long>& azimuths) {
    const auto countWithin = [&](double centre, double reach) {
        return std::count_if(azimuths.begin(), azimuths.end(), [&](long azimuth) {
            return std::abs(wrapped(static_cast<double>(azimuth) - centre)) <= reach;
        });
    };
    const auto symmetricAbout = [&](double axis) {
        return std::all_of(azimuths.begin(), azimuths.end(), [&](long azimuth) {
            return countWithin(2.0 * axis - static_cast<double>(azimuth), 8.0) > 0;
        });
    };
    Vector sum;
    for (const long azimuth : azimuths)
        sum = sum + towards({static_cast<double>(azimuth), 0.0});
    if (azimuths.size() < 2 || sum.length() < 0.02 * static_cast<double>(azimuths.size()))
        return 0.0;

    const double middle = directionOf(sum).azimuthDegrees;
    const bool flanked = countWithin(37.5, 37.5) > 0 && countWithin(-37.5, 37.5) > 0;
    const bool crowded = symmetricAbout(middle) && countWithin(middle, 50.0) > countWithin(0.0, 50.0);
    if (flanked && !crowded)
        return 0.0;
    // Rooms are mostly laid out along an axis, and loudspeakers stand a little off their marks.
    const double axis = 90.0 * std::round(middle / 90.0);
    return std::abs(middle - axis) < 10.0 ? axis : middle;
}

/// Where the head faces at rest: the middle of its turns or, if it goes all the way round, the front of
/// the loudspeakers.
double restingYaw(const Coordinates& views, const std::set<long>& speakerAzimuths) {
    Vector sum;
    for (std::size_t row = 0; row < views.rows(); ++row)
        sum = sum + towards({directionOf(views.at(row)).azimuthDegrees, 0.0});
    return sum.length() > 0.2 * static_cast<double>(views.rows()) ? directionOf(sum).azimuthDegrees
                                                                  : frontOf(speakerAzimuths);
}

/// Takes off the dust of converting coordinates, so that 30 degrees reads as 30.
double tidy(double degrees) {
    return std::round(wrapped(degrees) * 1e6) / 1e6 + 0.0;
}

} // namespace

Geometry readGeometry(const hdf5::File& file, std::size_t measurements, std::size_t emitters) {
    const auto check = [&](bool fits, const std::string& name) {
        if (!fits)
            throw FileError(file.path(),
                            "the size of " + name + " does not match Data.IR; export the file again");
    };
    Geometry geometry;
    const auto perMeasurement = [&](const std::string& name, const Vector& fallback) {
        Coordinates coordinates(file, name, fallback);
        check(coordinates.fits(measurements, 1), name);
        if (coordinates.unset())
            geometry.unsetVariables.push_back(name);
        return coordinates;
    };
    const Coordinates seats = perMeasurement("ListenerPosition", {});
    const Coordinates views = perMeasurement("ListenerView", {1.0, 0.0, 0.0});
    const Coordinates ups = perMeasurement("ListenerUp", {0.0, 0.0, 1.0});
    const Coordinates sources = perMeasurement("SourcePosition", {});
    const Coordinates sourceViews = perMeasurement("SourceView", {1.0, 0.0, 0.0});
    const Coordinates sourceUps = perMeasurement("SourceUp", {0.0, 0.0, 1.0});

    // Several emitters that share one response count as one, at the source.
    const Coordinates offsets(file, "EmitterPosition", {});
    const bool shared = emitters == 1 && offsets.rows() > 1;
    check(shared || offsets.fits(emitters, measurements), "EmitterPosition");

    std::set<long> speakerAzimuths;
    for (std::size_t m = 0; m < measurements; ++m) {
        const Axes head(views.at(m), ups.at(m));
        const Axes source(sourceViews.at(m), sourceUps.at(m));
        const bool atFirstSeat = (seats.at(m) - seats.at(0)).length() < 0.25;
        for (std::size_t e = 0; e < emitters; ++e) {
            const Vector path =
                sources.at(m) + source.toRoom(shared ? Vector{} : offsets.at(e, m)) - seats.at(m);
            const Direction heard = path.length() > 0.0 ? directionOf(head.fromRoom(path)) : Direction{};
            geometry.places.push_back({{{tidy(heard.azimuthDegrees), tidy(heard.elevationDegrees)},
                                        directionOf(head.ahead).azimuthDegrees},
                                       path.length(),
                                       atFirstSeat});
            if (const Direction inRoom = directionOf(path);
                atFirstSeat && std::abs(inRoom.elevationDegrees) < 25.0)
                speakerAzimuths.insert((std::lround(inRoom.azimuthDegrees) + 360) % 360);
        }
    }
    const double rest = restingYaw(views, speakerAzimuths);
    for (Place& place : geometry.places)
        place.pose.yawDegrees = tidy(place.pose.yawDegrees - rest);
    return geometry;
}

std::vector<std::size_t> horizontalRing(std::span<const Place> places) {
    // A degree of elevation counts as two of azimuth. `nearest` is, for each whole degree on the
    // horizon, the distance to the best place.
    constexpr std::size_t degrees = 360;
    const auto height = [](const Place& place) {
        return 2.0 * std::abs(place.pose.direction.elevationDegrees);
    };
    const auto bin = [](const Place& place) {
        return static_cast<std::size_t>(std::lround(place.pose.direction.azimuthDegrees + 360.0)) % degrees;
    };
    std::vector<double> nearest(degrees, std::numeric_limits<double>::infinity());
    for (const Place& place : places)
        if (place.atFirstSeat)
            nearest[bin(place)] = std::min(nearest[bin(place)], height(place));
    for (std::size_t i = 0; i < 2 * degrees; ++i) {
        const std::size_t back = 2 * degrees - i;
        nearest[(i + 1) % degrees] = std::min(nearest[(i + 1) % degrees], nearest[i % degrees] + 1.0);
        nearest[(back - 1) % degrees] =
            std::min(nearest[(back - 1) % degrees], nearest[back % degrees] + 1.0);
    }

    // Where the head turns, two loudspeakers at different heights come from the same azimuth in turn.
    const bool turns = std::any_of(places.begin(), places.end(), [&](const Place& place) {
        return std::abs(wrapped(place.pose.yawDegrees - places[0].pose.yawDegrees)) > 1.0;
    });
    const double slack = turns ? 20.0 : 4.0;

    std::map<std::pair<long, long>, std::size_t> byPose;
    const auto rank = [&](std::size_t i) {
        return std::pair{std::lround(height(places[i])), std::abs(places[i].distanceMetres - 2.0)};
    };
    for (std::size_t i = 0; i < places.size(); ++i) {
        const Place& place = places[i];
        if (!place.atFirstSeat || height(place) > nearest[bin(place)] + slack)
            continue;
        const auto tenths = [](double angle) { return std::lround((angle + 360.0) * 10.0) % 3600; };
        const std::pair key{tenths(place.pose.direction.azimuthDegrees), tenths(place.pose.yawDegrees)};
        std::size_t& kept = byPose.try_emplace(key, i).first->second;
        if (rank(i) < rank(kept))
            kept = i;
    }

    std::vector<std::size_t> ring;
    ring.reserve(byPose.size());
    for (const auto& entry : byPose)
        ring.push_back(entry.second);
    std::sort(ring.begin(), ring.end());
    return ring;
}

} // namespace auricle::sofa
