// JUCE looks for X events only when the server's socket has data. An event that Xlib has read while it
// waited for a reply is no longer in the socket, so a key press can wait unseen until the pointer moves.
#pragma once

namespace auricle::app {

/// Call it from a timer. It does nothing where there is no X.
void deliverWaitingXEvents();

} // namespace auricle::app
