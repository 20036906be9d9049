// What a program compiles of the library.
//
// LABELPROP_COMPILED says that the program links the compiled engine, as labelprop::compiled does.
// The headers then leave out the engine and the variants' code. A program that runs on several
// ranks still needs them, and so defines LABELPROP_ENGINE too, as labelprop::bgl_distributed does.
#pragma once

// An #error would be followed by thousands more. A missing file ends the compile at once.
#if __cplusplus < 202002L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 202002L)
#include <labelprop needs C++20. Compile with -std=c++20>
#endif

#include <type_traits>

#if !defined(__cpp_exceptions) && !defined(_CPPUNWIND)
#define LABELPROP_NO_EXCEPTIONS
#endif

#if !defined(LABELPROP_COMPILED) && !defined(LABELPROP_ENGINE)
#define LABELPROP_ENGINE
#endif

namespace labelprop::detail {

/// Makes a function or a class a template, only so that a program which does not use it does not
/// compile it. An inline function costs its time in every program.
template <class Unused>
concept on_demand = std::is_void_v<Unused>;

}  // namespace labelprop::detail
