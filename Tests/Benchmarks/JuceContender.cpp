#include "Benchmarks/Contender.h"

#include <juce_dsp/juce_dsp.h>

namespace auricle::bench {
namespace {

using juce::dsp::Convolution;

/// JUCE convolves channel by channel, so it takes one instance for each loudspeaker.
class Juce final : public Contender {
public:
    Juce(const Job& job, int headFrames)
        : blockFrames_(job.blockFrames), other_(2, static_cast<int>(blockFrames_)) {
        for (const auto& [left, right] : job.response) {
            juce::AudioBuffer<float> ears(2, static_cast<int>(left.size()));
            ears.copyFrom(0, 0, left.data(), ears.getNumSamples());
            ears.copyFrom(1, 0, right.data(), ears.getNumSamples());
            Convolution& speaker = *speakers_.emplace_back(
                std::make_unique<Convolution>(Convolution::NonUniform{headFrames}, queue_));
            speaker.loadImpulseResponse(std::move(ears), job.sampleRate, Convolution::Stereo::yes,
                                        Convolution::Trim::no, Convolution::Normalise::no);
            speaker.prepare({job.sampleRate, static_cast<juce::uint32>(blockFrames_), 2});
        }
    }

    void process(std::span<const float* const> inputs, std::array<float*, 2> outputs) override {
        const juce::ScopedNoDenormals noDenormals;
        juce::dsp::AudioBlock<float> sum(outputs.data(), 2, blockFrames_);
        juce::dsp::AudioBlock<float> other(other_);
        play(0, inputs[0], sum);
        for (std::size_t speaker = 1; speaker < inputs.size(); ++speaker) {
            play(speaker, inputs[speaker], other);
            sum += other;
        }
    }

private:
    void play(std::size_t speaker, const float* input, juce::dsp::AudioBlock<float>& ears) {
        const std::array both{input, input};
        const juce::dsp::AudioBlock<const float> block(both.data(), 2, blockFrames_);
        speakers_[speaker]->process(juce::dsp::ProcessContextNonReplacing<float>(block, ears));
    }

    std::size_t blockFrames_;
    juce::AudioBuffer<float> other_;
    juce::dsp::ConvolutionMessageQueue queue_;
    std::vector<std::unique_ptr<Convolution>> speakers_;
};

} // namespace

std::unique_ptr<Contender> makeJuce(const Job& job, int headFrames) {
    return std::make_unique<Juce>(job, headFrames);
}

} // namespace auricle::bench
