// No target of labelprop may raise the standard of a project that asks for C++17.
#if defined(WANTS_CXX17) && __cplusplus != 201703L
#error "labelprop has raised the standard."
#endif
