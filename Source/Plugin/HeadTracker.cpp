#include "Plugin/HeadTracker.h"

#include "Reverb/Reverb.h"

#include <cmath>
#include <map>
#include <numbers>
#include <set>

#include <juce_osc/juce_osc.h>

namespace auricle::plugin {
namespace {

/// The angle about the vertical axis, from /yaw, /ypr or a quaternion (w, x, y, z).
std::optional<double> yawOf(const juce::OSCMessage& message) {
    std::vector<double> values;
    for (const juce::OSCArgument& argument : message) {
        if (!argument.isFloat32() && !argument.isInt32())
            return std::nullopt;
        values.push_back(argument.isInt32() ? argument.getInt32()
                                            : static_cast<double>(argument.getFloat32()));
        if (!std::isfinite(values.back()))
            return std::nullopt;
    }

    const juce::String address = message.getAddressPattern().toString();
    const auto is = [&address](const char* name) {
        return address == name || address == juce::String("/SceneRotator") + name;
    };
    if ((is("/yaw") && values.size() == 1) || (is("/ypr") && values.size() == 3))
        return values[0];
    if ((is("/quaternion") || is("/quaternions") || is("/quat")) && values.size() == 4) {
        const double sine = 2.0 * (values[0] * values[3] + values[1] * values[2]);
        const double cosine =
            values[0] * values[0] + values[1] * values[1] - values[2] * values[2] - values[3] * values[3];
        if (sine != 0.0 || cosine != 0.0)
            return std::atan2(sine, cosine) * 180.0 / std::numbers::pi;
    }
    return std::nullopt;
}

} // namespace

/// One open socket and its thread.
class HeadTracker::Port final : private juce::OSCReceiver::Listener<juce::OSCReceiver::RealtimeCallback> {
public:
    /// Null if the port is taken.
    static std::shared_ptr<Port> share(const TrackerSettings& settings) {
        static std::mutex mutex;
        static std::map<std::pair<std::uint16_t, bool>, std::weak_ptr<Port>> open;
        const std::scoped_lock lock(mutex);
        std::weak_ptr<Port>& known = open[{settings.port, settings.fromNetwork}];
        std::shared_ptr<Port> port = known.lock();
        if (!port) {
            port = std::make_shared<Port>();
            if (!port->bind(settings))
                return nullptr;
            known = port;
        }
        return port;
    }

    ~Port() override { receiver_.disconnect(); }

    void add(HeadTracker& tracker) {
        const std::scoped_lock lock(mutex_);
        trackers_.insert(&tracker);
    }

    void remove(HeadTracker& tracker) {
        const std::scoped_lock lock(mutex_);
        trackers_.erase(&tracker);
    }

private:
    bool bind(const TrackerSettings& settings) {
        // With reuse, a port that another program holds would open, and one of the two hear nothing.
        socket_.setEnablePortReuse(false);
        receiver_.addListener(this);
        receiver_.registerFormatErrorHandler([this](const char*, int) { tell(std::nullopt); });
        return settings.port != 0 &&
               socket_.bindToPort(settings.port, settings.fromNetwork ? "" : "127.0.0.1") &&
               receiver_.connectToSocket(socket_);
    }

    void oscMessageReceived(const juce::OSCMessage& message) override { tell(yawOf(message)); }

    void oscBundleReceived(const juce::OSCBundle& bundle) override {
        for (const juce::OSCBundle::Element& element : bundle) {
            if (element.isBundle())
                oscBundleReceived(element.getBundle());
            else
                oscMessageReceived(element.getMessage());
        }
    }

    void tell(std::optional<double> degrees) {
        const std::scoped_lock lock(mutex_);
        for (HeadTracker* tracker : trackers_)
            tracker->hear(degrees);
    }

    std::mutex mutex_;
    std::set<HeadTracker*> trackers_;
    juce::DatagramSocket socket_;
    juce::OSCReceiver receiver_{"Auricle head tracker"};
};

HeadTracker::HeadTracker(Reverb& reverb) : reverb_(reverb) {}

HeadTracker::~HeadTracker() {
    if (port_)
        port_->remove(*this);
}

void HeadTracker::configure(const TrackerSettings& settings) {
    const std::scoped_lock portLock(portMutex_);
    const TrackerSettings before = this->settings();
    const bool keep = port_ && settings.enabled && settings.port == before.port &&
                      settings.fromNetwork == before.fromNetwork;
    if (!keep) {
        if (port_)
            port_->remove(*this);
        port_.reset();
        port_ = settings.enabled ? Port::share(settings) : nullptr;
    }
    {
        const std::scoped_lock lock(mutex_);
        settings_ = settings;
        listening_ = port_ != nullptr;
        if (!keep) {
            sentDegrees_.reset();
            lastAngle_.reset();
            lastOther_.reset();
        }
        reverb_.setTrackedYaw(yawDegrees());
    }
    if (port_) {
        reverb_.expectTurns();
        port_->add(*this);
    }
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
