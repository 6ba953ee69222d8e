// cgauss: the command line.
#include "Commands.h"

#include <cstdio>
#include <exception>
#include <map>

#include <CLI/CLI.hpp>

namespace {

using namespace cgauss;
using namespace cgauss::tool;

/// An option that takes one of a few words. CLI11's own would show the enumerators' numbers too.
template <typename Value>
void addChoice(CLI::App& command, const std::string& name, Value& value,
               const std::map<std::string, Value>& choices, const std::string& help) {
    // Each transform goes in front of the one before, so the word is checked first.
    command.add_option(name, value, help)
        ->type_name("WORD")
        ->transform(CLI::Transformer(choices).description(""))
        ->transform(CLI::IsMember(choices));
}

void addBlur(CLI::App& app, BlurRequest& request) {
    CLI::App& command = *app.add_subcommand("blur", "Give a picture the bokeh of a lens");
    command.add_option("IN", request.in, "A PNG or PFM picture")->required();
    command.add_option("OUT", request.out, "The result; its name ends in .png or .pfm")->required();
    command.add_option("--radius", request.radius, "The radius of the disc's pass band, in pixels")
        ->required()
        ->check(CLI::Number); // CLI11 would read an empty word as 0.
    command.add_option("--radius-y", request.radiusY, "Another radius for the vertical axis")
        ->check(CLI::Number);
    auto* components =
        command.add_option("--components", request.components, "1 to 8; more make a flatter disc")
            ->capture_default_str();
    auto* file = command
                     .add_option("--kernel", request.kernelFile,
                                 "Use the kernel in this file from `cgauss design --json`")
                     ->excludes(components);
    command.add_flag("--gaussian", request.gaussian, "Use a Gaussian whose standard deviation is the radius")
        ->excludes(components)
        ->excludes(file);
    addChoice(command, "--border", request.options.border,
              {{"reflect", Border::reflect},
               {"clamp", Border::clamp},
               {"zero", Border::zero},
               {"wrap", Border::wrap}},
              "What lies beyond the edges; reflect by default");
    command.add_flag("--fast", request.fast, "At large radii, allow an error up to the kernel's ripple");
    command
        .add_option("--threads", request.options.threads, "One per core by default; the result is the same")
        ->check(CLI::Range(0, 1024));
    command.callback([&request] { runBlur(request); });
}

void addDesign(CLI::App& app, DesignRequest& request) {
    CLI::App& command = *app.add_subcommand("design", "Find the components of a circular kernel");
    command.add_option("--components", request.options.components, "How many complex Gaussians")
        ->capture_default_str();
    command.add_option("--transition", request.transition, "The width of an edge, in radii")
        ->capture_default_str();
    command
        .add_option("--profile", request.profile,
                    "disc, ring, soft-disc, or a text file with lines of \"r value\"")
        ->capture_default_str();
    command.add_option("--inner", request.inner, "A ring's inner radius; 0.7 by default");
    addChoice(command, "--method", request.options.method,
              {{"equiripple", Method::equiripple}, {"fourier", Method::fourier}},
              "fourier keeps to harmonics under one envelope; equiripple by default");
    command.add_option("--max-weight", request.options.maxWeight, "A bound on each component's hypot(A, B)")
        ->capture_default_str();
    command.add_flag("--json", request.json, "Print JSON");
    command.callback([&request] { runDesign(request); });
}

} // namespace

int main(int argc, char** argv) try {
    CLI::App app("Circular convolution by complex Gaussians, after Olli Niemitalo.", "cgauss");
    app.set_version_flag("--version", "cgauss " CGAUSS_VERSION);
    app.require_subcommand(1);
    BlurRequest blur;
    DesignRequest design;
    addBlur(app, blur);
    addDesign(app, design);
    CLI11_PARSE(app, argc, argv);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "cgauss: %s\n", error.what());
    return 1;
}
