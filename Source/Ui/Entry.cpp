// Where each plugin format gets its processor. It is here because this folder knows both the processor
// and its editor.
#include "Ui/Editor.h"

juce::AudioProcessor* JUCE_CALLTYPE createPluginFilter() {
    return new auricle::plugin::Processor(auricle::ui::Editor::createResizable);
}
