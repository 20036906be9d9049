// For programs that include it by this name.
#include <labelprop/variants/list.hpp>
