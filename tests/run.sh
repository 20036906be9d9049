#!/usr/bin/env bash
# run.sh [SUITE...] [FLAG...] builds and runs the tests: all, or those in these folders of tests/.
# Flags go to ctest. LABELPROP_PRESET=sanitize adds ASan, UBSan and the engine's assertions, and
# LABELPROP_PRESET=threads runs the core's and the engine's tests under ThreadSanitizer.
set -euo pipefail
# shellcheck source=cmake/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../cmake/setup.sh"

preset=${LABELPROP_PRESET:-tests}
if [[ -n ${LABELPROP_DATA_DIR:-} ]]; then
  LABELPROP_DATA_DIR=$(cd "$LABELPROP_DATA_DIR" && pwd)  # The tests run in another folder.
fi
suites=()
while (($# > 0)) && [[ $1 != -* ]]; do
  suites+=("$1")
  shift
done
install_packages libboost-test-dev bzip2 xz-utils zip zstd "${mpi_packages[@]}"
if [[ $preset == tests && ${#suites[@]} == 0 ]]; then
  install_python_headers
  install_python_packages python tests/python/requirements.txt
  cmake -S "$root" --preset tests -DLABELPROP_PYTHON=ON -DPython_EXECUTABLE="$root/build/python/bin/python" >/dev/null
fi
if [[ $preset != tests ]]; then
  install_packages clang-19 libclang-rt-19-dev libomp-19-dev
fi
if [[ $preset == threads && ${#suites[@]} == 0 ]]; then
  suites=(core engine)
fi
build "$preset" "${suites[@]/#/test_}"
if ((${#suites[@]} > 0)); then
  set -- --tests-regex "^($(IFS='|' && echo "${suites[*]}"))$" "$@"
fi
exec ctest --test-dir "$root/build/$preset" --output-on-failure --no-tests=error -j 2 "$@"
