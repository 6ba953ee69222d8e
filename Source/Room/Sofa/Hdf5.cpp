#include "Room/Sofa/Hdf5.h"

#include "Base/Buffers.h"
#include "Base/System/File.h"
#include "Room/Sofa/Chunks.h"
#include "Room/Sofa/TextAttribute.h"

#include <algorithm>
#include <mutex>
#include <optional>
#include <set>
#include <utility>

namespace auricle::hdf5 {
namespace {

constexpr double mostWholeValues = 4e6;

/// Holds the library, which is not thread-safe. Its global settings go back afterwards, since the host may
/// use it too.
class LibraryLock {
public:
    LibraryLock() : lock_(mutex()) {
        H5Eget_auto2(H5E_DEFAULT, &printer_, &printerData_);
        H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
        H5PLget_loading_state(&plugins_);
        H5PLset_loading_state(0);
    }
    LibraryLock(const LibraryLock&) = delete;
    LibraryLock& operator=(const LibraryLock&) = delete;
    ~LibraryLock() {
        H5PLset_loading_state(plugins_);
        H5Eset_auto2(H5E_DEFAULT, printer_, printerData_);
    }

private:
    static std::mutex& mutex() {
        static std::mutex one;
        return one;
    }

    std::scoped_lock<std::mutex> lock_;
    H5E_auto2_t printer_ = nullptr;
    void* printerData_ = nullptr;
    unsigned plugins_ = 0;
};

/// Steps to the next index of a grid from `first` up to `end`, last axis fastest. False after the last.
bool advance(Sizes& index, const Sizes& first, const Sizes& end, const Sizes& step) {
    for (std::size_t axis = index.size(); axis-- > 0;) {
        index[axis] += step[axis];
        if (index[axis] < end[axis])
            return true;
        index[axis] = first[axis];
    }
    return false;
}

/// A block of a variable's values, last axis fastest.
template <typename Value>
struct Box {
    Sizes start;
    Value* values;
};

/// Copies what a chunk and a box have in common, in runs along the box's last axis of any length.
template <typename Value>
void copyShared(const Box<const double>& from, const Sizes& chunk, const Box<Value>& to, const Sizes& count) {
    const std::size_t rank = count.size();
    Sizes first(rank);
    Sizes end(rank);
    std::size_t along = rank - 1;
    for (std::size_t axis = 0; axis < rank; ++axis) {
        first[axis] = std::max(from.start[axis], to.start[axis]);
        end[axis] = std::min(from.start[axis] + chunk[axis], to.start[axis] + count[axis]);
        along = count[axis] > 1 ? axis : along;
    }
    Sizes step(rank, 1);
    step[along] = end[along] - first[along];
    hsize_t stride = 1;
    for (std::size_t axis = along + 1; axis < rank; ++axis)
        stride *= chunk[axis];

    Sizes index = first;
    do {
        hsize_t source = 0;
        hsize_t target = 0;
        for (std::size_t axis = 0; axis < rank; ++axis) {
            source = source * chunk[axis] + (index[axis] - from.start[axis]);
            target = target * count[axis] + (index[axis] - to.start[axis]);
        }
        for (hsize_t i = 0; i < step[along]; ++i)
            to.values[target + i] = static_cast<Value>(from.values[source + i * stride]);
    } while (advance(index, first, end, step));
}

/// Fills boxes of one size. Along an axis where that is more than 1, they span the variable.
template <typename Value>
void readBoxes(const Variable& variable, Chunks& chunks, const std::vector<Box<Value>>& boxes,
               const Sizes& count) {
    std::map<Sizes, std::vector<Box<Value>>> byFirstChunk;
    for (const Box<Value>& box : boxes) {
        if (variable.chunk.empty()) {
            const hid_t type = std::is_same_v<Value, float> ? H5T_NATIVE_FLOAT : H5T_NATIVE_DOUBLE;
            variable.read(box.start, count, type, count, box.values);
            continue;
        }
        Sizes origin = box.start;
        for (std::size_t axis = 0; axis < origin.size(); ++axis)
            origin[axis] -= origin[axis] % variable.chunk[axis];
        byFirstChunk[origin].push_back(box);
    }
    for (const auto& [first, sharing] : byFirstChunk) {
        Sizes end = first;
        std::transform(end.begin(), end.end(), count.begin(), end.begin(), std::plus());
        Sizes origin = first;
        do {
            const Box<const double> chunk{origin, chunks.at(variable, origin).data()};
            for (const Box<Value>& box : sharing)
                copyShared(chunk, variable.chunk, box, count);
        } while (advance(origin, first, end, variable.chunk));
    }
    chunks.rest();
}

} // namespace

/// An open file. HDF5 hands a second opener of a file what it has cached for the first, so a file that was
/// saved over in place must be closed everywhere before it is opened again. Use only during a LibraryLock.
class File::Handle {
public:
    explicit Handle(const std::filesystem::path& path) : path_(path) {
        for (Handle* other : all())
            other->closeIfChanged();

        const Id access(H5Pcreate(H5P_FILE_ACCESS));
        H5Pset_fapl_sec2(access);
        // A lock would keep other programs from saving over a room that is in use.
        H5Pset_file_locking(access, false, true);
        id_.emplace(H5Fopen(utf8Of(path).c_str(), H5F_ACC_RDONLY, access));
        void* descriptor = nullptr;
        if (H5Fget_vfd_handle(*id_, H5P_DEFAULT, &descriptor) < 0)
            throw FileError(path, "this SOFA file is truncated or damaged; copy or download it again");
        descriptor_ = *static_cast<int*>(descriptor);
        opened_ = pathOfBorrowed(descriptor_);
        stamp_ = stampNow();
        all().insert(this);
    }
    ~Handle() { all().erase(this); }

