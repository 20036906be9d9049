// The two ways to use the library.
//
// The public headers declare the engine's entry points. Under LABELPROP_COMPILED, which
// labelprop::compiled defines, that is all: a program needs C++17, and links the definitions.
// Without it, each header goes on to include them from engine/entries/, and needs C++20. They are
// the same definitions either way, so the two ways may meet in one program.
#pragma once

#if __cplusplus >= 202002L || (defined(_MSVC_LANG) && _MSVC_LANG >= 202002L)
#define LABELPROP_CXX20
#endif

// An #error would be followed by thousands more. A missing file ends the compile at once.
#if __cplusplus < 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 201703L)
#include <labelprop needs C++17 with labelprop::compiled, or C++20 without>
#elif !defined(LABELPROP_CXX20) && !defined(LABELPROP_COMPILED)
#include <labelprop needs C++20. Compile with -std=c++20, or link labelprop::compiled>
#endif

#ifdef LABELPROP_COMPILED
#define LABELPROP_ENTRY
#else
#define LABELPROP_ENTRY inline
#endif

#if !defined(__cpp_exceptions) && !defined(_CPPUNWIND)
#define LABELPROP_NO_EXCEPTIONS
#endif
