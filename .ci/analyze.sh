#!/usr/bin/env bash
# Runs clang-tidy's static analyzer on the core and the adapters. It follows paths only from the
# functions of the main file, so each unit is first made one file, with our headers in it.
set -euo pipefail
# shellcheck source=cmake/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../cmake/setup.sh"
cd "$root"

read -ra igraph < <(c_header_flags analyze)
read -ra mpi < <(pkg-config --cflags-only-I mpi-cxx | sed 's/-I/-isystem /g')

# analyze NAME SOURCE...: the sources instantiate the templates that are to be analyzed.
analyze() {
  local unit=build/analyze-$1.cpp
  awk '
    function paste(path,   line, number, quoted, folder) {
      if (pasted[path]++) return
      folder = path
      sub(/[^\/]*$/, "", folder)
      print "#line 1 \"" path "\""
      while ((getline line <path) > 0) {
        ++number
        split(line, quoted, /[<>"]/)
        if (line ~ /^#include <labelprop\/bgl/) paste("bgl_adapter/include/" quoted[2])
        else if (line ~ /^#include <labelprop/) paste("core/include/" quoted[2])
        else if (line ~ /^#include "engine/) paste("core/src/" quoted[2])
        else if (line ~ /^#include "/) paste(folder quoted[2])
        else print (line == "#pragma once" ? "" : line)
        if (line ~ /^#include/) print "#line " number + 1 " \"" path "\""
      }
    }
    BEGIN {
      for (i = 1; i < ARGC; ++i) {
        print "#undef main\n#define main main_" i
        paste(ARGV[i])
      }
    }' "${@:2}" >"$unit"
  clang-tidy-22 --quiet --checks='-*,clang-analyzer-*' "$unit" -- -std=c++20 -fopenmp \
    -idirafter "$(clang-19 -print-resource-dir)/include" \
    -Wno-return-type "${igraph[@]}" "${mpi[@]}" -DBOOST_GRAPH_USE_MPI \
    -DBOOST_BIND_GLOBAL_PLACEHOLDERS -D_GLIBCXX_ASSERTIONS -DLABELPROP_ASSERTIONS \
    -Xclang -analyzer-config -Xclang max-nodes=20000  # A tenth of the default, for each function.
}

mkdir -p build
# Beside its callers, the analyzer would count a block that our operator delete passes on as freed twice.
allocator=igraph_adapter/src/callers_allocator.cpp
analyze allocator "$allocator"
mapfile -t adapter < <(git ls-files 'igraph_adapter/src/*.cpp' ":!$allocator")
analyze library examples/distributed_example.cpp examples/bgl_example.cpp core/src/engine/{.,*}/*.cpp \
  "${adapter[@]}"
