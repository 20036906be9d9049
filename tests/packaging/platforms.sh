#!/usr/bin/env bash
# platforms.sh [PLATFORM...] checks these platforms, or all:
#
#   aarch64  64-bit ARM Linux, under qemu
#   ucrt     Windows with its present C runtime, under Wine
#   msvcrt   Windows with the old one
#   i686     32-bit x86 Linux, under qemu
#   macos    macOS 11 on ARM, which is only linked
#   wheels   what python.sh checks
#
# Each that can be run must pass the checks of tests/platforms, and find the labels of x86-64.
set -euo pipefail
if [[ -n ${LABELPROP_DATA_DIR:-} ]]; then
  LABELPROP_DATA_DIR=$(cd "$LABELPROP_DATA_DIR" && pwd)
fi
# shellcheck source=tests/packaging/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

builds=$root/build/platforms
mkdir -p "$builds/boost"
ln -sfn /usr/include/boost "$builds/boost/boost"

# Real networks, with weights and without.
networks=()
for name in karate lesmis-weighted football netscience; do
  if [[ -f ${LABELPROP_DATA_DIR:-}/networks/$name.edges ]]; then
    networks+=("$name.edges")
    cp "$LABELPROP_DATA_DIR/networks/$name.edges" .
  else
    echo "SKIPPED: the network $name, since LABELPROP_DATA_DIR does not have it."
  fi
done

# build_for NAME TARGET FLAG... builds a target of tests/platforms.
build_for() {
  quietly cmake -S "$root/tests/platforms" -B "$builds/$1" -G Ninja -DCMAKE_BUILD_TYPE=Release \
    -DBOOST="$builds/boost" "${@:3}"
  quietly cmake --build "$builds/$1" --target "$2"
}

# check NAME SYSTEM COMPILER RUNNER: COMPILER is the path of a g++.
check() {
  local suffix=
  [[ $2 != Windows ]] || suffix=.exe
  build_for "$1" all -DCMAKE_SYSTEM_NAME="$2" -DCMAKE_CXX_COMPILER="$3" -DCMAKE_C_COMPILER="${3/g++/gcc}" \
    -DCMAKE_EXE_LINKER_FLAGS=-static -DLABELPROP_ONE_UNIT=ON
  quietly "$4" "$builds/$1/checks$suffix" --report_level=short
  echo "$1: $(grep -o '[0-9]* test cases out of [0-9]* passed' log)"
  if [[ ! -f expected ]]; then
    # With OpenMP, a compiler cache has the engine from the tests' build.
    build_for x86-64 results -DLABELPROP_OPENMP=AUTO
    "$builds/x86-64/results" "${networks[@]}" >expected
  fi
  "$4" "$builds/$1/results$suffix" "${networks[@]}" | tr -d '\r' >found
  diff expected found || { echo "FAILED: these labels differ between x86-64 and $1." && exit 1; }
  echo "$1: all $(wc -l <found) digests of labels are those of x86-64"
}

# under_qemu NAME PROCESSOR
under_qemu() {
  local qemu=usr/bin/qemu-$2-static
  install_packages "g++-$1-linux-gnu"
  if [[ ! -x $builds/$qemu ]]; then
    # Installed, it would register with the kernel.
    quietly apt-get download qemu-user-static
    dpkg-deb --fsys-tarfile qemu-user-static*.deb | tar -C "$builds" -x "./$qemu"
  fi
  check "$1" Linux "$1-linux-gnu-g++" "$builds/$qemu"
}

# under_wine NAME COMPILER
under_wine() {
  install_packages wine64
  export WINEPREFIX=$builds/wine WINEDEBUG=-all
  check "$1" Windows "$2" /usr/lib/wine/wine64
  /usr/lib/wine/wineserver64 --kill || true # It may have ended by itself.
}

check_aarch64() { under_qemu aarch64 aarch64; }
check_i686() { under_qemu i686 i386; }

check_ucrt() {
  has_micromamba "Windows with the UCRT" || return 0
  conda_packages ucrt gxx_impl_win-64=15
  under_wine ucrt "$root/build/conda/ucrt/bin/x86_64-w64-mingw32-g++"
}

check_msvcrt() {
  install_packages g++-mingw-w64-x86-64-posix
  under_wine msvcrt x86_64-w64-mingw32-g++-posix
}

check_macos() {
  install_python_packages zig tests/platforms/requirements.txt
  local zig
  zig=$(echo "$root"/build/zig/lib/python*/site-packages/ziglang/zig)
  copy_readme_program
  join_engine
  # Zig brings its own libc++. With the annotations, it refuses what Apple's of macOS 11 lacks.
  local compile=("$zig" c++ -target aarch64-macos.11.0 -O0 -g0 -w -fno-sanitize=undefined
    -U_LIBCPP_HAS_VENDOR_AVAILABILITY_ANNOTATIONS -D_LIBCPP_HAS_VENDOR_AVAILABILITY_ANNOTATIONS=1
    -std=c++20 -I"$root"/core/{include,src} -I"$root/bgl_adapter/include" -isystem "$builds/boost")
  printf '#include <charconv>\nvoid f(char* text) { std::to_chars(text, text + 9, 0.5); }\n' >too_new.cpp
  expect "introduced in macOS 13" "${compile[@]}" -c too_new.cpp
  quietly "${compile[@]}" -D_LIBCPP_ENABLE_CXX17_REMOVED_UNARY_BINARY_FUNCTION readme.cpp engine.cpp -o all
  expect "Mach-O 64-bit arm64 executable" file all
  echo "macos: the library and the README's program link"
  echo "SKIPPED: running on macOS, since nothing here emulates it."
}

check_wheels() { "$root/tests/packaging/python.sh"; }

all=(aarch64 ucrt msvcrt i686 macos wheels)
(($# > 0)) || set -- "${all[@]}"
for platform in "$@"; do
  [[ " ${all[*]} " == *" $platform "* ]] || { echo "There is no platform '$platform'. There are: ${all[*]}." && exit 2; }
done
install_packages file
for platform in "${all[@]}"; do
  if [[ " $* " == *" $platform "* ]]; then
    "check_$platform"
  else
    echo "SKIPPED: $platform, since the arguments do not name it."
  fi
done
