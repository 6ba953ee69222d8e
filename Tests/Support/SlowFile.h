// Stands in for a disk or a network that does not answer.
#pragma once

#include <filesystem>

namespace auricle::test {

/// While this lives, opening the file blocks, for up to the system's limit of 45 s. An open that is blocked
/// by then stays so, or its thread would run on into whatever comes next.
class SlowFile {
public:
    explicit SlowFile(const std::filesystem::path& file);
    ~SlowFile();
    SlowFile(const SlowFile&) = delete;
    SlowFile& operator=(const SlowFile&) = delete;

    /// It takes a lease, which only Linux has, and not on every file system.
    [[nodiscard]] bool works() const noexcept { return works_; }

    /// Whether something has tried to open the file, and is still being held up.
    [[nodiscard]] bool holdsUpAnOpen() const noexcept;

private:
    int descriptor_;
    bool works_ = false;
};

} // namespace auricle::test
