// Fuzzes the interpretation of SOFA: the input decides the shapes, attributes and values of a file that is
// sound as HDF5. The bytes of HDF5 itself are that library's to parse.
#include "Room/Fixtures.h"
#include "Room/Fuzz/Choices.h"
#include "Room/Fuzz/Exercise.h"
#include "Support/TestFiles.h"

using namespace auricle::test;

namespace {

void reshape(Sofa::Variable& variable, Choices& choices, std::uint64_t measurements, std::uint64_t emitters) {
    variable.shape.resize(choices.below(6));
    double count = 1.0;
    for (std::uint64_t& size : variable.shape) {
        size = choices.among<std::uint64_t>({measurements, 3, 1, 2, emitters, 0, 16});
        count *= static_cast<double>(size);
    }
    variable.values.resize(count <= 4096.0 ? static_cast<std::size_t>(count) : 0, 1.0);
    variable.chunk.clear();
    if (count > 0.0 && choices.below(2) == 1)
        for (const std::uint64_t size : variable.shape)
            variable.chunk.push_back(1 + choices.below(size));
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's entry point
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const Scratch scratch;
    Choices choices({data, size});
    const std::size_t measurements = 1 + choices.below(6);
    const std::string type = choices.among({"FIR", "FIRE", "FIR-E"});
    const std::size_t emitters = type == "FIR" ? 1 : 1 + choices.below(4);
    Sofa sofa = taggedSofa(choices.among({"", "MultiSpeakerBRIR", "\xff\n"}), type, measurements, emitters);
    sofa.variableLengthStrings = choices.below(2) == 1;
    sofa.attributes["DataType"] = choices.among({type.c_str(), "FIRE", "FIR-E", "", "TF"});

    while (choices.left()) {
        const std::string name = choices.among({"SourcePosition", "ListenerView", "EmitterPosition",
                                                "ListenerPosition", "ListenerUp", "SourceView", "SourceUp",
                                                "Data.Delay", "Data.IR", "Data.SamplingRate"});
        const std::size_t rows = name == "EmitterPosition" ? emitters : measurements;
        Sofa::Variable& variable =
            sofa.variables.try_emplace(name, spherical(std::vector(3 * rows, 1.0))).first->second;
        const std::size_t action = choices.below(8);
        if (action == 0)
            reshape(variable, choices, measurements, emitters);
        else if (action == 1)
            variable.attributes["Type"] = choices.among({"", "cartesian", "Spherical ", "other"});
        else if (action == 2)
            sofa.variables.erase(name);
        else if (action == 3)
            variable.values.assign(variable.values.size(), choices.number());
        else if (!variable.values.empty())
            variable.values[choices.below(variable.values.size())] = choices.number();
    }
    std::filesystem::remove(scratch / "room"); // Some file systems flush a file that is overwritten.
    exercise(sofa.save(scratch / "room"), size);
    return 0;
}
