// The entry point of each variant. It finds the `detect` for the variant among these files.
#pragma once

#include <labelprop/engine/variants/attenuation.hpp>
#include <labelprop/engine/variants/cohesion.hpp>
#include <labelprop/engine/variants/memory.hpp>
#include <labelprop/engine/variants/modular.hpp>
#include <labelprop/engine/variants/plurality.hpp>
#include <labelprop/engine/variants/run.hpp>
#include <labelprop/engine/variants/settings.hpp>

namespace labelprop::detail {

template <class Variant>
method variant_method(const Variant& variant) {
  check_parameters(variant);
  method how{.variant = &variant,
             .find_labels =
                 [](const void* it, vote_graph& graph, const inputs& given, run_state& run) {
                   find_labels(graph, *static_cast<const Variant*>(it), given, run);
                 },
             .resolution = {},
             .is_signed = weight_signs_for(variant) == weight_signs::any,
             .has_limits = limits_of(variant).any()};
  if constexpr (requires { variant.resolution; }) {
    how.resolution = variant.resolution;
  }
  return how;
}

}  // namespace labelprop::detail
