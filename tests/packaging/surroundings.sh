#!/usr/bin/env bash
# surroundings.sh CLANG BUILD: compiles the headers in what users' programs put around them: other
# standard libraries, other libraries' macros, other targets and unusual flags. BUILD is a finished build.
clang=$1
library=("$(cd "$2" && pwd)/core/liblabelprop_compiled.a" -fopenmp)
set -euo pipefail
# shellcheck source=tests/packaging/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

install_packages "${surrounding_packages[@]}"
flags=(-std=c++20 -I"$root"/core/{include,src} -I"$root/bgl_adapter/include" -Wall -Wextra -Werror)
copy_readme_program
join_engine
odd_input=$root/tests/packaging/odd_input.cpp
ln -s /usr/include/boost boost

# with_libcxx FLAG...
with_libcxx() {
  quietly "$clang" "${flags[@]}" "$@" -Wno-unused-command-line-argument -c engine.cpp
  quietly "$clang" "${flags[@]}" "$@" -Wno-deprecated-builtins -D_LIBCPP_ENABLE_CXX17_REMOVED_UNARY_BINARY_FUNCTION \
    readme.cpp engine.o -o readme
  ./readme
  quietly "$clang" "${flags[@]}" "$@" "$odd_input" engine.o -o odd_input
  ./odd_input
}
echo "libc++ 19"
with_libcxx -stdlib=libc++
if has_micromamba "libc++ 18"; then
  echo "libc++ 18"
  conda_packages libcxx libcxx-devel=18
  libcxx=$root/build/conda/libcxx
  with_libcxx -nostdinc++ -isystem "$libcxx/include/c++/v1" -nostdlib++ -L"$libcxx/lib" -lc++ -lc++abi \
    -Wl,-rpath,"$libcxx/lib"
fi

echo "-ffast-math"
for compiler in g++ "$clang"; do
  quietly "$compiler" "${flags[@]}" -O2 -ffast-math "$odd_input" "${library[@]}" -o odd_input
  ./odd_input
done

echo "Qt's macros, and those of Apple, X11, C and MSVC's windows.h"
read -ra qt < <(pkg-config --cflags Qt6Core | sed 's/-I/-isystem /g')
cat >macros.h <<'END'
#include <QtCore/QObject>
#include <sys/sysmacros.h>
#include <termios.h>
#include <boost/graph/adjacency_list.hpp>
#include <vector>
#define min(a, b) macro
#define max(a, b) macro
#define check(x) macro
#define require(x, y) macro
#define verify(x) macro
#define I (macro)
#define small char
#define None 0L
#define Status int
END
printf '#include <labelprop/bgl.hpp>\n#ifndef min\n#error The macros must come back.\n#endif\n' >after.cpp
quietly g++ "${flags[@]}" "${qt[@]}" -fPIC -fsyntax-only -include macros.h -include after.cpp readme.cpp

echo "windows.h, with 64 and 32 bits"
for target in x86_64 i686; do
  quietly "$target-w64-mingw32-g++-posix" "${flags[@]}" -isystem . -fsyntax-only -include windows.h readme.cpp
  quietly "$target-w64-mingw32-g++-posix" "${flags[@]}" -fsyntax-only engine.cpp
done

echo "-fno-exceptions and -fno-rtti"
quietly g++ "${flags[@]}" -fno-exceptions -fno-rtti -fsyntax-only readme.cpp engine.cpp
quietly g++ "${flags[@]}" -fno-exceptions "$odd_input" "${library[@]}" -o odd_input
expect "labelprop: Edge 0 (0, 1) has the weight nan" sh -c ./odd_input

echo "an older standard gives one error"
for header in $(cd "$root/core/include" && find labelprop -name '*.hpp' ! -name version.hpp ! -name '*_macros.hpp') \
  labelprop/bgl.hpp; do
  g++ "${flags[@]}" -std=c++14 -include "$header" -fsyntax-only readme.cpp >told 2>&1 || true
  expect "^1$" grep -c "error:" told
  expect "error: .*labelprop needs C++17" cat told
done
