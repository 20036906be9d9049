#pragma once

#include <labelprop/variants/parameter.hpp>

namespace labelprop {

/// Memory-based propagation (Hosseini and Azmi 2015). Run classic several times, let each vertex
/// take the label that it ended with most often, and run classic once more from there. The round
/// limit holds for each of these runs.
struct memory {
  std::int64_t runs = 10;
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "memory";
  static constexpr auto parameters() {
    return detail::with_engine_parameters<memory>(
        labelprop::schedule::active_list, detail::parameter{"runs", &memory::runs, 1, 10'000});
  }
};

}  // namespace labelprop
