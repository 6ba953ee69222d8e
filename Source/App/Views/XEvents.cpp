#include "App/Views/XEvents.h"

#ifdef __linux__
#define JUCE_GUI_BASICS_INCLUDE_XHEADERS 1
#include <juce_gui_basics/juce_gui_basics.h>
#if JUCE_VERSION >= 0x70006
#include <juce_events/native/juce_EventLoopInternal_linux.h>
#else
#include <juce_events/native/juce_linux_EventLoopInternal.h>
#endif
#endif

namespace auricle::app {

void deliverWaitingXEvents() {
#ifdef __linux__
    Display* display = juce::XWindowSystem::getInstance()->getDisplay();
    juce::LinuxEventLoopInternal::invokeEventLoopCallbackForFd(ConnectionNumber(display));
#endif
}

} // namespace auricle::app
