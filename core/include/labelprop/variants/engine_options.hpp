// The choices that Leung et al. (2009) add to any plurality vote. A variant that offers them has
// the members `schedule`, `stop` and `purity`.
#pragma once

#include <labelprop/variants/parameter.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <tuple>

namespace labelprop {

/// The order in which vertices choose.
enum class schedule : std::uint8_t {
  random,       ///< Each round in a new random order.
  synchronous,  ///< All at once, each counting its own label too.
  active_list,  ///< At random from those whose neighbors changed. On one thread.
};

enum class stop : std::uint8_t {
  settled,  ///< By the variant's own rule.
  peak,     ///< Also when modularity falls, with the labels from before the fall.
};

namespace detail {

inline constexpr std::array<std::string_view, 3> schedule_words{"random", "synchronous",
                                                                "active-list"};
inline constexpr std::array<std::string_view, 2> stop_words{"settled", "peak"};

template <class Variant>
concept stoppable = requires(Variant variant) {
  variant.stop;
  variant.purity;
};

template <stoppable Variant>
constexpr auto stop_parameters() {
  return std::tuple{word_parameter<Variant, stop>{"stop", &Variant::stop, stop_words},
                    parameter{"purity", &Variant::purity, 0.0, 1.0}};
}

/// The variant's own parameters and then the engine's, with the schedules up to `last`.
template <stoppable Variant, std::copyable... Own>
constexpr auto with_engine_parameters(schedule last, Own... own) {
  return std::tuple_cat(
      std::tuple{own...,
                 word_parameter<Variant, schedule>{"schedule", &Variant::schedule, schedule_words,
                                                   static_cast<std::size_t>(last) + 1}},
      stop_parameters<Variant>());
}

}  // namespace detail
}  // namespace labelprop
