// auricle-app: the window, with the editor above the player.
#include "App/Views/MeasureSheet.h"
#include "App/Views/Transport.h"
#include "Ui/Editor.h"

#include <csignal>

namespace auricle::app {
namespace {

using ui::Editor;

volatile std::sig_atomic_t interrupted = 0;

class Content final : public juce::Component {
public:
    explicit Content(Audition& audition)
        : audition_(audition), editor_(audition.mixer().processor()), transport_(audition) {
        setOpaque(true);
        addAndMakeVisible(editor_);
        addAndMakeVisible(transport_);
        editor_.takeDroppedFile = [this](const juce::File& file) {
            const bool sound = looksLikeSound(file.getFullPathName().toStdString());
            if (sound)
                transport_.openAndPlay(file.getFullPathName());
            return sound;
        };
        transport_.onDevices = [this] { show(std::make_unique<DeviceSheet>(audition_.devices())); };
        transport_.onMeasure = [this] {
            audition_.setMeasuring(true);
            auto sheet = std::make_unique<MeasureSheet>(*audition_.measuring(), audition_.devices());
            sheet->onListen = [this] { closing_ = listening_ = true; };
            show(std::move(sheet));
        };
    }

    void refresh() {
        if (std::exchange(closing_, false)) {
            show(nullptr);
            audition_.setMeasuring(false);
            if (std::exchange(listening_, false))
                audition_.setPlaying(true);
        }
        transport_.refresh();
        if (sheet_)
            sheet_->refresh();
    }

    [[nodiscard]] juce::String title() const {
        if (sheet_)
            return sheet_->getName();
        const auto scene = audition_.mixer().reverb().status().scene;
        const juce::String sound = audition_.mixer().live() ? "Live input" : audition_.player().sound().title;
        return scene ? sound + " in " + shortNameOf(scene->file->name()) : sound;
    }

    /// For a key that the control with the focus did not want.
    bool takeKey(const juce::KeyPress& key) {
        Component& front = sheet_ ? static_cast<Component&>(*sheet_) : editor_;
        return (!sheet_ && transport_.takeKey(key)) ||
               (!front.hasKeyboardFocus(true) && front.keyPressed(key));
    }

    void paint(juce::Graphics& g) override { g.fillAll(ui::colour::window); }

    void resized() override {
        auto area = getLocalBounds();
        if (sheet_)
            sheet_->setBounds(area);
        transport_.setBounds(area.removeFromBottom(Transport::height));
        editor_.setBounds(area);
    }

private:
    void show(std::unique_ptr<Sheet> sheet) {
        sheet_ = std::move(sheet);
        if (!sheet_) {
            editor_.grabKeyboardFocus();
            return;
        }
        sheet_->onClose = [this] { closing_ = true; };
        addAndMakeVisible(*sheet_);
        resized();
        sheet_->refresh();
        sheet_->grabKeyboardFocus();
    }

    Audition& audition_;
    Editor editor_;
    Transport transport_;
    std::unique_ptr<Sheet> sheet_;
    bool closing_ = false;
    bool listening_ = false;
};

class Window final : public juce::DocumentWindow, private juce::Timer {
public:
    explicit Window(Audition& audition)
        : DocumentWindow("Auricle", ui::colour::window, allButtons, false), audition_(audition),
          content_(audition) {
        setUsingNativeTitleBar(true);
        setDropShadowEnabled(false);
        setContentNonOwned(&content_, false);
        setResizable(true, false);
        setResizeLimits(Editor::smallestWidth, Editor::smallestHeight + Transport::height,
                        Editor::largestWidth, Editor::largestHeight + Transport::height);

        const Preferences& last = audition.preferences();
        const auto screen = getParentMonitorArea();
        const auto fitted = [](int remembered, int usual, int available, int smallest) {
            return std::max(smallest, std::min(remembered > 0 ? remembered : usual, available));
        };
        centreWithSize(fitted(last.windowWidth, Editor::usualWidth, screen.getWidth(), Editor::smallestWidth),
                       fitted(last.windowHeight, Editor::usualHeight + Transport::height, screen.getHeight(),
                              Editor::smallestHeight + Transport::height));
        addToDesktop();
        timerCallback();
        setVisible(true);
        startTimerHz(30);
    }

    void closeButtonPressed() override { juce::JUCEApplicationBase::quit(); }

    bool keyPressed(const juce::KeyPress& key) override {
        if (key != juce::KeyPress('q', juce::ModifierKeys::commandModifier, 0))
            return content_.takeKey(key);
        closeButtonPressed();
        return true;
    }

private:
    void timerCallback() override {
        if (interrupted != 0)
            closeButtonPressed();
        if (!isFullScreen())
            audition_.noteWindowSize(getWidth(), getHeight());
        audition_.poll();
        content_.refresh();
        setName(content_.title() + " - Auricle");
    }

    Audition& audition_;
    Content content_;
};

class Application final : public juce::JUCEApplication {
public:
    static inline Launch launch;

    const juce::String getApplicationName() override { return "Auricle"; }
    const juce::String getApplicationVersion() override { return AURICLE_VERSION; }

    void initialise(const juce::String& /*commandLine*/) override {
        if (juce::Desktop::getInstance().getDisplays().getPrimaryDisplay() == nullptr) {
            std::fputs("auricle-app: there is no display. `auricle` renders and measures without one.\n",
                       stderr);
            setApplicationReturnValue(EXIT_FAILURE);
            quit();
            return;
        }
        for (const int signal : {SIGINT, SIGTERM, SIGHUP})
            std::signal(signal, [](int) { interrupted = 1; });
        // A JACK server that goes away must not take the app with it.
        std::signal(SIGPIPE, SIG_IGN);

        running_ = std::make_unique<Running>();
    }

    void shutdown() override { running_.reset(); }

private:
    /// Gives menus and file choosers the editor's look.
    struct DefaultTheme {
        DefaultTheme() { juce::LookAndFeel::setDefaultLookAndFeel(&theme.get()); }
        ~DefaultTheme() { juce::LookAndFeel::setDefaultLookAndFeel(nullptr); }
        juce::SharedResourcePointer<ui::Theme> theme;
    };

    struct Running {
        static Audition::Folders folders() {
            const auto documents = juce::File::getSpecialLocation(juce::File::userDocumentsDirectory);
            return {ui::UserSettings::usualFile().parent_path(),
                    documents.getChildFile("Auricle").getFullPathName().toStdString()};
        }

        DefaultTheme theme;
        Audition audition{folders(), launch};
        Window window{audition};
    };

    std::unique_ptr<Running> running_;
};

} // namespace
} // namespace auricle::app

int main(int argc, const char** argv) {
    using auricle::app::Application;
    try {
        Application::launch = auricle::app::parseLaunch({argv + 1, argv + argc});
    } catch (const std::exception& error) {
        std::fprintf(stderr, "auricle-app: %s\n", error.what());
        return 2;
    }
    if (const std::string& reply = Application::launch.reply; !reply.empty()) {
        std::fputs(reply.c_str(), stdout);
        return EXIT_SUCCESS;
    }
    juce::JUCEApplicationBase::createInstance = []() -> juce::JUCEApplicationBase* {
        return new Application();
    };
    return juce::JUCEApplicationBase::main(argc, argv);
}
