#pragma once

#include <labelprop/analysis/compare.hpp>
#include <labelprop/engine/analysis/agreement.hpp>

namespace labelprop::detail {

inline contingency contingency_of(std::span<const std::int64_t> first,
                                  std::span<const std::int64_t> second) {
  check_length("community values in the second partition", second.size(), first.size());
  const clustering a = numbered_by_value(first);
  const clustering b = numbered_by_value(second);
  return {a, b, pair_keys(a.of, b.of)};
}

LABELPROP_ENTRY double nmi_of(const std::vector<std::int64_t>& first,
                              const std::vector<std::int64_t>& second) {
  const auto n = static_cast<double>(first.size());
  return nmi_from(
      contingency_of(first, second).sums([n](double size) { return entropy_term(size, n); }));
}

LABELPROP_ENTRY double ari_of(const std::vector<std::int64_t>& first,
                              const std::vector<std::int64_t>& second) {
  return ari_from(contingency_of(first, second).sums(pairs_among),
                  static_cast<double>(first.size()));
}

}  // namespace labelprop::detail
