#include "Engine/Transform.h"

#include <numbers>

namespace auricle::engine {
namespace {

constexpr double quarterTurn = std::numbers::pi / 2.0;

std::complex<float> phasor(double angle) {
    return std::complex<float>(std::polar(1.0, angle));
}

using LeafBuffer = std::array<float, 2 * Transform::largestLeaf>;

} // namespace

Transform::Transform(std::size_t size)
    : size_(size), leafSize_(leafSizeFor(size)), fft_(leafSize_), turns_(2 * size) {
    addBlock(0, size, quarterTurn);
}

std::size_t Transform::leafSizeFor(std::size_t size) noexcept {
    while (size > largestLeaf)
        size /= 4;
    return size;
}

/// The block is a polynomial modulo z^points - exp(i angle). Going depth first keeps a block in the
/// cache while it is divided further.
void Transform::addBlock(std::size_t first, std::size_t points, double angle) {
    if (points == leafSize_) {
        for (std::size_t i = 0; i < points; ++i) {
            const auto turn = phasor(angle * static_cast<double>(i) / static_cast<double>(points));
            turns_[2 * first + i] = turn.real();
            turns_[2 * first + points + i] = turn.imag();
        }
        return;
    }

    const std::size_t stride = points / 4;
    const double root = angle / 4.0;
    for (std::size_t column = 0; column < stride; column += leafSize_)
        steps_.push_back({first + column, stride, {phasor(root), phasor(2.0 * root), phasor(3.0 * root)}});
    for (std::size_t k = 0; k < 4; ++k)
        addBlock(first + k * stride, stride, root + quarterTurn * static_cast<double>(k));
}

Split<const float> Transform::turnsOf(std::size_t leaf) const noexcept {
    const float* turns = turns_.data() + 2 * leaf * leafSize_;
    return {turns, turns + leafSize_};
}

void Transform::divide(std::size_t step, Split<const float> signal, Split<float> work) const noexcept {
    const auto& [first, stride, roots] = steps_[step];
    const Split<const float> from = 4 * stride == size_ ? signal : work;
    kernels_.divide(from + first, work + first, stride, leafSize_, roots);
}

void Transform::analyse(std::size_t leaf, Split<const float> signal, Split<const float> work,
                        float* bins) const noexcept {
    alignas(alignmentBytes) LeafBuffer twisted; // NOLINT(*-member-init): the next line fills it
    kernels_.twist((steps_.empty() ? signal : work) + leaf * leafSize_, turnsOf(leaf), twisted.data(),
                   leafSize_);
    fft_.forward(twisted.data(), bins);
}

void Transform::synthesise(std::size_t leaf, const float* bins, Split<float> work) const noexcept {
    alignas(alignmentBytes) LeafBuffer twisted; // NOLINT(*-member-init): the next line fills it
    fft_.forward(bins, twisted.data());
    kernels_.untwist(twisted.data(), turnsOf(leaf), work + leaf * leafSize_, leafSize_);
}

void Transform::unite(std::size_t step, Split<float> work) const noexcept {
    const auto& [first, stride, roots] = steps_[step];
    kernels_.unite(work + first, stride, leafSize_, roots);
}

} // namespace auricle::engine
