#include "Ui/Views/HeadCard.h"

#include "Base/System/Path.h"
#include "Reverb/Parameters/IdleControls.h"

namespace auricle::ui {

HeadCard::HeadCard(Session& session) : session_(session) {
    setTitle("The head that the room is heard through");
    addAll(*this, {&name_, &previous_, &next_, &load_, &remove_});
    load_.setTooltip("Load your own head: an HRTF as a SOFA file");
    load_.onClick = [this] {
        picker_.ask(*this, FilePicker::Purpose::open, load_.getName(), "*.sofa",
                    [this](const std::string& file) { session_.loadHead(file); });
    };
    previous_.onClick = [this] { session_.stepHead(-1); };
    next_.onClick = [this] { session_.stepHead(1); };
    remove_.onClick = [this] { session_.loadHead(""); };
}

void HeadCard::refresh() {
    const Status& status = session_.status();
    const std::string_view why = status.scene ? whyHeadIsIdle(*status.scene) : "";
    juce::String text = status.head ? toJuce(utf8Of(Utf8Path(status.head->name()).native().stem())) : "KEMAR";
    juce::String tip = status.head ? toJuce(status.head->name() + ": " + status.head->description())
                                   : "A mannequin. Drop your own HRTF here, as a SOFA file";
    juce::Colour ink = status.head ? colour::text : colour::dim;
    if (session_.loadingHead()) {
        text = "Preparing the head";
    } else if (!why.empty()) {
        text << " is not used: " << toJuce(why) << ".";
        ink = colour::faint;
    } else if (status.head) {
        for (const Problem& warning : status.head->warnings()) {
            text << ". " << capitalised(toJuce(warning.message));
            tip << ". " << capitalised(toJuce(warning.message));
            ink = colour::accent;
        }
    }
    name_.show(text, ink);
    name_.setTooltip(tip);
    previous_.setEnabled(session_.canStepHead());
    next_.setEnabled(session_.canStepHead());
    remove_.setEnabled(status.head != nullptr);
}

int HeadCard::heightFor(int width) const {
    return 41 + 15 * std::clamp(linesNeeded(name_.getTitle(), font(13.0f), width - 24), 1, 3);
}

void HeadCard::paint(juce::Graphics& g) {
    drawPanel(g, getLocalBounds());
    drawHeading(g, "Head", previous_.getBounds().withX(12).withRight(previous_.getX()));
}

void HeadCard::resized() {
    auto area = getLocalBounds().reduced(9, 6);
    auto buttons = area.removeFromTop(24);
    for (Button* button : {&remove_, &load_, &next_, &previous_})
        button->setBounds(buttons.removeFromRight(26));
    name_.setBounds(area.reduced(3, 0).withTrimmedTop(2));
}

} // namespace auricle::ui
