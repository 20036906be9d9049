#!/usr/bin/env bash
# Makes the Conan package with the system's Boost, and builds a user's project on it.
set -euo pipefail
# shellcheck source=tests/packaging/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

install_python_packages conan tests/packaging/requirements.txt
export PATH=$root/build/conan/bin:$PATH CONAN_HOME=$work/home
settings=(-s compiler.cppstd=17 -s build_type=Debug -o 'labelprop/*:system_boost=True' --no-remote)
version=$(grep -oP 'LABELPROP_VERSION "\K[^"]+' "$root/core/include/labelprop/version.hpp")
expect "\"version\": \"$version\"" cat "$root/cmake/vcpkg/vcpkg.json"

quietly conan profile detect
quietly conan create "$root/cmake" "${settings[@]}" \
  -c 'tools.cmake.cmaketoolchain:extra_variables={"LABELPROP_ONE_UNIT": {"value": "ON", "cache": True, "type": "BOOL"}}'
quietly conan install --requires "labelprop/$version" -g CMakeDeps -g CMakeToolchain -of deps "${settings[@]}"
quietly cmake -S "$root/tests/packaging/consumer" -B consumer -G Ninja -DSOURCE="$root" -DWAY=find_package \
  -DCOMPONENTS='bgl;compiled' -DCMAKE_BUILD_TYPE=Debug --toolchain "$work/deps/conan_toolchain.cmake"
quietly cmake --build consumer
for component in bgl compiled; do
  expect "communities, modularity 0\." "consumer/use_$component"
done
