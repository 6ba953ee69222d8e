#include "Engine/VariantCrossfader.h"

#include "Engine/Fade.h"

#include <algorithm>
#include <utility>

namespace auricle::engine {

VariantCrossfader::VariantCrossfader(std::shared_ptr<const Variants> variants)
    : variants_(std::move(variants)), tickFrames_(variants_->plan().tickFrames),
      slotCount_(variants_->plan().runs.empty() ? 1 : variants_->plan().runs.front().count),
      transform_(Transform::shared(tickFrames_)), fade_(risingFade(2 * tickFrames_)),
      inputs_(variants_->gains().size(), {Floats(2 * tickFrames_), Floats(2 * tickFrames_ * slotCount_)}),
      spare_(tickFrames_) {
    scratch_.fill(Floats(2 * tickFrames_));
    current_.tail.fill(Floats(tickFrames_));
    leaving_.tail.fill(Floats(tickFrames_));
}

bool VariantCrossfader::wantsToWake(std::size_t variant) const noexcept {
    if (awake())
        return false;
    const Filter* wanted = variants_->find(variant);
    return wanted != nullptr && wanted->frames() > 0;
}

void VariantCrossfader::wake(std::size_t variant, std::uint64_t clock, bool fadeIn) noexcept {
    for (Input& input : inputs_)
        std::fill(input.signal.begin(), input.signal.end(), 0.0f);
    for (Floats& tail : current_.tail)
        std::fill(tail.begin(), tail.end(), 0.0f);
    current_.filter = variants_->find(variant);
    tickFilled_ = clock % tickFrames_;
    slotsFilled_ = 0;
    silentTicks_ = 0;
    inputFaded_ = fadeIn ? 0 : fade_.size();
}

std::size_t VariantCrossfader::bytes() const noexcept {
    std::size_t total = variants_->bytes();
    for (const Input& input : inputs_)
        total += bytesOf(input.signal) + bytesOf(input.history);
    return total;
}

void VariantCrossfader::reset() noexcept {
    current_.filter = nullptr;
    leaving_.filter = nullptr;
}

void VariantCrossfader::process(std::span<const float* const> inputs, std::span<float* const> outputs,
                                std::size_t first, std::size_t end, std::size_t variant) noexcept {
    for (std::size_t done = first; awake() && done < end;) {
        const std::size_t count = std::min(end - done, tickFrames_ - tickFilled_);
        take(inputs, done, count);
        play(current_, outputs, done, count);
        if (fading())
            play(leaving_, outputs, done, count);
        done += count;
        tickFilled_ += count;
        if (tickFilled_ == tickFrames_)
            endTick(variant);
    }
}

void VariantCrossfader::take(std::span<const float* const> inputs, std::size_t offset,
                             std::size_t frames) noexcept {
    const std::size_t toFade = std::min(frames, fade_.size() - inputFaded_);
    for (std::size_t feed = 0; feed < inputs_.size(); ++feed) {
        float* to = inputs_[feed].signal.data() + tickFrames_ + tickFilled_;
        if (samples_.mix(variants_->gains()[feed], inputs, offset, to, frames))
            silentTicks_ = 0;
        for (std::size_t i = 0; i < toFade; ++i)
            to[i] *= fade_[inputFaded_ + i];
    }
    inputFaded_ += toFade;
}

void VariantCrossfader::play(Lane& lane, std::span<float* const> outputs, std::size_t offset,
                             std::size_t frames) noexcept {
    // The FIR is summed on top of a copy of the tail, as it also touches frames outside this call.
    for (std::size_t output = 0; output < maxOutputs; ++output)
        std::copy(lane.tail[output].begin(), lane.tail[output].end(), scratch_[output].begin());
    for (const Filter::Bus& bus : lane.filter->buses())
        samples_.convolveFirs(inputs_[bus.feed].signal.data() + tickFrames_, bus.fir,
                              {scratch_[0].data(), scratch_[1].data()}, tickFilled_, tickFilled_ + frames);

    for (std::size_t output = 0; output < outputs.size(); ++output) {
        float* sound = scratch_[output].data() + tickFilled_;
        if (fading()) {
            const float* rise = fade_.data() + outputFaded_ + tickFilled_;
            const float start = &lane == &current_ ? 0.0f : 1.0f;
            for (std::size_t i = 0; i < frames; ++i)
                sound[i] *= std::abs(rise[i] - start);
        }
        samples_.addScaled(sound, 1.0f, outputs[output] + offset, frames);
    }
}

void VariantCrossfader::endTick(std::size_t variant) noexcept {
    tickFilled_ = 0;
    if (++silentTicks_ > slotCount_ + 2) {
        reset();
        return;
    }

    newestSlot_ = (newestSlot_ == 0 ? slotCount_ : newestSlot_) - 1;
    slotsFilled_ = std::min(slotsFilled_ + 1, slotCount_);
    for (Input& input : inputs_) {
        float* older = input.signal.data();
        transform_->analyse(0, {older, older + tickFrames_}, {},
                            {input.history.data(), slotCount_, newestSlot_});
        std::copy_n(older + tickFrames_, tickFrames_, older);
    }

    outputFaded_ += tickFrames_;
    if (outputFaded_ >= fade_.size())
        leaving_.filter = nullptr;
    const Filter* wanted = variants_->find(variant);
    if (!fading() && wanted != nullptr && wanted != current_.filter) {
        leaving_.filter = std::exchange(current_.filter, wanted);
        outputFaded_ = 0;
    }
    sumTail(current_);
    if (fading())
        sumTail(leaving_);
}

void VariantCrossfader::sumTail(Lane& lane) noexcept {
    std::array<std::array<Product, maxFeeds>, maxOutputs> products;
    std::array<Sum, maxOutputs> sums{Sum{{}, scratch_[0].data()}, Sum{{}, scratch_[1].data()}};
    for (const Filter::Section& section : lane.filter->sections()) {
        for (const Filter::Bank& bank : section.banks) {
            auto& list = products[bank.output];
            const std::size_t count = sums[bank.output].products.size();
            const Input& input = inputs_[lane.filter->buses()[bank.bus].feed];
            list[count] = {bank.spectra.data(), bank.count, input.history.data(),
                           slotCount_,          0,          std::min(slotsFilled_, bank.count),
                           newestSlot_};
            sums[bank.output].products = {list.data(), count + 1};
        }
    }
    spectra_.multiplyAfresh(sums, {0, tickFrames_, tickFrames_});
    for (std::size_t output = 0; output < maxOutputs; ++output)
        transform_->synthesise(0, scratch_[output].data(), {spare_.data(), lane.tail[output].data()});
}

} // namespace auricle::engine
