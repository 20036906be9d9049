#!/usr/bin/env bash
# python.sh [VERSION...] has pip build a wheel from a git URL of the working tree, and runs the
# Python tests on it in a fresh environment, with each of these versions of python-igraph.
set -euo pipefail
# shellcheck source=tests/packaging/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

install_python_headers
copy_source
python3 -m venv fresh
# Without optimization it takes a third of the time to compile.
CXXFLAGS=-O0 quietly fresh/bin/pip wheel --no-deps "git+file://$work/source" --config-settings cmake.build-type=None
quietly fresh/bin/pip install --no-compile ./labelprop-*.whl
expect '\[0 0 1 1\]' fresh/bin/python -c 'import labelprop; print(labelprop.label_propagation([(0, 1), (2, 3)]).membership)'
for version in "${@:-0.11.9}"; do
  quietly fresh/bin/pip install --no-compile "igraph==$version" anndata networkx pandas pytest scipy
  quietly fresh/bin/python -B -m pytest -q "$root/tests/python"
  echo "python-igraph $version: $(tail -1 log)"
done
