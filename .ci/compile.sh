#!/usr/bin/env bash
# compile.sh COMPILER ARGUMENT... is CI's launcher for the compilers. With the cache, later builds
# take the engine from the tests' build. The rest saves a tenth of the time, and changes no output.

# A unit of a unity build lies in its build's folder. Under a name by its content, all builds share it.
if [[ -n ${CCACHE_DIR:-} && ${*: -1} == */Unity/*.cxx ]]; then
  unit=$CCACHE_DIR/units/$(sha1sum <"${*: -1}" | cut -c1-40).cpp
  if [[ ! -f $unit ]]; then
    mkdir -p "${unit%/*}"
    cp "${*: -1}" "$unit.$$" && touch -d '1 minute ago' "$unit.$$" && mv "$unit.$$" "$unit" # The cache skips new files.
  fi
  set -- "${@:1:$#-1}" "$unit"
fi
case $1 in
*clang*) export LD_PRELOAD=libmimalloc.so.2 ;;
*) set -- "$@" --param=ggc-min-heapsize=2097152 ;; # GCC collects no garbage below so many KB.
esac
exec ccache "$@"
