#pragma once

#include <labelprop/variants/parameter.hpp>

namespace labelprop {

/// Neighborhood strength (Xie and Szymanski 2011, section IV): a neighbor counts for more when it
/// shares neighbors with the vertex. Costs one triangle count, O(m^1.5), up front.
struct strength {
  double c = 1;  ///< The worth of a shared neighbor, from 0 (plain propagation) to 1.
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "strength";
  static constexpr auto parameters() {
    return detail::with_engine_parameters<strength>(labelprop::schedule::active_list,
                                                    detail::parameter{"c", &strength::c, 0, 1});
  }
};

}  // namespace labelprop
