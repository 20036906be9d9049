// igraph's function and the drop-in side by side. The test links the one and loads the other.
#pragma once

#include <igraph.h>

#include <cstdint>
#include <vector>

#include "igraph_adapter/igraph_call.hpp"

namespace labelprop::test {

using benchmark::propagation_function;

inline constexpr propagation_function stock = igraph_community_label_propagation;

inline propagation_function dropin() {
  static const propagation_function loaded = benchmark::load_label_propagation(LABELPROP_DROPIN);
  return loaded;
}

inline benchmark::louvain_function louvain_dropin() {
  static const auto loaded = benchmark::load_function<benchmark::louvain_function>(
      LABELPROP_LEIDEN, "igraph_community_multilevel");
  return loaded;
}

inline benchmark::leiden_function leiden_dropin() {
  static const auto loaded = benchmark::load_function<benchmark::leiden_function>(
      LABELPROP_LEIDEN, "igraph_community_leiden");
  return loaded;
}

/// The values of the seventh argument that this igraph has. 0 is the only rule of 0.10.
enum rule : std::uint8_t { drawing, retaining, fastest };
inline const std::vector<rule> rules =
    IGRAPH_VERSION_MAJOR >= 1 ? std::vector{drawing, retaining, fastest} : std::vector{drawing};

inline igraph_error_t call_with(propagation_function function, const igraph_call& call,
                                [[maybe_unused]] rule chosen = drawing) {
#if IGRAPH_VERSION_MAJOR >= 1
  static_assert(IGRAPH_LPA_DOMINANCE == 0 && IGRAPH_LPA_RETENTION == 1 && IGRAPH_LPA_FAST == 2);
  return function(call.graph.get(), call.membership.get(), call.travel, call.weights.get(),
                  call.initial.get(), call.fixed.get(), static_cast<igraph_lpa_variant_t>(chosen));
#else
  return function(call.graph.get(), call.membership.get(), call.travel, call.weights.get(),
                  call.initial.get(), call.fixed.get());
#endif
}

}  // namespace labelprop::test
