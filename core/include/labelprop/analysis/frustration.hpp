// For programs that include it by this name.
#include <labelprop/analysis/measures.hpp>
