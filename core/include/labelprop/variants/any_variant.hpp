#pragma once

#include <labelprop/graph/adjacency.hpp>
#include <labelprop/variants/list.hpp>

#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace labelprop {
namespace detail {

/// Every interface gets the variants from this list.
using variant_list =
    std::variant<classic, retention, fast, active_list, strength, edge_clustering, attenuation,
                 memory, cohesion, cdlp, balanced, multilevel, diffusion, correlation>;

template <class Variant, class List = variant_list>
inline constexpr bool is_variant = false;

template <class Variant, class... Listed>
inline constexpr bool is_variant<Variant, std::variant<Listed...>> = is_one_of<Variant, Listed...>;

}  // namespace detail

/// A parameter that is given apart from the text of its variant, as by a flag.
struct parameter_text {
  std::string name;
  std::string value;
};

/// A variant that is chosen at run time.
class any_variant {
 public:
  any_variant() : any_variant(default_variant{}) {}

  template <class Variant, detail::when<detail::is_variant<Variant>> = 0>
  explicit any_variant(const Variant& variant) : chosen_(std::in_place_type<Variant>, variant) {}

  /// Reads `name` or `name:parameter=value,parameter=value`, and then sets the `further`
  /// parameters. Anything else, or a parameter that is given twice, throws std::invalid_argument,
  /// which says what is allowed.
  LABELPROP_EXPORT static any_variant parse(std::string_view text,
                                            const std::vector<parameter_text>& further = {});

  LABELPROP_EXPORT static std::vector<std::string_view> names();

  [[nodiscard]] LABELPROP_EXPORT std::vector<std::string_view> parameter_names() const;

  /// What `parse` reads back: the name, and the parameters that differ from their defaults.
  [[nodiscard]] LABELPROP_EXPORT std::string text() const;

  /// Returns null if another variant is chosen.
  template <class Variant, detail::when<detail::is_variant<Variant>> = 0>
  [[nodiscard]] const Variant* get_if() const {
    return std::get_if<Variant>(&chosen_);
  }

  /// Calls `visitor` with the variant as its own type. Later releases may add types.
  template <class Visitor>
  std::invoke_result_t<Visitor, const default_variant&> visit(Visitor visitor) const {
    return std::visit(visitor, chosen_);
  }

 private:
  detail::variant_list chosen_;
};

namespace detail {

template <class Variant>
inline constexpr bool is_variant_choice =
    is_variant<Variant> || std::is_same_v<Variant, any_variant>;

}  // namespace detail

#ifdef __cpp_concepts
/// One of the structs of variants/list.hpp.
template <class Variant>
concept propagation_variant = detail::is_variant<Variant>;

/// What the `variant` argument of `label_propagation` takes.
template <class Variant>
concept variant_choice = detail::is_variant_choice<Variant>;
#endif

/// The weights that the variant takes, for building its csr_graph.
template <class Variant, detail::when<detail::is_variant_choice<Variant>> = 0>
weight_signs weight_signs_for(const Variant& variant) {
  return any_variant(variant).get_if<correlation>() != nullptr ? weight_signs::any
                                                               : weight_signs::positive;
}

template <class Variant, detail::when<detail::is_variant_choice<Variant>> = 0>
bool takes_vertex_weights(const Variant& variant) {
  const any_variant chosen(variant);
  return chosen.get_if<multilevel>() != nullptr || chosen.get_if<correlation>() != nullptr;
}

/// Whether the variant needs the directions of the edges even in the mode `all`.
template <class Variant, detail::when<detail::is_variant_choice<Variant>> = 0>
bool needs_directions(const Variant& variant) {
  return any_variant(variant).get_if<multilevel>() != nullptr;
}

/// The number of runs whose consensus the variant asks for. Above 1, the confidence is the
/// stability.
template <class Variant, detail::when<detail::is_variant_choice<Variant>> = 0>
std::size_t runs_of(const Variant& variant) {
  const any_variant chosen(variant);
  if (const auto* const it = chosen.get_if<balanced>()) {
    return static_cast<std::size_t>(it->runs);
  }
  const auto* const it = chosen.get_if<multilevel>();
  return it != nullptr ? static_cast<std::size_t>(it->runs) : 1;
}

}  // namespace labelprop
