// For those who write an adapter or a command: what a variant makes of the confidence.
#pragma once

#include <labelprop/detail/hide_macros.hpp>

#include <labelprop/variants/any_variant.hpp>

namespace labelprop {

/// The number of runs whose consensus the variant asks for. Above 1, the confidence is the
/// stability.
template <class Variant, detail::when<detail::is_variant_choice<Variant>> = 0>
std::size_t runs_of([[maybe_unused]] const Variant& variant) {
  if constexpr (std::is_same_v<Variant, any_variant>) {
    return variant.visit([](const auto& chosen) { return labelprop::runs_of(chosen); });
  } else if constexpr (std::is_same_v<Variant, balanced> || std::is_same_v<Variant, multilevel>) {
    return static_cast<std::size_t>(variant.runs);
  } else {
    return 1;
  }
}

}  // namespace labelprop

#include <labelprop/detail/restore_macros.hpp>
