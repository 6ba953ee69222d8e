// Where each plugin format gets its processor. It is here because this folder knows both the processor
// and its editor.
#include "Plugin/Processor.h"

juce::AudioProcessor* JUCE_CALLTYPE createPluginFilter() {
    return new auricle::plugin::Processor(
        [](auricle::plugin::Processor& processor) -> juce::AudioProcessorEditor* {
            return new juce::GenericAudioProcessorEditor(processor);
        });
}
