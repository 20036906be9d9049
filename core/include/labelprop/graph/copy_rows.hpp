// Copies any adjacency into rows, in parallel, and checks it on the way.
#pragma once

#include <labelprop/graph/adjacency.hpp>
#include <labelprop/graph/rows.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/support/errors.hpp>
#include <labelprop/support/parallel.hpp>
#include <labelprop/support/random.hpp>
#include <labelprop/support/text.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <stdexcept>

namespace labelprop::detail {

/// A hash of the edge between `u` and `v` that changes sign with the end it is seen from.
constexpr std::uint64_t signed_fingerprint(vertex_id u, vertex_id v) {
  const std::uint64_t hash = mix(0, (std::uint64_t{std::min(u, v)} << 32U) | std::max(u, v));
  return hash * static_cast<std::uint64_t>(int{u < v} - int{v < u});
}

[[noreturn, gnu::cold]] inline void reject_one_sided_edge(const rows& graph) {
  buffer<std::uint64_t> balance(graph.vertex_count(), 0);
  for (vertex_id v = 0; v < graph.vertex_count(); ++v) {
    for (const vertex_id u : graph.row(v)) {
      balance[v] += signed_fingerprint(v, u);
      balance[u] += signed_fingerprint(v, u);
    }
  }
  std::size_t odd = 0;
  while (odd < balance.size() && balance[odd] == 0) {
    ++odd;
  }
  throw_error(std::invalid_argument(concat("The graph is undirected, but an edge of vertex ", odd,
                                           " is listed from one end only.")));
}

/// The engine wakes the neighbors of a vertex that changed, so an edge that is listed from one end
/// only would give wrong results silently. The fingerprints of a sound graph cancel out.
inline void check_symmetry(const rows& graph, const team& threads) {
  const auto row_sum = [&](std::size_t v) {
    std::uint64_t sum = 0;
    for (const vertex_id u : graph.row(v)) {
      sum += signed_fingerprint(static_cast<vertex_id>(v), u);
    }
    return sum;
  };
  if (threads.sum(graph.vertex_count(), row_sum, graph.grain()) != 0) {
    reject_one_sided_edge(graph);
  }
}

/// The work of a pass over the graph, from the degrees of a few vertices.
template <adjacency Graph>
std::size_t guess_work(const Graph& graph, std::size_t n) {
  const std::size_t stride = std::max<std::size_t>(64, n / 64);
  std::size_t arcs = 0;
  for (std::size_t v = stride / 2; v < n; v += stride) {
    graph.for_each_neighbor(static_cast<vertex_id>(v),
                            [&](integer auto, number auto...) { ++arcs; });
  }
  return work_of(n, arcs * stride);
}

/// Sets the offsets, and says whether the graph gives weights.
template <adjacency Graph>
bool count_arcs(const Graph& graph, rows& copy, const team& threads, std::size_t grain) {
  const auto count_row = [&](std::size_t v) {
    arc_id degree = 0;
    bool weighted = false;
    graph.for_each_neighbor(static_cast<vertex_id>(v), [&](integer auto, number auto... weight) {
      degree += (... && (static_cast<double>(weight) != 0)) ? 1U : 0U;
      weighted = (weighted || ... || (static_cast<double>(weight) != 1));
    });
    copy.offsets[v + 1] = degree;
    return std::size_t{weighted};
  };
  const std::size_t weighted_rows = threads.sum(copy.vertex_count(), count_row, grain);
  copy.offsets[0] = 0;
  threads.running_sums(copy.offsets);
  return weighted_rows > 0;
}

template <adjacency Graph>
void copy_row(const Graph& graph, vertex_id v, weight_signs signs, rows& copy) {
  const std::size_t n = copy.vertex_count();
  const arc_id end = copy.offsets[v + 1];
  arc_id arc = copy.offsets[v];
  graph.for_each_neighbor(v, [&](integer auto u, number auto... given) {
    const double weight = (1.0 * ... * static_cast<double>(given));
    if (!is_vertex(u, n)) {
      reject_end(n, "(", v, ", ", u, ")");
    }
    if (!is_weight_with(signs, weight)) {
      reject_weight(weight, "(", v, ", ", u, ")");
    }
    if (weight == 0) {
      return;
    }
    if (arc < end) {
      copy.targets[arc] = static_cast<vertex_id>(u);
      if (!copy.weights.empty()) {
        copy.weights[arc] = weight;
      }
    }
    ++arc;
  });
  if (arc != end) {
    throw_error(std::invalid_argument(
        concat("The neighbors of vertex ", v, " changed while the graph was read.")));
  }
}

/// Edges of weight zero are left out.
template <adjacency Graph>
rows copy_rows(const Graph& graph, int thread_count, weight_signs signs) {
  const auto n = static_cast<std::size_t>(graph.vertex_count());
  check_vertex_count(n);
  const std::size_t work = guess_work(graph, n);
  const team threads(thread_count, work);
  rows copy;
  copy.offsets.resize(n + 1);
  const bool weighted = count_arcs(graph, copy, threads, grain_for(n, work));
  copy.targets.resize(copy.offsets.back());
  copy.weights.resize(weighted ? copy.offsets.back() : 0);
  threads.for_each(
      n, [&](std::size_t v) { copy_row(graph, static_cast<vertex_id>(v), signs, copy); },
      copy.grain());
  if (!lists_directed_edges(graph)) {
    check_symmetry(copy, threads);
  }
  return copy;
}

}  // namespace labelprop::detail
