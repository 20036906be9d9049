// The way into the engine for a run of a variant.
#pragma once

#include <labelprop/graph/csr_graph.hpp>
#include <labelprop/options.hpp>
#include <labelprop/variants/any_variant.hpp>
#include <optional>

namespace labelprop::detail {

class vote_graph;
struct run_state;

/// A variant as the engine takes it. It points to the variant.
struct method {
  const void* variant;
  void (*find_labels)(const void* variant, vote_graph& graph, const inputs& given, run_state& run);
  std::optional<double> resolution;  ///< If it forms its communities by contraction.
  bool is_signed;
  bool has_limits;
};

/// The entry point of each variant. It checks the parameters. A header-only program generates the
/// code of those that it calls, and the compiled library has them all.
/// It has no constraint, since compilers differ in how they put one into the symbol's name.
template <class Variant>
method variant_method(const Variant& variant);

template <class Variant, when<is_variant_choice<Variant>> = 0>
method method_of(const Variant& variant) {
  if constexpr (is_variant<Variant>) {
    return detail::variant_method(variant);
  } else {
    return variant.visit([](const auto& chosen) { return detail::variant_method(chosen); });
  }
}

struct found_labels {
  labelprop::summary summary;
  std::size_t size;
  const std::uint32_t* numbers;  ///< The community of each vertex, as `0..k-1`.
  const std::uint64_t* names;    ///< The caller's value for each of these, or null.
  std::shared_ptr<const void> owner;
};

/// Throws if a community would be above `greatest`. It writes the confidence last.
LABELPROP_ENTRY found_labels run_method(const csr_graph& graph, const method& how,
                                        const options& settings, const inputs& given,
                                        std::uint64_t greatest);

inline void check_community_fits(std::uint64_t community, std::uint64_t greatest) {
  if (community > greatest) {
    reject("Community ", community, " does not fit the type of the result, which ends at ",
           greatest, ".");
  }
}

template <class Community>
inline constexpr auto greatest_of =
    static_cast<std::uint64_t>(std::numeric_limits<Community>::max());

}  // namespace labelprop::detail
