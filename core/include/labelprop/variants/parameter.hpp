// How a variant describes itself, so that checking, parsing and printing are written once.
#pragma once

#include <labelprop/graph/adjacency.hpp>

#include <array>
#include <string_view>

namespace labelprop {

// The choices that Leung et al. (2009) add to any plurality vote. A variant that offers them has
// the members `schedule`, `stop` and `purity`.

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

/// A member of a variant, which is of one of four types, and its closed range.
template <class Variant>
struct parameter {
  std::string_view name;
  double Variant::* real = nullptr;
  std::int64_t Variant::* whole = nullptr;
  schedule Variant::* order = nullptr;
  stop Variant::* ending = nullptr;
  double least = 0;
  double greatest = 0;

  constexpr parameter(std::string_view word, double Variant::* member, double from, double to)
      : name(word), real(member), least(from), greatest(to) {}
  constexpr parameter(std::string_view word, std::int64_t Variant::* member, double from, double to)
      : name(word), whole(member), least(from), greatest(to) {}
  constexpr parameter(std::string_view word, schedule Variant::* member, schedule last)
      : name(word), order(member), greatest(static_cast<int>(last)) {}
  constexpr parameter(std::string_view word, stop Variant::* member)
      : name(word), ending(member), greatest(static_cast<int>(stop::peak)) {}
};

/// The variant's own parameters and then the engine's, with the schedules up to `last`.
template <class Variant, class... Own>
constexpr auto with_engine_parameters(schedule last, parameter<Own>... own) {
  return std::array{own..., parameter{"schedule", &Variant::schedule, last},
                    parameter{"stop", &Variant::stop}, parameter{"purity", &Variant::purity, 0, 1}};
}

/// The variant's own parameters, and then the limits on sizes and count, and the runs.
template <class Variant, class... Own>
constexpr auto with_search_parameters(parameter<Own>... own) {
  constexpr auto most = static_cast<double>(max_vertex_count);
  return std::array{own..., parameter{"max_size", &Variant::max_size, 0, most},
                    parameter{"min_size", &Variant::min_size, 0, most},
                    parameter{"count", &Variant::count, 0, most},
                    parameter{"runs", &Variant::runs, 1, 10'000}};
}

template <class Variant>
using variant_probe =
    std::void_t<when<std::is_convertible_v<decltype((Variant::name)), std::string_view>>,
                decltype(Variant::parameters())>;

template <class Variant>
inline constexpr bool is_variant = detected<variant_probe, Variant>;

}  // namespace detail

#ifdef LABELPROP_CXX20
/// One of the library's variants: a small value with a name and a list of its parameters.
template <class Variant>
concept propagation_variant = detail::is_variant<Variant>;
#endif

}  // namespace labelprop
