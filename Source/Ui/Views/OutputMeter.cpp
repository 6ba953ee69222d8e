#include "Ui/Views/OutputMeter.h"

namespace auricle::ui {

OutputMeter::OutputMeter(Session& session) : session_(session), lastGainDb_(session[Id::gain]) {
    fit_.setTooltip("Sets Gain so that the loudest peak since the light came on would just fit");
    fit_.setToggleState(true, juce::dontSendNotification);
    fit_.onClick = [this] {
        if (fittingGainDb_)
            session_.set(Id::gain, *fittingGainDb_);
        meter_.setToggleState(false, juce::dontSendNotification);
        settlingSeconds_ = 0.1f;
        refresh(0.0f);
    };
    addAndMakeVisible(meter_);
    addChildComponent(fit_);
}

void OutputMeter::refresh(float elapsedSeconds) {
    if (!meter_.getToggleState())
        fittingGainDb_.reset();
    std::array<float, earCount> peaks = session_.processor().takePeaks();
    if (settlingSeconds_ > 0.0f)
        for (float& peak : peaks)
            peak = std::min(peak, 1.0f);
    settlingSeconds_ -= std::min(settlingSeconds_, elapsedSeconds);
    meter_.update(peaks, elapsedSeconds);

    // If Gain has just moved, the peak belongs to the higher of its two values. A bypass ignores Gain.
    const double gainDb = session_[Id::gain];
    const double highestGainDb = std::max(std::exchange(lastGainDb_, gainDb), gainDb);
    const auto peak = static_cast<double>(std::max(peaks[leftEar], peaks[rightEar]));
    if (peak > 1.0 && !session_.processor().bypassed())
        fittingGainDb_ = std::min(fittingGainDb_.value_or(highestGainDb),
                                  fittingGainDb(highestGainDb, 20.0 * std::log10(peak)));

    fit_.setVisible(fittingGainDb_ && *fittingGainDb_ < gainDb);
    if (fittingGainDb_)
        fit_.setButtonText("Gain to " + fixed(*fittingGainDb_, 1) + " dB");
}

void OutputMeter::resized() {
    auto area = getLocalBounds();
    fit_.setBounds(area.removeFromBottom(19).withTrimmedBottom(1).reduced(3, 0));
    meter_.setBounds(area.removeFromBottom(24));
}

} // namespace auricle::ui
