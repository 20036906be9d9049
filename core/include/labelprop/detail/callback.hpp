#pragma once

#include <labelprop/detail/traits.hpp>

namespace labelprop::detail {

/// A reference to a function of any type, which must outlive it. Through it the library calls the
/// caller's templates. Unlike std::function, it never allocates.
template <class... Arguments>
class callback {
 public:
  callback() = default;

  template <class Function, when<!std::is_same_v<Function, callback>> = 0>
  callback(const Function& function)
      : function_(&function), call_([](const void* it, Arguments... arguments) {
          (*static_cast<const Function*>(it))(arguments...);
        }) {}

  explicit operator bool() const { return call_ != nullptr; }
  void operator()(Arguments... arguments) const { call_(function_, arguments...); }

 private:
  const void* function_ = nullptr;
  void (*call_)(const void*, Arguments...) = nullptr;
};

}  // namespace labelprop::detail
