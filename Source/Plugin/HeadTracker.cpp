#include "Plugin/HeadTracker.h"

#include "Plugin/Tracker/Port.h"
#include "Reverb/Reverb.h"

#include <cmath>

namespace auricle::plugin {

HeadTracker::HeadTracker(Reverb& reverb) : reverb_(reverb) {}

HeadTracker::~HeadTracker() = default;

void HeadTracker::configure(const TrackerSettings& settings) {
    const std::scoped_lock portLock(portMutex_);
    const TrackerSettings before = this->settings();
    if (!port_ || !settings.enabled || settings.port != before.port ||
        settings.fromNetwork != before.fromNetwork) {
        port_.reset();
        {
            const std::scoped_lock lock(mutex_);
            sentDegrees_.reset();
            lastAngle_.reset();
            lastOther_.reset();
        }
        if (settings.enabled)
            port_ = PortListener::open(settings.port, settings.fromNetwork,
                                       [this](std::optional<double> degrees) { hear(degrees); });
    }
    const std::scoped_lock lock(mutex_);
    settings_ = settings;
    listening_ = port_ != nullptr;
    reverb_.setTrackedYaw(yawDegrees());
    if (listening_)
        reverb_.prepareTurnsAhead();
}

void HeadTracker::recentre() {
    const std::scoped_lock lock(mutex_);
    settings_.centreDegrees = sentDegrees_.value_or(0.0);
    reverb_.setTrackedYaw(yawDegrees());
}

void HeadTracker::hear(std::optional<double> degrees) {
    const std::scoped_lock lock(mutex_);
    (degrees ? lastAngle_ : lastOther_) = Clock::now();
    if (degrees) {
        sentDegrees_ = std::remainder(*degrees, 360.0);
        reverb_.setTrackedYaw(yawDegrees());
    }
}

double HeadTracker::yawDegrees() const {
    const double turned =
        std::remainder(sentDegrees_.value_or(settings_.centreDegrees) - settings_.centreDegrees, 360.0);
    return settings_.invert ? -turned : turned;
}

TrackerSettings HeadTracker::settings() const {
    const std::scoped_lock lock(mutex_);
    return settings_;
}

HeadTracker::Status HeadTracker::status() const {
    using enum Status::State;
    const std::scoped_lock lock(mutex_);
    const auto recent = [](std::optional<Clock::time_point> time) {
        return time && Clock::now() - *time < std::chrono::seconds(1);
    };
    const std::string port = "port " + std::to_string(settings_.port);
    if (!settings_.enabled)
        return {off, "Off", 0.0};
    if (!listening_)
        return {failed, "Cannot open " + port + "; another program may be using it", 0.0};
    if (recent(lastAngle_))
        return {receiving, "Receiving on " + port, yawDegrees()};
    if (recent(lastOther_))
        return {waiting, "Packets reach " + port + ", but none is a yaw, ypr or quaternion", yawDegrees()};
    return {waiting, "No messages on " + port, yawDegrees()};
}

} // namespace auricle::plugin
