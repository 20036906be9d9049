// What the headers need of the compiler, and how the library's functions are exported.
#pragma once

// An #error would be followed by thousands more. A missing file ends the compile at once.
#if __cplusplus < 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 201703L)
#include <labelprop needs C++17. Compile with -std=c++17 or later>
#endif

// LABELPROP_EXPORT marks the functions of the library, and LABELPROP_VISIBLE the exceptions that it
// throws. The static library and its users define LABELPROP_STATIC, so that a plugin which links
// it exports neither. A function of a DLL can be called without dllimport.
#if defined(LABELPROP_BUILDING_DLL)
#define LABELPROP_EXPORT __declspec(dllexport)
#define LABELPROP_VISIBLE
#elif defined(LABELPROP_STATIC) || defined(_WIN32) || defined(__CYGWIN__) || !defined(__GNUC__)
#define LABELPROP_EXPORT
#define LABELPROP_VISIBLE
#else
#define LABELPROP_EXPORT [[gnu::visibility("default")]]
#define LABELPROP_VISIBLE [[gnu::visibility("default")]]
#endif

#if !defined(__cpp_exceptions) && !defined(_CPPUNWIND)
#define LABELPROP_NO_EXCEPTIONS
#endif
