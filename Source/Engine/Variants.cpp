#include "Engine/Variants.h"

#include <bit>
#include <stdexcept>

namespace auricle::engine {

Variants::Variants(std::span<const Feed> feeds, std::size_t count, std::size_t frames, std::size_t tickFrames)
    : frames_(frames), ready_(count) {
    if (feeds.size() > maxFeeds || !std::has_single_bit(tickFrames) || tickFrames < Transform::smallestSize ||
        tickFrames > Transform::largestLeaf)
        throw std::invalid_argument("variants cannot have these feeds or this tick");
    plan_ = uniformPlan(frames, tickFrames);
    for (const Feed& feed : feeds)
        gains_.push_back(feed.gains);
}

void Variants::set(std::size_t variant, std::span<const Feed> feeds) {
    auto filter = std::make_unique<const Filter>(feeds, plan_);
    if (feeds.size() > gains_.size() || filter->frames() > frames_)
        throw std::invalid_argument("a variant is larger than was declared");
    bytes_ += filter->bytes();
    ready_.at(variant).store(owned_.emplace_back(std::move(filter)).get(), std::memory_order_release);
}

void Variants::setSameAs(std::size_t variant, std::size_t ready) {
    ready_.at(variant).store(find(ready), std::memory_order_release);
}

void Variants::withdraw() noexcept {
    for (std::atomic<const Filter*>& filter : ready_)
        filter = nullptr;
}

} // namespace auricle::engine
