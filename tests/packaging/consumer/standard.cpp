// labelprop::compiled must not raise the standard of a project that asks for C++17.
#include <labelprop/config.hpp>

#if defined(WANTS_CXX17) && defined(LABELPROP_CXX20)
#error "labelprop::compiled has raised the standard."
#endif
