// Concepts for the functions that the core passes to itself. They are plain calls: std::invocable
// also allows pointers to members, and takes far longer to check for each of some hundred lambdas.
#pragma once

#include <labelprop/config.hpp>

namespace labelprop::detail {

template <class Function, class... Arguments>
concept callable = requires(Function& function, Arguments... arguments) { function(arguments...); };

template <class Function, class... Arguments>
concept predicate = requires(Function& function, Arguments... arguments) {
  static_cast<bool>(function(arguments...));
};

}  // namespace labelprop::detail
