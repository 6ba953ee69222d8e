#include "App/XClient.h"

#include <stdexcept>
#include <thread>

#include <X11/Xlib.h>
#include <X11/Xutil.h>

namespace auricle::test {
namespace {

using Connection = std::unique_ptr<Display, int (*)(Display*)>;

Connection connect(const std::string& display) {
    Connection server(XOpenDisplay(display.c_str()), XCloseDisplay);
    if (!server)
        throw std::runtime_error("cannot open display " + display);
    return server;
}

} // namespace

struct Drag::Source {
    Connection display;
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
    : source_(new Source{connect(display), window, "file://" + file.string() + "\r\n"}) {
    Display* server = source_->display.get();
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

void pressWhileItWaits(const std::string& display, unsigned long window, const char* key) {
    const Connection server = connect(display);
    XEvent event{};
    event.xkey.window = window;
    event.xkey.keycode = XKeysymToKeycode(server.get(), XStringToKeysym(key));
    XGrabServer(server.get());
    XSync(server.get(), False);
    // JUCE asks for the pointer's position eight times a second.
    std::this_thread::sleep_for(std::chrono::milliseconds(400));
    for (const int type : {KeyPress, KeyRelease}) {
        event.type = type;
        XSendEvent(server.get(), window, False, 0, &event);
    }
    XUngrabServer(server.get());
}

std::string classOf(const std::string& display, unsigned long window) {
    XClassHint hint{};
    if (XGetClassHint(connect(display).get(), window, &hint) == 0)
        return {};
    std::string both = std::string(hint.res_name) + " " + hint.res_class;
    XFree(hint.res_name);
    XFree(hint.res_class);
    return both;
}

long iconWidthOf(const std::string& display, unsigned long window) {
    const Connection server = connect(display);
    XTextProperty icon{};
    if (XGetTextProperty(server.get(), window, &icon, XInternAtom(server.get(), "_NET_WM_ICON", False)) == 0)
        return 0;
    const long width = *reinterpret_cast<const long*>(icon.value);
    XFree(icon.value);
    return width;
}

} // namespace auricle::test
