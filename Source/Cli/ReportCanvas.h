// The little that the report needs of Cairo: text, lines, images and axes.
//
//     Canvas canvas(1200, 860);
//     const Plot plot{{60, 40, 300, 200}, linearAxis("Time (s)", 0, 2), linearAxis("Level (dB)", -80, 0)};
//     canvas.axes(plot, "Decay");
//     canvas.curve(plot, points, {});
#pragma once

#include "Acoustics/Spectrogram.h"

#include <memory>
#include <string>
#include <vector>

#include <cairo.h>

namespace auricle::cli {

using acoustics::Colour;

inline constexpr Colour ink{25, 25, 25};
inline constexpr Colour grey{95, 95, 95};

struct Point {
    double x;
    double y;
};

struct Box {
    double x;
    double y;
    double width;
    double height;
};

struct Tick {
    double value;
    std::string label;
};

struct Axis {
    std::string title;
    double from; ///< At the left or the bottom.
    double to;
    std::vector<Tick> ticks;
};

/// With round numbers as ticks. `widen` moves the ends out to the next ticks.
[[nodiscard]] Axis linearAxis(std::string title, double from, double to, bool widen = false);

struct Plot {
    Box box{};
    Axis x;
    Axis y;

    /// From the axes' units to the canvas's.
    [[nodiscard]] Point place(Point value) const noexcept;
};

struct Font {
    double size = 12.0;
    double align = 0.0; ///< 0 starts at the point, 0.5 is centred on it and 1 ends there.
    Colour colour = ink;
    bool bold = false;
    bool upward = false;
    double widest = 1e9; ///< Longer text is set smaller.
};

struct Pen {
    Colour colour = ink;
    double width = 1.4;
    bool dashed = false;
    bool marks = false; ///< A dot on each point, which is hollow for a dashed line.
};

/// A white page. One unit is two pixels.
class Canvas {
public:
    Canvas(int width, int height);

    /// `at` is halfway up a digit.
    void text(Point at, const std::string& words, const Font& font = {});

    /// A point that is not finite leaves a gap.
    void line(const std::vector<Point>& points, const Pen& pen);

    /// A line in the plot's units, clipped to it.
    void curve(const Plot& plot, std::vector<Point> values, const Pen& pen);

    /// The frame, ticks and titles, and with `grid` a faint line at each tick.
    void axes(const Plot& plot, const std::string& title, bool grid = true);

    /// Levels in the colour map, which spans `lowest` to `highest`.
    void image(const Box& box, const acoustics::Grid& levels, float lowest, float highest);

    /// Throws Error if any drawing has failed.
    [[nodiscard]] std::string png() const;

private:
    void setColour(Colour colour);

    std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)> surface_;
    std::unique_ptr<cairo_t, decltype(&cairo_destroy)> cairo_;
};

} // namespace auricle::cli
