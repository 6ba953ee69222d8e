// The head tracker, over real sockets on this computer.
#include "Plugin/Processor.h"
#include "Room/Refusal.h"
#include "Support/Catch.h"
#include "Support/Eventually.h"
#include "Support/Process.h"

using namespace auricle;
using namespace auricle::plugin;
using namespace auricle::test;

namespace {

/// A loopback port that was free a moment ago.
std::uint16_t freePort() {
    juce::DatagramSocket socket;
    socket.bindToPort(0, "127.0.0.1");
    return static_cast<std::uint16_t>(socket.getBoundPort());
}

void oscsend(std::uint16_t port, std::vector<std::string> message) {
    message.insert(message.begin(), {"oscsend", "127.0.0.1", std::to_string(port)});
    REQUIRE(run(message).status == 0);
}

bool turnsTo(Processor& processor, double degrees) {
    return eventually([&] { return std::abs(processor.reverb().headYawDegrees() - degrees) < 0.01; });
}

} // namespace

TEST_CASE("The tracker follows each form of OSC message, inverts and recentres") {
    Processor processor;
    Processor second;
    CHECK(processor.tracker().status().state == HeadTracker::Status::State::off);
    CHECK_FALSE(processor.tracker().settings().fromNetwork);
    TrackerSettings settings{.enabled = true, .port = freePort()};
    processor.tracker().configure(settings);
    second.tracker().configure(settings);
    CHECK(processor.tracker().status().state == HeadTracker::Status::State::waiting);

    // The quaternions turn 90 degrees left, 60 right, and 40 left with the head pitched by 30.
    for (const auto& [message, degrees] : std::vector<std::pair<std::vector<std::string>, double>>{
             {{"/yaw", "f", "10"}, 10.0},
             {{"/ypr", "fff", "-20", "5", "5"}, -20.0},
             {{"/quaternion", "ffff", "0.70711", "0", "0", "0.70711"}, 90.0},
             {{"/quat", "ffff", "1.73205", "0", "0", "-1"}, -60.0},
             {{"/SceneRotator/quaternions", "ffff", "0.90767", "-0.08852", "0.24321", "0.33037"}, 40.0},
             {{"/SceneRotator/ypr", "fff", "350", "0", "0"}, -10.0},
             {{"/SceneRotator/yaw", "i", "30"}, 30.0}}) {
        CAPTURE(message[0]);
        oscsend(settings.port, message);
        CHECK(turnsTo(processor, degrees));
    }
    CHECK(turnsTo(second, 30.0));

    settings.invert = true;
    processor.tracker().configure(settings);
    CHECK(turnsTo(processor, -30.0));
    processor.tracker().recentre();
    CHECK(turnsTo(processor, 0.0));
    oscsend(settings.port, {"/yaw", "f", "45"});
    CHECK(turnsTo(processor, -15.0));
    CHECK(processor.tracker().status().state == HeadTracker::Status::State::receiving);
    processor.tracker().configure({});
    CHECK(turnsTo(processor, 0.0));
}

TEST_CASE("The tracker ignores malformed packets and NaN, and reports a busy port") {
    Processor processor;
    const TrackerSettings settings{.enabled = true, .port = freePort()};
    juce::DatagramSocket socket;
    {
        juce::DatagramSocket holder;
        REQUIRE(holder.bindToPort(settings.port, "127.0.0.1"));
        processor.tracker().configure(settings);
        CHECK(processor.tracker().status().state == HeadTracker::Status::State::failed);
        CHECK(mentions(processor.tracker().status().message, std::to_string(settings.port)));
    }
    processor.tracker().configure(settings);

    using namespace std::string_literals;
    for (const std::string& packet :
         {"garbage!"s, "/yaw\0\0\0\0,f\0\0"s, "/yaw\0\0\0\0,f\0\0\x7f\xc0\0\0"s, "/yaw\0\0\0\0,s\0\0abc\0"s,
          "#bundle\0\0\0\0\0\0\0\0\1\x7f\xff\xff\xff"s})
        socket.write("127.0.0.1", settings.port, packet.data(), static_cast<int>(packet.size()));
    oscsend(settings.port, {"/quat", "ffff", "0", "0", "0", "0"});
    CHECK(eventually([&] { return mentions(processor.tracker().status().message, "none is a yaw"); }));
    CHECK(processor.reverb().headYawDegrees() == 0.0);

    const std::string bundle = "#bundle\0\0\0\0\0\0\0\0\1\0\0\0\x10/yaw\0\0\0\0,f\0\0\x41\xa0\0\0"s;
    socket.write("127.0.0.1", settings.port, bundle.data(), static_cast<int>(bundle.size()));
    CHECK(turnsTo(processor, 20.0));
}

TEST_CASE("Instances share a port though only one allows the network, and only that one hears it") {
    Processor open;
    Processor closed;
    const std::uint16_t port = freePort();
    std::array order{&open, &closed};
    if (GENERATE(false, true))
        std::swap(order[0], order[1]);
    for (Processor* processor : order)
        processor->tracker().configure({.enabled = true, .port = port, .fromNetwork = processor == &open});
    for (Processor* processor : order)
        REQUIRE(processor->tracker().status().state == HeadTracker::Status::State::waiting);
    oscsend(port, {"/yaw", "d", "10"});
    CHECK((turnsTo(open, 10.0) && turnsTo(closed, 10.0)));

    // A packet to this computer's own address on the network comes from that address.
    const juce::IPAddress own = juce::IPAddress::getLocalAddress();
    const bool networked = own != juce::IPAddress::local();
    const auto sendToOwnAddress = [&](const char* degrees) {
        REQUIRE(run({"oscsend", own.toString().toStdString(), std::to_string(port), "/yaw", "f", degrees})
                    .status == 0);
    };
    if (networked) {
        sendToOwnAddress("20");
        CHECK(turnsTo(open, 20.0));
    }
    open.tracker().configure({});
    CHECK(closed.reverb().headYawDegrees() == 10.0);
    if (networked)
        CHECK(juce::DatagramSocket().bindToPort(port, own.toString()));
    oscsend(port, {"/yaw", "f", "30"});
    CHECK(turnsTo(closed, 30.0));
}
