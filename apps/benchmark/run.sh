#!/usr/bin/env bash
# Builds the benchmark and runs it with the given arguments. For the suites on speed, quality,
# families, directions, Leiden, whole calls, timelines, sweeps and Python it installs the peers from PyPI in
# build/peers, and for R the package in build/r.
set -euo pipefail
# shellcheck source=cmake/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../cmake/setup.sh"

install_packages gnuplot-nox
build release labelprop-benchmark
if [[ ${1:-} == distributed ]]; then
  install_packages "${mpi_packages[@]}"
  cmake -S "$root" --preset release -DLABELPROP_MPI=ON >&2
  build release labelprop-mpi
fi
if [[ ${1:-} == r ]]; then
  install_packages r-base-core r-cran-{cpp11,igraph,seurat} make
  export R_LIBS=$root/build/r
  mkdir -p "$R_LIBS"
  R CMD INSTALL --clean "$root/r_adapter" >&2
fi
peers=()
if [[ ${1:-speed} =~ ^(speed$|quality$|families$|stability$|directed$|leiden$|calls$|python$|networkx$|timeline$|sweep$|-) && " $* " != *" --python"* && " $* " != *" --help "* ]]; then
  install_python_packages peers apps/benchmark/peers/requirements.txt
  if [[ ${1:-} =~ ^(python|networkx|calls|timeline|sweep)$ ]]; then
    install_python_headers
    "$root/build/peers/bin/pip" install -q --disable-pip-version-check "$root" >&2
  fi
  peers=(--python "$root/build/peers/bin/python")
fi
exec "$root/build/release/bin/labelprop-benchmark" "$@" "${peers[@]}"
