// Work on a thread of its own that may get stuck on a slow disk or network, and that nobody has to wait for.
//
//     DiskTask<Room> task([path](const Cancel& cancel) { return read(path, cancel); });
//     if (task.waitFor(5ms))
//         play(task.take());
#pragma once

#include "Base/Cancellation.h"
#include "Base/System/Threads.h"

#include <chrono>
#include <future>
#include <memory>

namespace auricle {

/// For one thread at a time, and not the audio thread.
template <typename Result>
class DiskTask {
public:
    /// `work` takes a `const Cancel&`. It may outlive this object, so it must own all that it uses.
    template <typename Work>
    explicit DiskTask(Work work) {
        std::packaged_task<Result()> task(
            [work = std::move(work), cancel = cancel_] { return work(*cancel); });
        result_ = task.get_future();
        thread_ = std::thread(std::move(task));
    }
    DiskTask(const DiskTask&) = delete;
    DiskTask& operator=(const DiskTask&) = delete;

    /// Cancels the work. A call to the system cannot be cancelled, so work that does not stop promptly is
    /// left to end by itself.
    ~DiskTask() {
        if (!thread_.joinable())
            return;
        cancel_->request();
        if (waitFor(std::chrono::milliseconds(200)))
            thread_.join();
        else
            abandon(thread_);
    }

    /// Whether the work has ended.
    [[nodiscard]] bool waitFor(std::chrono::milliseconds patience) const {
        return result_.wait_for(patience) == std::future_status::ready;
    }
    [[nodiscard]] bool ready() const { return waitFor({}); }

    /// Waits for the result, or for what the work throws. Only once.
    [[nodiscard]] Result take() {
        thread_.join();
        return result_.get();
    }

    /// The same, but gives up with Cancelled.
    [[nodiscard]] Result take(const Cancel& cancel) {
        while (!waitFor(std::chrono::milliseconds(5)))
            cancel.check();
        return take();
    }

private:
    std::shared_ptr<Cancel> cancel_ = std::make_shared<Cancel>();
    std::future<Result> result_;
    std::thread thread_;
};

} // namespace auricle
