#pragma once

#include <labelprop/graph/csr_graph.hpp>
#include <labelprop/options.hpp>
#include <labelprop/variants/any_variant.hpp>

#include <limits>
#include <memory>
#include <vector>

namespace labelprop {
namespace detail {

struct found_labels {
  labelprop::summary summary;
  std::size_t size;
  const std::uint32_t* numbers;  ///< The community of each vertex, as `0..k-1`.
  const std::uint64_t* names;    ///< The caller's value for each of these, or null.
  std::shared_ptr<const void> owner;
};

/// Throws if a community would be above `greatest`. It writes the confidence last.
LABELPROP_EXPORT found_labels run_variant(const csr_graph& graph, const any_variant& variant,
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

}  // namespace detail

/// The community of each vertex. Reading it cannot fail, and threads may do so at once.
template <class Community>
class labeling {
  static_assert(detail::is_integer<Community>, "labelprop: communities must be integers");

 public:
  explicit labeling(detail::found_labels found) : found_(std::move(found)) {}

  [[nodiscard]] const labelprop::summary& summary() const { return found_.summary; }
  [[nodiscard]] std::size_t size() const { return found_.size; }

  Community operator[](std::size_t v) const {
    const std::uint32_t number = found_.numbers[v];
    return static_cast<Community>(found_.names == nullptr ? number : found_.names[number]);
  }

  /// Resizes the vector. That cannot fail if it has the capacity.
  void copy_to(std::vector<Community>& communities) const {
    communities.assign(found_.numbers, found_.numbers + size());  // Each is written only once.
    for (std::size_t v = 0; v < size() && found_.names != nullptr; ++v) {
      communities[v] = (*this)[v];
    }
  }

 private:
  detail::found_labels found_;
};

/// As `label_propagation`, for a caller whose output is no vector.
template <class Community = std::int64_t, class Graph, class Variant = default_variant,
          detail::when<detail::is_adjacency<Graph> && detail::is_variant_choice<Variant>> = 0>
labeling<Community> find_labeling(const Graph& graph, const Variant& variant = {},
                                  const options& settings = {}, const inputs& given = {}) {
  const csr_graph csr = detail::as_csr(graph, settings.threads, weight_signs_for(variant));
  return labeling<Community>(detail::run_variant(csr, any_variant(variant), settings, given,
                                                 detail::greatest_of<Community>));
}

/// Finds communities, and resizes `communities` to hold that of each vertex. They are numbered
/// `0..k-1` by first appearance, unless `settings.keep_labels` says otherwise.
///
/// Costs O(n + m) a round. A graph other than a csr_graph is first copied to one.
///
/// Throws std::invalid_argument, std::length_error, std::bad_alloc or whatever the graph or the
/// observer throws, and then leaves `communities` untouched.
template <class Graph, class Community, class Variant = default_variant,
          detail::when<detail::is_adjacency<Graph> && detail::is_integer<Community> &&
                       detail::is_variant_choice<Variant>> = 0>
summary label_propagation(const Graph& graph, std::vector<Community>& communities,
                          const Variant& variant = {}, const options& settings = {},
                          const inputs& given = {}) {
  const csr_graph csr = detail::as_csr(graph, settings.threads, weight_signs_for(variant));
  // Room first, so that nothing can fail once the confidence is written. An error must leave the
  // caller's vector where it is.
  std::vector<Community> room;
  room.reserve(communities.capacity() < csr.vertex_count() ? csr.vertex_count() : 0);
  const auto found = labelprop::find_labeling<Community>(csr, variant, settings, given);
  if (communities.capacity() < found.size()) {
    communities.swap(room);
  }
  found.copy_to(communities);
  return found.summary();
}

}  // namespace labelprop
