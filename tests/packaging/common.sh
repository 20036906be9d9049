# shellcheck shell=bash
# What the scripts of this folder share. They work in a temporary folder.

# shellcheck source=cmake/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../cmake/setup.sh"

enter_temporary_folder

# expect WORDS COMMAND...: the command prints the words.
expect() {
  "${@:2}" >log 2>&1 || true
  grep -q "$1" log || { echo "FAILED: ${*:2} did not print '$1':" && cat log && exit 1; }
}

# Makes ./source, a git repository with the working tree as its one commit.
copy_source() {
  mkdir source
  tar -C "$root" --exclude=./build --exclude='./build-*' --exclude=./.git -c . | tar -C source -x
  git -C source init -q -b main
  git -C source add -A
  git -C source -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -qm all
}

# Writes the README's BGL program to ./readme.cpp.
copy_readme_program() {
  awk '/^```/ { inside = $0 == "```cpp"; next } inside' "$root/README.md" >readme.cpp
}

# Writes ./engine.cpp, which is all of the library for one machine, for compilers without CMake.
join_engine() {
  find "$root/core/src/engine" -name '*.cpp' ! -path '*/distributed/*' -printf '#include "%p"\n' | sort >engine.cpp
}
