name: Build

on: [push, pull_request]

jobs:
  linux:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y ca-certificates git
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run

  macos:
    runs-on: macos-15
    steps:
      - uses: actions/checkout@v4
      - uses: cachix/install-nix-action@v31
        with:
          nix_path: nixpkgs=channel:nixos-unstable
      # Homebrew has neither JUCE nor KissFFT.
      - name: Install the packages
        run: |
          brew install cairo catch2 ccache cli11 eigen fftw hdf5 highway libdeflate libebur128 liblo libmysofa \
            libogg libpng libsndfile libsoxr libvorbis mpg123 ninja nlohmann-json opusfile pkgconf
          prefixes=$(nix-build '<nixpkgs>' --no-out-link -A juce -A kissfftFloat.all | paste -sd: -)
          echo "CMAKE_PREFIX_PATH=$prefixes" >> "$GITHUB_ENV"
      - name: Build
        run: |
          cmake --preset release -DAURICLE_BENCHMARKS=OFF
          cmake --build --preset release
      - name: Test
        run: ctest --preset release --parallel 3
      - name: Validate the Audio Unit
        run: |
          mkdir -p ~/Library/Audio/Plug-Ins/Components
          cp -R build/plugins/Auricle.component ~/Library/Audio/Plug-Ins/Components/
          codesign --force --sign - ~/Library/Audio/Plug-Ins/Components/Auricle.component
          auval -strict -v aufx Aurv Aurc
