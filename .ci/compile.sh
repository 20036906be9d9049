#!/bin/sh
# compile.sh COMPILER ARGUMENT... is CI's launcher for the compilers. With the cache, later builds
# take the engine from the tests' build. The rest saves a tenth of the time, and changes no output.
case $1 in
*clang*) export LD_PRELOAD=libmimalloc.so.2 ;;
*) set -- "$@" --param=ggc-min-heapsize=2097152 ;; # GCC collects no garbage below so many KB.
esac
exec ccache "$@"