    hid_t id() {
        closeIfChanged();
        if (!id_)
            throw FileError(path_, "the file has changed since it was opened; open it again");
        return *id_;
    }

    [[nodiscard]] int descriptor() const noexcept { return descriptor_; }
    [[nodiscard]] Chunks& chunksOf(const std::string& variable) { return chunks_[variable]; }

private:
    using Stamp = std::pair<std::uintmax_t, std::filesystem::file_time_type>;

    static std::set<Handle*>& all() {
        static auto& handles = *new std::set<Handle*>; // Never destroyed, as a static RoomFile may go later.
        return handles;
    }

    [[nodiscard]] Stamp stampNow() const {
        std::error_code ignored;
        return {file_size(opened_, ignored), last_write_time(opened_, ignored)};
    }

    void closeIfChanged() {
        if (id_ && stampNow() != stamp_)
            id_.reset();
    }

    const std::filesystem::path& path_;
    std::optional<Id> id_;
    std::filesystem::path opened_;
    Stamp stamp_;
    int descriptor_ = -1;
    std::map<std::string, Chunks> chunks_;
};

File::File(std::filesystem::path path) : path_(std::move(path)) {
    const LibraryLock lock;
    handle_ = std::make_unique<Handle>(path_);
}

File::~File() {
    const LibraryLock lock;
    handle_.reset();
}

bool File::has(const std::string& variable) const {
    const LibraryLock lock;
    const hid_t file = handle_->id();
    return H5Lexists(file, variable.c_str(), H5P_DEFAULT) > 0;
}

std::string File::attribute(const std::string& variable, const std::string& name) const {
    const LibraryLock lock;
    const hid_t file = handle_->id();
    const char* owner = variable == "/" ? "/" : checkedName(path_, file, variable);
    const htri_t exists = H5Aexists_by_name(file, owner, name.c_str(), H5P_DEFAULT);
    if (exists < 0)
        damaged(path_, name);
    if (exists == 0)
        return {};
    const Id opened(H5Aopen_by_name(file, owner, name.c_str(), H5P_DEFAULT, H5P_DEFAULT));
    const std::optional<std::string> text = textOf(opened, file, handle_->descriptor());
    if (!text)
        damaged(path_, name);
    return *text;
}

Extent File::shape(const std::string& variable) const {
    const LibraryLock lock;
    const hid_t file = handle_->id();
    const Variable known(path_, file, variable);
    return {known.shape.begin(), known.shape.end()};
}

Array File::read(const std::string& variable) const {
    const LibraryLock lock;
    const hid_t file = handle_->id();
    const Variable known(path_, file, variable);
    const double count = product(known.shape);
    known.checkCouldHold(count);
    if (count > mostWholeValues)
        throw FileError(path_, variable + " is too large; save fewer measurements");

    Array array{{known.shape.begin(), known.shape.end()},
                std::vector<double>(static_cast<std::size_t>(count))};
    Chunks chunks;
    readBoxes<double>(known, chunks, {{Sizes(known.shape.size()), array.values.data()}}, known.shape);
    return array;
}

std::vector<std::vector<float>> File::readRows(const std::string& variable, std::size_t axis,
                                               std::span<const Extent> starts) const {
    const LibraryLock lock;
    const hid_t file = handle_->id();
    const Variable known(path_, file, variable);
    const hsize_t length = known.shape.at(axis);
    known.checkCouldHold(static_cast<double>(length));

    std::vector<std::vector<float>> rows;
    std::vector<Box<float>> boxes;
    rows.reserve(starts.size());
    for (const Extent& start : starts) {
        boxes.push_back({{start.begin(), start.end()}, rows.emplace_back(buffers::silence(length)).data()});
        boxes.back().start[axis] = 0;
    }
    Sizes count(known.shape.size(), 1);
    count[axis] = length;
    readBoxes(known, handle_->chunksOf(variable), boxes, count);
    handle_->id(); // A file that was cut short meanwhile has read as silence.
    return rows;
}

} // namespace auricle::hdf5
