# shellcheck shell=bash
# What the scripts share: installing packages, and building. Source it; it changes to the top of the checkout.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

# shellcheck disable=SC2034
{
    build_packages=(gcc libc6-dev make cmake libvulkan-dev spirv-headers libcjson-dev libxxhash-dev libdw-dev libiberty-dev)
    demo_packages=(glslang-tools mesa-vulkan-drivers)
    test_packages=(libcmocka-dev libxcb1-dev python3 xvfb xauth chromium chromium-common chromium-sandbox vulkan-tools
        vkd3d-demos g++ git dpkg-dev file gdb wine wine64 qml-qt6 qt6-qpa-plugins qml6-module-qtquick
        qml6-module-qtquick-window qml6-module-qtqml-workerscript gstreamer1.0-tools gstreamer1.0-plugins-base
        gstreamer1.0-plugins-bad glmark2-x11 libgl1-mesa-dri ninja-build lintian vulkan-validationlayers
        spirv-cross spirv-tools)
}

# install_packages PACKAGE...
# With apt, installs those that are missing. Elsewhere it names them, and CMake then says which it cannot find.
install_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "This system has no apt. It needs the equivalents of these Debian packages: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "These packages are missing, and there is no sudo to install them: ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}"
    "${as_root[@]}" apt-get -qq update
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends "${missing[@]}" >/dev/null
}

# build FOLDER [CMAKE_OPTION]... [-- TARGET...]
build() {
    local folder=$1 options=()
    shift
    while (($#)) && [[ $1 != -- ]]; do
        options+=("$1")
        shift
    done
    echo "Building in $folder"
    cmake -S . -B "$folder" --log-level=WARNING "${options[@]}" >/dev/null
    cmake --build "$folder" --parallel "$(nproc)" ${1:+--target "${@:2}"} >"$folder/build.log" || {
        tail -n 40 "$folder/build.log" >&2
        return 1
    }
}
