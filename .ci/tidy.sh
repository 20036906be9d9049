#!/usr/bin/env bash
# Runs clang-tidy on all code. Most of its time goes to the headers that every file includes, so the
# C++ files are joined into two units: the tests, and all others. Boost's labeled_graph does not
# compile beside the Parallel BGL, so the tests of that go with the others.
set -euo pipefail
# shellcheck source=cmake/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../cmake/setup.sh"
cd "$root"
install_python_packages lint .ci/requirements.txt

read -ra igraph < <(c_header_flags tidy)
read -ra mpi < <(pkg-config --cflags-only-I mpi-cxx | sed 's/-I/-isystem /g')
flags=("${igraph[@]}" "${mpi[@]}" -Icore/include -Ibgl_adapter/include
  -Icore/src -Iapps/benchmark -Iapps/command -Itests -fopenmp -DBOOST_TEST_DYN_LINK
  -DZLIB_CONST -DLABELPROP_ASSERTIONS -idirafter "$(clang-19 -print-resource-dir)/include") # For omp.h.
for path in BIN_DIR COMPILER DROPIN ENGINE_LIBRARY LEIDEN LIBRARY MODULE OTHER_SERIES PEERS SAMPLES SOURCE_DIR; do
  flags+=("-DLABELPROP_$path=\"\"")
done

# tidy_joined NAME FLAG PATHSPEC...: each main is renamed, and so no longer returns 0 by itself.
tidy_joined() {
  local unit=build/tidy-$1.cpp
  git ls-files "${@:3}" |
    awk '{ print "#define main main_" NR " // NOLINT\n#include \"../" $0 "\"\n#undef main" }' >"$unit"
  clang-tidy-22 --quiet "$unit" -- -std=c++20 "${flags[@]}" "$2" -Wno-return-type
}

mkdir -p build
tidy_joined tests -DLABELPROP_STATIC 'tests/*.cpp' ':!tests/*/main.cpp' \
  ':!tests/core/standalone' ':!tests/mpi/programs' &
status=0
tidy_joined product -DBOOST_GRAPH_USE_MPI 'core/*.cpp' 'apps/*.cpp' 'examples/*.cpp' 'igraph_adapter/src/*.cpp' \
  'tests/mpi/programs/*.cpp' || status=1
mapfile -t python < <(build/lint/bin/python -c \
  'import nanobind, sysconfig; print(nanobind.include_dir(), sysconfig.get_path("include"), sep="\n")')
clang-tidy-22 --quiet python_adapter/binding/*.cpp -- -std=c++20 -Icore/include -Icore/src \
  "${python[@]/#/-isystem}" || status=1
mapfile -t r < <(Rscript -e 'writeLines(c(R.home("include"), system.file("include", package = "cpp11")))')
clang-tidy-22 --quiet r_adapter/src/binding/*.cpp -- -std=c++20 -Icore/include -Icore/src \
  "${r[@]/#/-isystem}" || status=1
clang-tidy-22 --quiet tests/{support,platforms}/main.cpp -- -std=c++20 "${flags[@]}" || status=1
clang-tidy-22 --quiet tests/core/standalone/*.cpp -- -std=c++20 -Icore/include || status=1
# The C programs export on purpose what no header declares.
git ls-files -z '*.c' | xargs -0 -I{} clang-tidy-22 --quiet --checks=-misc-use-internal-linkage {} -- \
  -std=c99 "${flags[@]}" || status=1
wait $! && exit "$status"
