#include "App/Drag.h"

#include <stdexcept>

#include <X11/Xlib.h>

namespace auricle::test {

struct Drag::Source {
    std::unique_ptr<Display, int (*)(Display*)> display;
    Window target;
    std::string uri;
    Window window = 0;

    [[nodiscard]] Atom atom(const char* name) const { return XInternAtom(display.get(), name, False); }

    void send(const char* type, long first, long second, long fourth) const {
        XEvent event{};
        event.xclient = {ClientMessage, 0, True, display.get(), target, atom(type), 32, {}};
        event.xclient.data.l[0] = static_cast<long>(window);
        event.xclient.data.l[1] = first;
        event.xclient.data.l[2] = second;
        event.xclient.data.l[4] = fourth;
        XSendEvent(display.get(), target, False, 0, &event);
    }

    void answer(const XSelectionRequestEvent& asked) const {
        XChangeProperty(display.get(), asked.requestor, asked.property, asked.target, 8, PropModeReplace,
                        reinterpret_cast<const unsigned char*>(uri.data()), static_cast<int>(uri.size()));
        XEvent event{};
        event.xselection = {
            SelectionNotify, 0,         True, display.get(), asked.requestor, asked.selection, asked.target,
            asked.property,  asked.time};
        XSendEvent(display.get(), asked.requestor, False, 0, &event);
    }
};

Drag::Drag(const std::string& display, unsigned long window, const std::filesystem::path& file, int x, int y)
    : source_(new Source{
          {XOpenDisplay(display.c_str()), XCloseDisplay}, window, "file://" + file.string() + "\r\n"}) {
    Display* server = source_->display.get();
    if (!server)
        throw std::runtime_error("cannot open display " + display);
    source_->window = XCreateSimpleWindow(server, XDefaultRootWindow(server), 0, 0, 1, 1, 0, 0, 0);
    XSetSelectionOwner(server, source_->atom("XdndSelection"), source_->window, CurrentTime);
    constexpr long version = 3;
    source_->send("XdndEnter", version << 24, static_cast<long>(source_->atom("text/uri-list")), 0);
    source_->send("XdndPosition", 0, x << 16 | y, static_cast<long>(source_->atom("XdndActionCopy")));
}

Drag::~Drag() = default;

bool Drag::advance() {
    while (XPending(source_->display.get()) > 0) {
        XEvent event{};
        XNextEvent(source_->display.get(), &event);
        if (event.type == SelectionRequest) {
            source_->answer(event.xselectionrequest);
            source_->send("XdndDrop", 0, 0, 0);
        } else if (event.type == ClientMessage &&
                   event.xclient.message_type == source_->atom("XdndFinished")) {
            return true;
        }
    }
    return false;
}

} // namespace auricle::test
