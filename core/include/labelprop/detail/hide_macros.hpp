// Hides macros of windows.h, complex.h and Apple's AssertMacros.h from our headers and Boost's,
// until restore_macros.hpp. It is included again and again, and so has no guard.
#pragma push_macro("min")
#undef min
#pragma push_macro("max")
#undef max
#pragma push_macro("check")
#undef check
#pragma push_macro("require")
#undef require
#pragma push_macro("I")
#undef I

// MSVC warns of GCC's pragmas and attributes, and of deliberate negation, narrowing and padding.
#ifdef _MSC_VER
#pragma warning(push)
#pragma warning(disable : 4068 5030 4146 4244 4267 4324)
#endif
