#pragma once

#include <labelprop/analysis/grouping.hpp>
#include <labelprop/graph/adjacency.hpp>
#include <labelprop/graph/csr_graph.hpp>
#include <labelprop/graph/modularity.hpp>
#include <labelprop/support/errors.hpp>
#include <labelprop/support/parallel.hpp>
#include <labelprop/support/text.hpp>

#include <cmath>
#include <iterator>
#include <stdexcept>

namespace labelprop {
namespace detail {

inline void check_resolution(double resolution) {
  if (!is_weight(resolution)) {
    throw_error(std::invalid_argument(
        concat("The resolution is ", resolution, ". It must be finite and not negative.")));
  }
}

}  // namespace detail

/// Modularity (Newman and Girvan 2004), with the graph's weights, and its directions if it has any
/// (Leicht and Newman 2008). A resolution above 1 favors smaller communities. A graph without edges
/// has modularity 0. Costs O(n + m), and does not depend on `threads`.
///
/// Throws as `label_propagation` does, and for a negative or infinite resolution.
template <adjacency Graph, membership Communities>
double modularity(const Graph& graph, const Communities& communities, double resolution = 1,
                  int threads = 0) {
  detail::check_resolution(resolution);
  const csr_graph& csr = detail::as_csr(graph, threads);
  detail::check_length("community values", std::ranges::size(communities), csr.vertex_count());
  return detail::modularity_of(detail::rows_of(csr), csr.directed(),
                               detail::compact_groups(communities), resolution,
                               detail::team(threads, detail::rows_of(csr).work()));
}

}  // namespace labelprop
