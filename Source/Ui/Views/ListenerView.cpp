#include "Ui/Views/ListenerView.h"

namespace auricle::ui {
namespace {

/// Azimuth runs to the left, and JUCE's angles clockwise.
float screenAngle(double azimuthDegrees) {
    return juce::degreesToRadians(static_cast<float>(-azimuthDegrees));
}

} // namespace

ListenerView::ListenerView(Session& session) : DragView(session, juce::MouseCursor::DraggingHandCursor) {
    setTitle("Head and loudspeakers");
}

ListenerView::Arrangement ListenerView::currentArrangement() const {
    const auto& scene = session().status().scene;
    if (!scene)
        return {};
    Arrangement arrangement{
        {},
        scene->turning ? std::round(2.0 * session().processor().reverb().headYawDegrees()) / 2.0 : 0.0,
        scene->loaded.directional,
        scene->loaded.arrivals};
    const std::vector<Source>& sources = scene->loaded.room.sources();
    Reading reading{.inputs = {}};
    for (const Source& source : sources)
        reading.inputs.push_back(source.speaker);
    if (arrangement.movable) {
        reading.azimuthDegrees = session()[Id::azimuth];
        reading.spreadDegrees = session()[Id::spread];
    }
    // In an Ambisonic room, the loudspeakers stand about the source that was measured.
    if (const auto& direction = sources[0].direction; direction && scene->file->usesHead(scene->reading))
        reading.azimuthDegrees +=
            direction->azimuthDegrees - placementFor(scene->reading).speakers[0].azimuthDegrees;
    for (const PlacedSpeaker& placed : placementFor(reading).speakers)
        arrangement.azimuths.emplace_back(placed.speaker, placed.azimuthDegrees);
    if (const auto& direction = sources[0].direction;
        direction && sources.size() == 1 && !arrangement.movable)
        arrangement.azimuths[0].second = direction->azimuthDegrees;
    return arrangement;
}

void ListenerView::refresh() {
    Arrangement arrangement = currentArrangement();
    if (arrangement == arrangement_)
        return;
    arrangement_ = std::move(arrangement);
    juce::String description =
        "The head is turned " + fixed(arrangement_.yawDegrees, 0) + " degrees to the left";
    const std::vector<Arrival>& arrivals = arrangement_.arrivals;
    if (!arrivals.empty())
        description << ". The direct sound comes from " << fixed(arrivals[0].direction.azimuthDegrees, 0)
                    << " degrees, and " << static_cast<int>(arrivals.size() - 1) << " reflections are shown";
    setDescription(description);
    const juce::String rays = arrivals.empty() ? ""
                                               : " The rays are the first loudspeaker's direct sound and "
                                                 "strongest reflections; longer is louder.";
    setTooltip(
        arrangement_.movable
            ? "Drag the head to turn it, a front loudspeaker to change the spread, or the ring to move "
              "them all. Double-click to reset." +
                  rays
            : "The recording fixes the loudspeakers, which are drawn in their usual places. Built-in "
              "and Ambisonic rooms and SOFA sets can be turned.");
    repaint();
}

juce::Point<float> ListenerView::centre() const {
    return getLocalBounds().withTrimmedTop(headingHeight - 4).withTrimmedBottom(2).toFloat().getCentre();
}

float ListenerView::radius() const {
    return static_cast<float>(std::min(getWidth() - 8, getHeight() - headingHeight)) / 2.0f - 14.0f;
}

juce::Point<float> ListenerView::placeOf(double azimuthDegrees) const {
    return centre().getPointOnCircumference(radius(), screenAngle(azimuthDegrees));
}

double ListenerView::azimuthOf(juce::Point<float> position) const {
    return -static_cast<double>(juce::radiansToDegrees(centre().getAngleToPoint(position)));
}

void ListenerView::paint(juce::Graphics& g) {
    drawPanel(g, getLocalBounds(), "Listener");
    const auto ring = juce::Rectangle(2.0f * radius(), 2.0f * radius()).withCentre(centre());
    g.setColour(colour::well);
    g.fillEllipse(ring);
    g.setColour(colour::line);
    g.drawEllipse(ring, 1.0f);
    for (int degrees = 0; degrees < 360; degrees += 15)
        g.drawLine(
            {placeOf(degrees), centre().getPointOnCircumference(radius() - (degrees % 90 == 0 ? 8.0f : 4.0f),
                                                                screenAngle(degrees))});
    for (const auto& [speaker, azimuth] : arrangement_.azimuths)
        paintSpeaker(g, speaker, azimuth);
    paintArrivals(g);
    paintHead(g);
}

void ListenerView::paintArrivals(juce::Graphics& g) const {
    constexpr float rangeDb = 24.0f;
    const float inner = 0.36f * radius();
    for (const Arrival& arrival : arrangement_.arrivals) {
        const bool direct = &arrival == arrangement_.arrivals.data();
        const float share = std::clamp(1.0f + static_cast<float>(arrival.levelDb) / rangeDb, 0.1f, 1.0f);
        const float angle = screenAngle(arrival.direction.azimuthDegrees);
        const juce::Point<float> tip =
            centre().getPointOnCircumference(inner + share * (radius() - 15.0f - inner), angle);
        g.setColour(direct ? colour::accent : colour::text.withAlpha(0.55f));
        g.drawLine({centre().getPointOnCircumference(inner, angle), tip}, direct ? 1.8f : 1.2f);
        g.fillEllipse(juce::Rectangle(4.0f, 4.0f).withCentre(tip));
    }
}

void ListenerView::paintSpeaker(juce::Graphics& g, Speaker speaker, double azimuthDegrees) const {
    const juce::Colour ink = arrangement_.movable ? colour::accent : colour::dim;
    const juce::Point<float> place = placeOf(azimuthDegrees);
    const auto standing = juce::AffineTransform::rotation(screenAngle(azimuthDegrees)).translated(place);

    juce::Path beam;
    beam.addQuadrilateral(-6.0f, 0.0f, 6.0f, 0.0f, 0.24f * radius(), radius(), -0.24f * radius(), radius());
    g.setGradientFill({ink.withAlpha(0.3f), place, ink.withAlpha(0.0f), centre(), false});
    beam.applyTransform(standing);
    g.fillPath(beam);

    g.setColour(arrangement_.movable ? ink : colour::line.brighter(0.1f));
    g.fillEllipse(juce::Rectangle(22.0f, 22.0f).withCentre(place));
    juce::GlyphArrangement label;
    label.addFittedText(font(11.5f, Weight::bold),
                        arrangement_.azimuths.size() == 1 ? "S" : toJuce(nameOf(speaker)), place.x - 11.0f,
                        place.y - 11.0f, 22.0f, 22.0f, juce::Justification::centred, 1);
    g.setColour(arrangement_.movable ? colour::window : colour::text);
    label.draw(g);
}

void ListenerView::paintHead(juce::Graphics& g) const {
    const juce::Graphics::ScopedSaveState saved(g);
    const float size = 0.25f * radius();
    g.addTransform(
        juce::AffineTransform::rotation(screenAngle(arrangement_.yawDegrees)).translated(centre()));
    g.setColour(colour::faint);
    constexpr std::array dashes{2.0f, 4.0f};
    g.drawDashedLine({0.0f, -1.4f * size, 0.0f, 12.0f - radius()}, dashes.data(), dashes.size());
    for (std::size_t ear = 0; ear < earCount; ++ear) {
        g.setColour(colour::ears[ear]);
        g.fillEllipse(juce::Rectangle(0.4f * size, 0.62f * size)
                          .withCentre({(ear == leftEar ? -0.88f : 0.88f) * size, 0.08f * size}));
    }
    juce::Path head;
    head.addEllipse(-0.84f * size, -size, 1.68f * size, 2.0f * size);
    head.addTriangle(-0.24f * size, -0.92f * size, 0.0f, -1.3f * size, 0.24f * size, -0.92f * size);
    g.setGradientFill(juce::ColourGradient::vertical(colour::text, -size, colour::dim, size));
    g.fillPath(head);
}

bool ListenerView::isOn(Speaker speaker, juce::Point<float> position) const {
    return std::any_of(arrangement_.azimuths.begin(), arrangement_.azimuths.end(), [&](const auto& placed) {
        return placed.first == speaker && position.getDistanceFrom(placeOf(placed.second)) < 14.0f;
    });
}

std::optional<Id> ListenerView::parameterAt(juce::Point<float> position) const {
    const float distance = position.getDistanceFrom(centre());
    const Id id = isOn(Speaker::frontLeft, position) || isOn(Speaker::frontRight, position) ? Id::spread
                  : distance < 0.6f * radius()                                              ? Id::yaw
                                                                                            : Id::azimuth;
    if (distance > radius() + 14.0f || !session().whyDisabled(id).empty())
        return std::nullopt;
    return id;
}

void ListenerView::grab(Id id, juce::Point<float> position) {
    grabbedValue_ = session()[id];
    // Near the centre an angle means little, so the nose follows the pointer instead.
    grabbedDegrees_ = id == Id::yaw ? session().processor().reverb().headYawDegrees() : azimuthOf(position);
    perDegree_ = id != Id::spread ? 1.0 : isOn(Speaker::frontRight, position) ? -2.0 : 2.0;
}

void ListenerView::drag(Id id, juce::Point<float> position) {
    const double value =
        grabbedValue_ + perDegree_ * std::remainder(azimuthOf(position) - grabbedDegrees_, 360.0);
    session().set(id, std::round(id == Id::spread ? value : std::remainder(value, 360.0)) + 0.0);
}

} // namespace auricle::ui
