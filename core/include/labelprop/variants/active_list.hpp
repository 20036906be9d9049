#pragma once

#include <labelprop/config.hpp>
#include <labelprop/variants/engine_options.hpp>
#include <labelprop/variants/parameter.hpp>

#include <concepts>
#include <string_view>

namespace labelprop {

/// Xie and Szymanski (2011, section III): classic, but only vertices whose neighbors changed choose
/// again, in random order, until none is left. It runs on one thread, since that order defines it.
struct active_list {
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "active-list";
  template <std::same_as<active_list> Self = active_list>
  static constexpr auto parameters() {
    return detail::stop_parameters<Self>();
  }
};

}  // namespace labelprop

#ifdef LABELPROP_ENGINE
#include <labelprop/variants/plurality_vote.hpp>

namespace labelprop::detail {

template <std::same_as<active_list> Variant>
void detect(vote_graph& graph, const Variant& variant, run_state& run) {
  propagate_by_weight(
      graph, draw_ties{}, until_dominant,
      {.schedule = schedule::active_list, .stop = variant.stop, .purity = variant.purity}, run);
}

}  // namespace labelprop::detail
#endif
