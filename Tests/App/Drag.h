// Drags a file onto a window as a file manager does, by the XDND protocol. xdotool cannot.
#pragma once

#include <filesystem>
#include <memory>

namespace auricle::test {

class Drag {
public:
    /// The place is on the screen. The path needs no escaping in a URI.
    Drag(const std::string& display, unsigned long window, const std::filesystem::path& file, int x, int y);
    ~Drag();
    Drag(const Drag&) = delete;
    Drag& operator=(const Drag&) = delete;

    /// Answers the window, and returns whether it has taken the file.
    bool advance();

private:
    struct Source;
    std::unique_ptr<Source> source_;
};

} // namespace auricle::test
