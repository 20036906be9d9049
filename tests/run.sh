#!/usr/bin/env bash
# Builds and runs the tests. Arguments go to ctest. LABELPROP_PRESET=sanitize adds ASan and UBSan,
# and LABELPROP_PRESET=threads runs the engine's tests under ThreadSanitizer.
set -euo pipefail
# shellcheck source=cmake/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../cmake/setup.sh"

preset=${LABELPROP_PRESET:-tests}
if [[ -n ${LABELPROP_DATA_DIR:-} ]]; then
  LABELPROP_DATA_DIR=$(cd "$LABELPROP_DATA_DIR" && pwd)  # The tests run in another folder.
fi
install_packages libboost-test-dev bzip2 xz-utils zip zstd "${mpi_packages[@]}"
if [[ $preset == tests ]]; then
  install_python_headers
  install_python_packages python tests/python/requirements.txt
  cmake -S "$root" --preset tests -DLABELPROP_PYTHON=ON -DPython_EXECUTABLE="$root/build/python/bin/python" >/dev/null
fi
if [[ $preset == threads ]]; then
  build "$preset" test_core
  set -- --tests-regex '^core$' "$@"
else
  build "$preset"
fi
exec ctest --test-dir "$root/build/$preset" --output-on-failure --no-tests=error -j 2 "$@"
