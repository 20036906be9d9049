#pragma once

#include <labelprop/variants/parameter.hpp>

namespace labelprop {

/// As classic, but a vertex keeps its label if that is dominant. The run stops when a round changes
/// nothing. It ends sooner than classic, with smaller communities.
struct retention {
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "retention";
  static constexpr auto parameters() {
    return detail::with_engine_parameters<retention>(labelprop::schedule::active_list);
  }
};

}  // namespace labelprop
