// A and B: two rooms to switch between at equal loudness, each with its own controls and undo history.
//
//     comparison.chooseSide(1);
//     comparison.poll();                   // from a timer, after Session::poll()
#pragma once

#include "Ui/Model/Session.h"

#include <future>

namespace auricle::ui {

/// For the message thread. The side that is not playing is kept by the processor.
class Comparison {
public:
    explicit Comparison(Session& session) : session_(session), processor_(session.processor()) {}
    ~Comparison() { arrive(); }
    Comparison(const Comparison&) = delete;
    Comparison& operator=(const Comparison&) = delete;

    /// Makes a switch, once the loudness of the side that is left is known.
    void poll();

    /// A is 0 and B is 1. B starts as a copy of A.
    [[nodiscard]] int side() const noexcept { return wantedSide_; }
    void chooseSide(int side) { wantedSide_ = side; }
    [[nodiscard]] bool matchesLoudness() const { return processor_.viewNote("compare-match") != "off"; }
    void setMatchesLoudness(bool on) { processor_.setViewNote("compare-match", on ? "on" : "off"); }
    /// No switch is under way.
    [[nodiscard]] bool settled() const noexcept { return side_ == wantedSide_ && !arrival_; }

private:
    /// A switch of sides whose room has yet to be heard.
    struct Arrival {
        std::string room;
        double correctionDb;
    };

    void enter(int side);
    void switchSides(double loudnessDb);
    void arrive();
    void correctGain(double db);

    Session& session_;
    plugin::Processor& processor_;
    int side_ = 0;
    int wantedSide_ = 0;
    std::shared_ptr<const Scene> weighed_;
    std::future<double> loudnessDb_; ///< Of weighed_.
    std::optional<Arrival> arrival_;
};

} // namespace auricle::ui
