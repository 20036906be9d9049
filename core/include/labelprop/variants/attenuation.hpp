#pragma once

#include <labelprop/variants/parameter.hpp>

namespace labelprop {

/// Hop attenuation and vertex preference (Leung, Hui, Lio and Crowcroft 2009, section IV A and B).
/// A label's votes fade with its distance from where it began, so none floods the graph before the
/// others have had time to form.
struct attenuation {
  double delta = 0.5;  ///< What a vote loses with each hop, at first.
  /// Delta falls in a line to 0 over this many rounds. With 0, it stays as it is.
  std::int64_t relax = 10;
  double m = 0.1;  ///< A vote is multiplied by its vertex's degree, or preference, to this power.
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "attenuation";
  static constexpr auto parameters() {
    return detail::with_engine_parameters<attenuation>(
        labelprop::schedule::synchronous, detail::parameter{"delta", &attenuation::delta, 0, 1},
        detail::parameter{"relax", &attenuation::relax, 0, 1e6},
        detail::parameter{"m", &attenuation::m, -10, 10});
  }
};

}  // namespace labelprop
