#include "engine/tuning.hpp"

#include "engine/base.hpp"

namespace labelprop::detail {

const search_tuning& default_tuning() {
  static constexpr search_tuning defaults{};
  return defaults;
}

}  // namespace labelprop::detail
