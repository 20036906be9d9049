#!/usr/bin/env bash
# run.sh BOOST builds the core with this machine's own compiler, and runs the checks of this folder.
# BOOST is the folder that has boost/version.hpp. It works on Linux, macOS and Windows.
#
# It writes digests of the labels to build/native/digests.txt. They must be equal on all platforms.
set -euo pipefail
boost=$(cd "${1:?Pass the folder with the headers of Boost.}" && pwd)
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

# Visual Studio would otherwise put the programs in a folder of the configuration.
cmake -S tests/platforms -B build/native -DBOOST="$boost" -DCMAKE_BUILD_TYPE=Release \
  -DCMAKE_RUNTIME_OUTPUT_DIRECTORY_RELEASE="$PWD/build/native"
cmake --build build/native --config Release --parallel 2
build/native/checks --report_level=short
build/native/results | tr -d '\r' >build/native/digests.txt
