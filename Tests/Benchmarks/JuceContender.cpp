#include "Benchmarks/Contender.h"

#include <juce_dsp/juce_dsp.h>

namespace auricle::bench {
namespace {

using juce::dsp::Convolution;

/// JUCE convolves channel by channel, so true stereo takes one instance for each loudspeaker.
class Juce final : public Contender {
public:
    Juce(const TrueStereo& response, std::size_t blockFrames, int headFrames)
        : blockFrames_(blockFrames), second_(2, static_cast<int>(blockFrames)) {
        const auto frames = static_cast<int>(response[0].size());
        for (std::size_t speaker = 0; speaker < 2; ++speaker) {
            juce::AudioBuffer<float> ears(2, frames);
            ears.copyFrom(0, 0, response[2 * speaker].data(), frames);
            ears.copyFrom(1, 0, response[2 * speaker + 1].data(), frames);
            speakers_[speaker] = std::make_unique<Convolution>(Convolution::NonUniform{headFrames}, queue_);
            speakers_[speaker]->loadImpulseResponse(std::move(ears), sampleRate, Convolution::Stereo::yes,
                                                    Convolution::Trim::no, Convolution::Normalise::no);
            speakers_[speaker]->prepare({sampleRate, static_cast<juce::uint32>(blockFrames), 2});
        }
    }

    void process(std::array<const float*, 2> inputs, std::array<float*, 2> outputs) override {
        const juce::ScopedNoDenormals noDenormals;
        juce::dsp::AudioBlock<float> first(outputs.data(), 2, blockFrames_);
        juce::dsp::AudioBlock<float> second(second_);
        play(0, inputs[0], first);
        play(1, inputs[1], second);
        first += second;
    }

private:
    void play(std::size_t speaker, const float* input, juce::dsp::AudioBlock<float>& ears) {
        const std::array both{input, input};
        const juce::dsp::AudioBlock<const float> block(both.data(), 2, blockFrames_);
        speakers_[speaker]->process(juce::dsp::ProcessContextNonReplacing<float>(block, ears));
    }

    std::size_t blockFrames_;
    juce::AudioBuffer<float> second_;
    juce::dsp::ConvolutionMessageQueue queue_;
    std::array<std::unique_ptr<Convolution>, 2> speakers_;
};

} // namespace

std::unique_ptr<Contender> makeJuce(const TrueStereo& response, std::size_t blockFrames, int headFrames) {
    return std::make_unique<Juce>(response, blockFrames, headFrames);
}

} // namespace auricle::bench
