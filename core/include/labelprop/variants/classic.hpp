#pragma once

#include <labelprop/variants/parameter.hpp>

namespace labelprop {

/// Raghavan, Albert and Kumara (2007). Each round, in a new random order, every vertex draws one of
/// its dominant labels. The run stops when every vertex holds a dominant label.
struct classic {
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "classic";
  static constexpr auto parameters() {
    return detail::with_engine_parameters<classic>(labelprop::schedule::active_list);
  }
};

}  // namespace labelprop
