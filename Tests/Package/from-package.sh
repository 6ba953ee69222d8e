#!/usr/bin/env bash
# Scripts/test-clean runs this in a minimal Debian that has the package, and no checkout.
set -euxo pipefail
add() { apt-get install -y -qq --no-install-recommends "$@" >/dev/null; }

# First with nothing but what the package depends on.
apt-get update -qq
add ./auricle.deb
auricle sweep sweep.wav --seconds 1
auricle render sweep.wav wet.wav --room studio
auricle analyze church --png report.png
cgauss blur report.png blurred.png --radius 8
for file in /usr/bin/auricle-app $(dpkg -L auricle | grep '\.so$'); do
    [[ $(ldd "$file") != *"not found"* ]]
done

add xauth x11-utils xvfb
xvfb-run bash -ec 'auricle-app & sleep 5; xwininfo -root -tree | grep "\"Auricle\")"; kill $!'

add g++ pkg-config
read -ra flags < <(pkg-config --cflags --libs cgauss)
g++ Example.cpp "${flags[@]}" -o example
./example

# Ardour has to find both plugins in the folders that it searches by itself. Without its window it does not scan
# a VST3 that it finds there, so its scanner is run first.
add ardour
install -D signal.lua .config/ardour7/scripts/signal.lua
export DISPLAY=none
LD_LIBRARY_PATH=/usr/lib/ardour7 /usr/lib/ardour7/ardour-vst3-scanner -f /usr/lib/vst3/Auricle.vst3
timeout 120 ardour7-lua project.lua create /root/vst3 VST3
timeout 120 ardour7-lua project.lua create /root/lv2 LV2

installed=$(dpkg -L auricle | grep -i 'auricle\|cgauss')
apt-get remove -y -qq auricle >/dev/null
for file in $installed; do
    [[ ! -e $file ]]
done
