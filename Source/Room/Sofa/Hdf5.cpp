#include "Room/Sofa/Hdf5.h"

#include "Room/Error.h"

#include <algorithm>
#include <mutex>
#include <numeric>
#include <optional>
#include <set>
#include <utility>

#include <hdf5.h>

namespace auricle::hdf5 {
namespace {

/// Deflate cannot shrink anything further than this.
constexpr double bestCompression = 1100.0;
constexpr double largestChunkBytes = 1 << 30;
constexpr double mostWholeValues = 4e6;

/// Our turn with the library. Its global settings go back afterwards, since the host may use it too.
class Turn {
public:
    Turn() : lock_(mutex()) {
        H5Eget_auto2(H5E_DEFAULT, &printer_, &printerData_);
        H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
        H5PLget_loading_state(&plugins_);
        H5PLset_loading_state(0);
    }
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;
    ~Turn() {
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

/// Owns an identifier of any kind. HDF5 answers an invalid one with an error, so checks can come late.
class Id {
public:
    explicit Id(hid_t id) : id_(id) {}
    Id(const Id&) = delete;
    Id& operator=(const Id&) = delete;
    ~Id() {
        if (id_ >= 0)
            H5Idec_ref(id_);
    }
    operator hid_t() const noexcept { return id_; }

private:
    hid_t id_;
};

[[noreturn]] void damaged(const std::filesystem::path& file, const std::string& variable) {
    throw FileError(file, "the file is damaged: cannot read " + variable + "; copy or download it again");
}

[[noreturn]] void notSelfContained(const std::filesystem::path& file, const std::string& variable) {
    throw FileError(file, variable + " is a link or is stored externally, which is never followed; save the "
                                     "data into one SOFA file");
}

/// The name, once it is known to stand for something inside the file.
const char* checked(const std::filesystem::path& path, hid_t file, const std::string& variable) {
    H5L_info_t link{};
    if (H5Lget_info(file, variable.c_str(), &link, H5P_DEFAULT) < 0)
        throw FileError(path, "it has no " + variable +
                                  ", so it is damaged or not a SOFA file of impulse responses");
    if (link.type != H5L_TYPE_HARD)
        notSelfContained(path, variable);
    return variable.c_str();
}

double product(const std::vector<hsize_t>& sizes) {
    return std::accumulate(sizes.begin(), sizes.end(), 1.0,
                           [](double all, hsize_t size) { return all * static_cast<double>(size); });
}

/// What is known of a numeric variable that is safe to read.
class Variable {
public:
    Variable(const std::filesystem::path& path, hid_t file, const std::string& name)
        : path_(path), name_(name) {
        const Id data(H5Dopen2(file, checked(path, file, name), H5P_DEFAULT));
        const Id creation(H5Dget_create_plist(data));
        const H5D_layout_t layout = H5Pget_layout(creation);
        if (layout == H5D_VIRTUAL || H5Pget_external_count(creation) > 0)
            notSelfContained(path, name);
        checkFilters(creation);

        const Id type(H5Dget_type(data));
        const Id space(H5Dget_space(data));
        const int rank = H5Sget_simple_extent_ndims(space);
        valueBytes = static_cast<double>(H5Tget_size(type));
        hsize_t fileBytes = 0;
        if (rank < 0 || !isPlainNumber(type) || H5Sget_simple_extent_type(space) == H5S_NULL ||
            H5Fget_filesize(file, &fileBytes) < 0)
            damaged(path, name);
        fileBytes_ = static_cast<double>(fileBytes);

        shape.resize(static_cast<std::size_t>(rank));
        H5Sget_simple_extent_dims(space, shape.data(), nullptr);
        if (product(shape) == 0.0)
            throw FileError(path, name + " is empty; export the file again");
        if (layout == H5D_CHUNKED)
            readChunking(creation, rank);
        else if (product(shape) * valueBytes > static_cast<double>(H5Dget_storage_size(data)) ||
                 product(shape) * valueBytes > fileBytes_)
            claimsTooMuch();
    }

    void checkCouldHold(double values) const {
        if (values * valueBytes > bestCompression * fileBytes_)
            claimsTooMuch();
    }

    std::vector<hsize_t> shape;
    std::vector<hsize_t> chunk; ///< Empty unless it is stored in chunks.
    double valueBytes = 0.0;

private:
    /// HDF5 trusts the bit positions in a number's type, and converts a damaged one out of bounds.
    static bool isPlainNumber(hid_t type) {
        const std::initializer_list<hid_t> plain{
            H5T_IEEE_F64LE, H5T_IEEE_F64BE, H5T_IEEE_F32LE, H5T_IEEE_F32BE, H5T_STD_I64LE, H5T_STD_I32LE,
            H5T_STD_I16LE,  H5T_STD_I8LE,   H5T_STD_U64LE,  H5T_STD_U32LE,  H5T_STD_U16LE, H5T_STD_U8LE};
        return std::any_of(plain.begin(), plain.end(),
                           [=](hid_t known) { return H5Tequal(type, known) > 0; });
    }

    [[noreturn]] void claimsTooMuch() const {
        throw FileError(path_, name_ + " claims more data than the file holds; export or download it again");
    }

    void checkFilters(hid_t creation) const {
        for (int i = 0; i < H5Pget_nfilters(creation); ++i) {
            const H5Z_filter_t filter = H5Pget_filter2(creation, static_cast<unsigned>(i), nullptr, nullptr,
                                                       nullptr, 0, nullptr, nullptr);
            if (filter != H5Z_FILTER_DEFLATE && filter != H5Z_FILTER_SHUFFLE &&
                filter != H5Z_FILTER_FLETCHER32)
                throw FileError(path_,
                                name_ + " is packed with HDF5 filter " + std::to_string(filter) +
                                    ", and plugins are never loaded; repack it with h5repack -f GZIP=4");
        }
    }

    void readChunking(hid_t creation, int rank) {
        chunk.resize(shape.size());
        if (H5Pget_chunk(creation, rank, chunk.data()) != rank || product(chunk) == 0.0)
            damaged(path_, name_);
        if (product(chunk) * valueBytes > largestChunkBytes)
            throw FileError(path_, name_ + " is stored in chunks of more than 1 GB; repack it with h5repack");
        checkCouldHold(product(chunk));
    }

    const std::filesystem::path& path_;
    const std::string& name_;
    double fileBytes_ = 0.0;
};

std::string readText(hid_t attribute) {
    const Id type(H5Aget_type(attribute));
    const Id space(H5Aget_space(attribute));
    if (H5Tget_class(type) != H5T_STRING || H5Sget_simple_extent_npoints(space) != 1)
        return {};

    std::string text;
    if (H5Tis_variable_str(type) > 0) {
        char* allocated = nullptr;
        if (H5Aread(attribute, type, static_cast<void*>(&allocated)) >= 0 && allocated != nullptr)
            text = allocated;
        H5free_memory(allocated);
    } else if (const std::size_t bytes = H5Tget_size(type); bytes <= 65536) {
        text.resize(bytes);
        H5Aread(attribute, type, text.data());
    }
    text.resize(std::min(text.find('\0'), text.size()));
    text.resize(text.find_last_not_of(' ') + 1);
    return text;
}

} // namespace

/// An open file. HDF5 hands a second opener of a file what it has cached for the first, so a file that was
/// saved over in place must be closed everywhere before it is opened again. Use only during a Turn.
class File::Handle {
public:
    explicit Handle(const std::filesystem::path& path) : path_(path) {
        for (Handle* other : all())
            other->closeIfChanged();

        const Id access(H5Pcreate(H5P_FILE_ACCESS));
        H5Pset_fapl_sec2(access);
        // A lock would keep other programs from saving over a room that is in use.
        H5Pset_file_locking(access, false, true);
        id_.emplace(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access));
        void* descriptor = nullptr;
        if (H5Fget_vfd_handle(*id_, H5P_DEFAULT, &descriptor) < 0)
            throw FileError(path, "this SOFA file is truncated or damaged; copy or download it again");
        opened_ = "/dev/fd/" + std::to_string(*static_cast<int*>(descriptor));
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
};

File::File(std::filesystem::path path) : path_(std::move(path)) {
    const Turn turn;
    handle_ = std::make_unique<Handle>(path_);
}

File::~File() {
    const Turn turn;
    handle_.reset();
}

bool File::has(const std::string& variable) const {
    const Turn turn;
    const hid_t file = handle_->id();
    return H5Lexists(file, variable.c_str(), H5P_DEFAULT) > 0;
}

std::string File::attribute(const std::string& variable, const std::string& name) const {
    const Turn turn;
    const hid_t file = handle_->id();
    const char* owner = variable == "/" ? "/" : checked(path_, file, variable);
    const htri_t exists = H5Aexists_by_name(file, owner, name.c_str(), H5P_DEFAULT);
    if (exists < 0)
        damaged(path_, name);
    return exists == 0 ? ""
                       : readText(Id(H5Aopen_by_name(file, owner, name.c_str(), H5P_DEFAULT, H5P_DEFAULT)));
}

Extent File::shape(const std::string& variable) const {
    const Turn turn;
    const hid_t file = handle_->id();
    const Variable known(path_, file, variable);
    return {known.shape.begin(), known.shape.end()};
}

Array File::read(const std::string& variable) const {
    const Turn turn;
    const hid_t file = handle_->id();
    const Variable known(path_, file, variable);
    const double count = product(known.shape);
    known.checkCouldHold(count);
    if (count > mostWholeValues)
        throw FileError(path_, variable + " is too large; save fewer measurements");

    Array array{{known.shape.begin(), known.shape.end()},
                std::vector<double>(static_cast<std::size_t>(count))};
    const Id data(H5Dopen2(file, variable.c_str(), H5P_DEFAULT));
    if (H5Dread(data, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, array.values.data()) < 0)
        damaged(path_, variable);
    return array;
}

std::vector<std::vector<float>> File::readRows(const std::string& variable, std::size_t axis,
                                               std::span<const Extent> starts) const {
    const Turn turn;
    const hid_t file = handle_->id();
    const Variable known(path_, file, variable);
    const hsize_t length = known.shape.at(axis);
    known.checkCouldHold(static_cast<double>(length));

    // Rows are read a stretch at a time, and those that share chunks one after another, through a cache
    // that holds just the chunks of one stretch.
    std::vector<std::size_t> order(starts.size());
    std::iota(order.begin(), order.end(), 0);
    hsize_t stretch = length;
    const Id access(H5Pcreate(H5P_DATASET_ACCESS));
    if (!known.chunk.empty()) {
        const double chunkBytes = product(known.chunk) * known.valueBytes;
        const auto chunks = static_cast<hsize_t>(std::clamp(4e6 / chunkBytes, 1.0, 256.0));
        stretch = chunks * known.chunk[axis];
        H5Pset_chunk_cache(access, 10007, chunks * static_cast<std::size_t>(chunkBytes), 0.0);
        const auto chunkOf = [&](std::size_t row) {
            Extent index = starts[row];
            for (std::size_t i = 0; i < index.size(); ++i)
                index[i] /= known.chunk[i];
            return index;
        };
        std::sort(order.begin(), order.end(), [&](auto a, auto b) { return chunkOf(a) < chunkOf(b); });
    }

    const Id data(H5Dopen2(file, variable.c_str(), access));
    const Id space(H5Dget_space(data));
    std::vector<std::vector<float>> rows(starts.size());
    for (auto& row : rows)
        row.resize(length);
    for (hsize_t done = 0; done < length; done += stretch) {
        std::vector<hsize_t> count(known.shape.size(), 1);
        count[axis] = std::min(stretch, length - done);
        const Id memory(H5Screate_simple(static_cast<int>(count.size()), count.data(), nullptr));
        for (const std::size_t row : order) {
            std::vector<hsize_t> start(starts[row].begin(), starts[row].end());
            start[axis] = done;
            if (H5Sselect_hyperslab(space, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr) <
                    0 ||
                H5Dread(data, H5T_NATIVE_FLOAT, memory, space, H5P_DEFAULT, rows[row].data() + done) < 0)
                damaged(path_, variable);
        }
    }
    return rows;
}

} // namespace auricle::hdf5
