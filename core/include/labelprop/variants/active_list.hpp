#pragma once

#include <labelprop/variants/parameter.hpp>

namespace labelprop {

/// Xie and Szymanski (2011, section III): classic, but only vertices whose neighbors changed choose
/// again, in random order, until none is left. It runs on one thread, since that order defines it.
struct active_list {
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "active-list";
  static constexpr auto parameters() {
    return std::array{detail::parameter{"stop", &active_list::stop},
                      detail::parameter{"purity", &active_list::purity, 0, 1}};
  }
};

}  // namespace labelprop
