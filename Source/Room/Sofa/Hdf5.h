// As much of HDF5 as SOFA needs, for files from anywhere: it follows no link, reads no other file and
// loads no plugin. Calls from all threads take turns, and HDF5 prints nothing. Failures throw FileError.
//
//     const hdf5::File file("room.sofa");
//     const hdf5::Array positions = file.read("SourcePosition");
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace auricle::hdf5 {

/// A size or an index for each axis.
using Extent = std::vector<std::uint64_t>;

struct Array {
    Extent shape;
    std::vector<double> values; ///< The last axis varies fastest. Never empty.
};

/// Outlives the file's name, but not a change to its bytes: every call then fails.
class File {
public:
    explicit File(std::filesystem::path path);
    File(const File&) = delete;
    File& operator=(const File&) = delete;
    ~File();

    [[nodiscard]] const std::filesystem::path& path() const noexcept { return path_; }
    [[nodiscard]] bool has(const std::string& variable) const;

    /// A text attribute of a variable, or of the file for "/". Empty if there is none.
    [[nodiscard]] std::string attribute(const std::string& variable, const std::string& name) const;

    [[nodiscard]] Extent shape(const std::string& variable) const;

    /// A whole variable of modest size.
    [[nodiscard]] Array read(const std::string& variable) const;

    /// For each of `starts`, all the values along `axis`. Unpacks no chunk twice.
    [[nodiscard]] std::vector<std::vector<float>> readRows(const std::string& variable, std::size_t axis,
                                                           std::span<const Extent> starts) const;

private:
    class Handle;

    std::filesystem::path path_;
    std::unique_ptr<Handle> handle_;
};

} // namespace auricle::hdf5
