// The limits that `balanced` and `multilevel` take, as the members `max_size`, `min_size` and
// `count`.
#pragma once

#include <labelprop/config.hpp>
#include <labelprop/graph/adjacency.hpp>
#include <labelprop/support/errors.hpp>
#include <labelprop/support/text.hpp>
#include <labelprop/variants/parameter.hpp>

#include <concepts>
#include <cstdint>
#include <stdexcept>
#include <tuple>

namespace labelprop::detail {

template <class Variant>
concept limited_variant = requires(Variant variant) { variant.max_size; };

/// The variant's own parameters, and then the limits.
template <limited_variant Variant, std::copyable... Own>
constexpr auto with_size_parameters(Own... own) {
  constexpr std::int64_t none = 0;
  constexpr auto most = static_cast<std::int64_t>(max_vertex_count);
  return std::tuple{own..., parameter{"max_size", &Variant::max_size, none, most},
                    parameter{"min_size", &Variant::min_size, none, most},
                    parameter{"count", &Variant::count, none, most}};
}

template <propagation_variant Variant>
bool has_limits([[maybe_unused]] const Variant& variant) {
  if constexpr (limited_variant<Variant>) {
    return variant.max_size != 0 || variant.min_size != 0 || variant.count != 0;
  } else {
    return false;
  }
}

/// For a run that cannot keep them. `where` names it.
template <propagation_variant Variant>
void refuse_limits(const Variant& variant, const char* where) {
  if (has_limits(variant)) {
    throw_error(
        std::invalid_argument(concat("max_size, min_size and count do not work ", where, ".")));
  }
}

}  // namespace labelprop::detail

#ifdef LABELPROP_ENGINE
#include <labelprop/known/from_start.hpp>
#include <labelprop/limits/meet.hpp>

#include <cstddef>
#include <utility>

namespace labelprop::detail {

template <any_level Level, limited_variant Variant>
void detect_within_limits(Level finest, const search_plan& plan,
                          [[maybe_unused]] const Variant& variant, run_state& run) {
  if constexpr (std::same_as<Level, level>) {
    const size_limits limits{static_cast<std::size_t>(variant.max_size),
                             static_cast<std::size_t>(variant.min_size),
                             static_cast<std::size_t>(variant.count)};
    check_limits(limits, finest.size());
    detect_from_start(finest, plan, run);
    if (limits.any()) {
      meet_limits(std::move(finest), plan, limits, run);
    }
  } else {
    detect_from_start(finest, plan, run);
  }
}

}  // namespace labelprop::detail
#endif
