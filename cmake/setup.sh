# shellcheck shell=bash
# What the scripts share: installing packages and building. All that it prints goes to
# standard error, so that a script's standard output is that of the program it runs.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
readonly root

# shellcheck disable=SC2034  # For the scripts that need MPI.
readonly mpi_packages=(libboost-graph-parallel-dev libboost-mpi-dev libboost-serialization-dev
  mpi-default-bin)

# shellcheck disable=SC2034  # For tests/packaging/surroundings.sh.
readonly surrounding_packages=(libc++-19-dev libc++abi-19-dev qt6-base-dev g++-mingw-w64-{x86-64,i686}-posix)

# shellcheck disable=SC2034  # For tests/packaging/r.sh.
readonly r_packages=(r-base-core devscripts qpdf r-cran-{cpp11,igraph,knitr,lintr,markdown,matrix,remotes}
  r-cran-{seuratobject,testthat,tidygraph})

# Makes the folder $work, which is removed when the script ends.
enter_temporary_folder() {
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  cd "$work" || exit
}

# quietly COMMAND... writes what it prints to ./log, and shows that only if it fails.
quietly() {
  "$@" >log 2>&1 || { cat log >&2 && exit 1; }
}

# Installs what every build needs, and the Debian packages given as arguments.
install_packages() {
  local wanted=(g++ cmake ninja-build pkg-config libigraph-dev libboost-dev
    libboost-program-options-dev libexpat1-dev libarchive-dev nlohmann-json3-dev zlib1g-dev "$@")
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    advice="Install your system's equivalents of these Debian packages: ${wanted[*]}"
    return
  fi

  local missing=() package
  for package in "${wanted[@]}"; do
    if ! dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed; then
      missing+=("$package")
    fi
  done
  if ((${#missing[@]} == 0)); then
    return
  fi

  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  if ((EUID != 0)); then
    apt=(sudo "${apt[@]}")
  fi
  echo "Installing ${missing[*]}" >&2
  # One stale source must not stop the install of packages that come from the others.
  "${apt[@]}" update </dev/null >&2 || true
  if ! "${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >&2; then
    echo "That failed. As root, run: apt-get install ${missing[*]}" >&2
    exit 1
  fi
}

# install_python_packages NAME REQUIREMENTS makes the virtual environment build/NAME.
install_python_packages() {
  local folder=$root/build/$1 requirements=$root/$2
  if cmp -s "$requirements" "$folder/installed.txt"; then
    return
  fi
  python3 -c 'import ensurepip' 2>/dev/null || install_packages python3-venv
  echo "Installing the Python packages of $2" >&2
  python3 -m venv "$folder" >&2
  "$folder/bin/pip" install -q --no-compile --disable-pip-version-check -r "$requirements" </dev/null >&2
  cp "$requirements" "$folder/installed.txt"
}

# has_micromamba WHAT says that WHAT is skipped, if it is missing.
has_micromamba() {
  command -v micromamba >/dev/null || { echo "SKIPPED: $1, since micromamba is missing." && return 1; }
}

# conda_packages NAME PACKAGE... installs them from conda-forge in build/conda/NAME.
conda_packages() {
  local folder=$root/build/conda/$1 log
  if [[ $(cat "$folder/installed.txt" 2>/dev/null) == "${*:2}" ]]; then
    return
  fi
  rm -rf "$folder"
  mkdir -p "$root/build/conda"
  if ! log=$(flock "$root/build/conda" micromamba create -y -p "$folder" -c conda-forge "${@:2}" 2>&1 </dev/null); then
    echo "$log" >&2
    exit 1
  fi
  echo "${*:2}" >"$folder/installed.txt"
}

install_python_headers() {
  [[ -f $(python3 -c 'import sysconfig; print(sysconfig.get_path("include"))')/Python.h ]] ||
    install_packages python3-dev
}

# c_header_flags NAME prints the flags, from the root, for the C header. CMake writes a part of it in build/NAME.
c_header_flags() {
  cmake -S "$root" -B "$root/build/$1" -DLABELPROP_IGRAPH=ON -DLABELPROP_{BGL,OPENMP,EXAMPLES}=OFF >/dev/null
  echo "-Iigraph_adapter/include -Ibuild/$1/igraph_adapter/include" \
    "$(pkg-config --cflags-only-I igraph | sed 's/-I/-isystem /g')"
}

# build PRESET [TARGET...] builds in build/PRESET. It shows the log only if the build fails.
build() {
  local preset=$1 folder=$root/build/$1
  shift
  mkdir -p "$folder"
  if [[ ! -f $folder/build.ninja ]]; then
    echo "Building in $folder. The first time takes a while." >&2
  fi
  if ! {
    { [[ -f $folder/build.ninja ]] || cmake -S "$root" --preset "$preset"; } &&
      cmake --build "$folder" -j "$(getconf _NPROCESSORS_ONLN)" --target "${@:-all}"
  } >"$folder/build.log" 2>&1 </dev/null; then
    cat "$folder/build.log" >&2
    echo "The build failed. ${advice:-}" >&2
    exit 1
  fi
}
