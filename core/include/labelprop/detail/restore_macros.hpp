// Ends what hide_macros.hpp began.
#pragma pop_macro("min")
#pragma pop_macro("max")
#pragma pop_macro("check")
#pragma pop_macro("require")
#pragma pop_macro("I")
#ifdef _MSC_VER
#pragma warning(pop)
#endif
