#!/usr/bin/env bash
# wheels.sh [FOLDER] puts the sdist in FOLDER (dist), with the manylinux_2_17 wheels built from it:
# one each for Python 3.10 and 3.11, and one on the stable ABI from 3.12 on. It runs on x86-64
# Linux, and takes the compiler and the Pythons from conda-forge.
set -euo pipefail
# shellcheck source=cmake/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

if [[ $(uname -sm) != "Linux x86_64" ]] || ! command -v micromamba >/dev/null; then
  echo "This needs x86-64 Linux and micromamba. Elsewhere, use cibuildwheel or 'pip wheel .'." >&2
  exit 1
fi
folder=$(realpath -m "${1:-$root/dist}")
enter_temporary_folder

install_python_packages wheels cmake/wheel-requirements.txt
conda_packages manylinux gxx_impl_linux-64=15 sysroot_linux-64=2.17
tools=$root/build/wheels/bin
export PATH=$tools:$PATH
export CC=$root/build/conda/manylinux/bin/x86_64-conda-linux-gnu-gcc
export CXX=${CC%gcc}g++
# The module has its own libstdc++, and hides it from other modules. The unwinder must be the
# system's libgcc_s, with which glibc ends a daemon thread. A static one beside it would abort.
export LDFLAGS="-static-libstdc++ -Wl,--exclude-libs,ALL"

quietly uv build --no-create-gitignore --sdist --python "$tools/python" --out-dir dist "$root"
tar -xzf dist/*.tar.gz
for version in 3.10 3.11 3.12; do
  echo "Building the wheel for Python $version" >&2
  conda_packages "python$version" "python=$version"
  # With one build folder for all, the engine is compiled once.
  quietly uv build --wheel --python "$root/build/conda/python$version/bin/python" --out-dir plain \
    -C "build-dir=$work/build" -C cmake.define.CMAKE_UNITY_BUILD=ON \
    -C cmake.define.LABELPROP_ONE_UNIT=ON labelprop_graph-*/
done
for wheel in plain/*.whl; do
  # conda-forge's GCC gives all that it links its own folder as a run path.
  rm -rf unpacked
  quietly wheel unpack --dest unpacked "$wheel"
  patchelf --remove-rpath unpacked/*/labelprop/_core.*.so
  cp "$root/build/conda/manylinux/share/licenses/libstdc++/RUNTIME.LIBRARY.EXCEPTION" \
    "$(echo unpacked/*/*.dist-info/licenses)/libstdc++.txt"
  quietly wheel pack --dest-dir plain unpacked/*
done
quietly auditwheel repair --plat manylinux_2_17_x86_64 --only-plat --wheel-dir dist plain/*.whl

mkdir -p "$folder"
mv dist/* "$folder"
ls "$folder"
