#pragma once

#include <labelprop/variants/parameter.hpp>

namespace labelprop {

/// The quickest useful answer. Ties are drawn in the first rounds, which lets communities grow past
/// the fragments that retention stops at, and kept from then on, which lets most vertices sleep.
struct fast {
  /// Stop when less than this share of the vertices changes in a round. With 0, every vertex ends
  /// with a dominant label.
  double tolerance = 0.001;
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "fast";
  static constexpr auto parameters() {
    return detail::with_engine_parameters<fast>(
        labelprop::schedule::synchronous, detail::parameter{"tolerance", &fast::tolerance, 0, 1});
  }
};

}  // namespace labelprop
