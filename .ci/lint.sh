#!/usr/bin/env bash
# Checks the format and the layers, and lints the scripts, Python and the workflows.
# tests/packaging/r.sh lints R.
set -euo pipefail
# shellcheck source=cmake/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../cmake/setup.sh"
cd "$root"

git ls-files -z '*.[ch]' '*.[ch]pp' | xargs -0 clang-format-19 --dry-run --Werror
.ci/layers.sh
git ls-files -z '*.sh' .ci/run 'r_adapter/c*' | xargs -0 shellcheck -x
install_python_packages lint .ci/requirements.txt
build/lint/bin/ruff format --quiet --check .
build/lint/bin/ruff check --quiet .
git ls-files -z '*.py' '*.pyi' ':!tests' | xargs -0 build/lint/bin/mypy
if has_micromamba "the check of the workflows"; then
  conda_packages actionlint actionlint
  build/conda/actionlint/bin/actionlint
fi
