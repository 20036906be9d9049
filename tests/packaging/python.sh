#!/usr/bin/env bash
# python.sh [VERSION...] builds the sdist and the wheels, and installs each wheel where no compiler
# is. The Python tests then run on the oldest Python, with each of these versions of python-igraph,
# and on the newest with the newest.
set -euo pipefail
# shellcheck source=tests/packaging/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

has_micromamba "the wheels" || exit 0
quietly "$root/cmake/wheels.sh" dist
expect "^3$" grep -cE '(cp310-cp310|cp311-cp311|cp312-abi3)-.*manylinux_2_17_x86_64' <(ls dist)
tools=$root/build/wheels/bin

copy_source
expect "Would install labelprop.graph" "$tools/pip" install --dry-run --no-deps "git+file://$work/source"

# install_wheel VERSION makes the environment ./VERSION, and lets pip choose the wheel.
install_wheel() {
  conda_packages "python$1" "python=$1"
  "$root/build/conda/python$1/bin/python" -m venv --without-pip "$1"
  quietly "$tools/pip" --python "$1/bin/python" install --no-index --find-links dist --no-deps --only-binary :all: labelprop-graph
  local notices=("$1"/lib/*/site-packages/labelprop_graph-*.dist-info/licenses)
  expect "Boost Software License" cat "${notices[0]}/LICENSE"
  expect "Wenzel Jakob" cat "${notices[0]}/nanobind.txt"
  expect "Goetghebuer-Planchon" cat "${notices[0]}/robin-map.txt"
  expect "RUNTIME LIBRARY EXCEPTION" cat "${notices[0]}/libstdc++.txt"
  expect "^0$" grep -cE 'RPATH|RUNPATH|libstdc' <(readelf -d "$1"/lib/*/site-packages/labelprop/_core.*.so)
  add_packages "$1" numpy
  expect '\[0 0 1 1\]' in_fresh "$1" -c 'import labelprop; print(labelprop.label_propagation([(0, 1), (2, 3)]).membership)'
}

# add_packages VERSION PACKAGE...
add_packages() {
  quietly "$tools/uv" pip install --python "$1/bin/python" --only-binary :all: "${@:2}"
}

# in_fresh VERSION ARGUMENT... runs its Python, with nothing else on the path.
in_fresh() {
  PATH=$work/$1/bin "$1/bin/python" -B "${@:2}"
}

# run_tests VERSION IGRAPH
run_tests() {
  add_packages "$1" "$2" networkx pandas pytest scipy
  (add_packages "$1" anndata) 2>/dev/null || echo "SKIPPED: the tests on anndata, since not all that it needs has wheels for Python $1."
  quietly in_fresh "$1" -m pytest -q "$root/tests/python"
  echo "Python $1, $2: $(tail -1 log)"
}

for python in 3.10 3.11 3.12 3.15; do
  install_wheel "$python"
done
for version in "${@:-0.11.9}"; do
  run_tests 3.10 "igraph==$version"
done
run_tests 3.15 igraph
