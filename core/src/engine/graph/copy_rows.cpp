#include "engine/graph/copy_rows.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>

#include "engine/graph/filter_rows.hpp"
#include "engine/graph/sort_rows.hpp"
#include "engine/support/random.hpp"

namespace labelprop::detail {
namespace {

/// A hash of the edge between `u` and `v` that changes sign with the end it is seen from.
constexpr std::uint64_t signed_fingerprint(vertex_id u, vertex_id v) {
  const std::uint64_t hash = mix(0, (std::uint64_t{std::min(u, v)} << 32U) | std::max(u, v));
  return hash * static_cast<std::uint64_t>(int{u < v} - int{v < u});
}

[[noreturn, gnu::cold]] void reject_one_sided_edge(const rows& graph) {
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
  reject("The graph is undirected, but an edge of vertex ", odd, " is listed from one end only.");
}

/// The engine wakes the neighbors of a vertex that changed, so an edge that is listed from one end
/// only would give wrong results silently. The fingerprints of a sound graph cancel out.
void check_symmetry(const rows& graph, const team& threads) {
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
std::size_t guess_work(const row_source& source) {
  const std::size_t stride = std::max<std::size_t>(64, source.vertex_count / 64);
  std::size_t arcs = 0;
  for (std::size_t v = stride / 2; v < source.vertex_count; v += stride) {
    arc_id degree = 0;
    bool weighted = false;
    source.count(v, v + 1, &degree, weighted);
    arcs += degree;
  }
  return work_of(source.vertex_count, arcs * stride);
}

}  // namespace

rows copy_rows(const row_source& source, int thread_count) {
  const std::size_t n = source.vertex_count;
  check_vertex_limit(n);
  const std::size_t work = guess_work(source);
  const team threads(thread_count, work);
  rows copy;
  copy.offsets.resize(n + 1);
  copy.offsets[0] = 0;
  std::atomic<bool> any_weight = false;
  threads.for_ranges(n, grain_for(n, work), [&](std::size_t first, std::size_t last, std::size_t) {
    bool weighted = false;
    source.count(first, last, &copy.offsets[first + 1], weighted);
    if (weighted) {
      any_weight = true;
    }
  });
  threads.running_sums(copy.offsets);
  copy.targets.resize(copy.offsets.back());
  copy.weights.resize(any_weight ? copy.offsets.back() : 0);
  threads.for_ranges(n, copy.grain(), [&](std::size_t first, std::size_t last, std::size_t) {
    source.copy(first, last, copy.offsets.data(), copy.targets.data(), copy.weights.data());
  });
  const auto has_gap = [&](std::size_t v) {
    return copy.degree(v) > 0 && copy.row(v).back() == no_vertex;
  };
  if (threads.count_if(n, has_gap) > 0) {
    copy = filter_rows(copy, copy.weights, threads,
                       [&](vertex_id, arc_id arc) { return copy.targets[arc] != no_vertex; });
  }
  if (!source.directed && !source.is_known_symmetric) {
    check_symmetry(copy, threads);
  }
  return copy;
}

rows copy_rows(const edge_source& source, int thread_count) {
  constexpr std::size_t batch = 256;  // It stays in the first level of the cache.
  const std::size_t count = source.edge_count;
  const auto arcs_of = [&](std::size_t item, auto add) {
    std::array<plain_edge, batch> ends;
    std::array<double, batch> weights;
    const std::size_t size = std::min(batch, count - (item * batch));
    const bool directed = source.directed;
    source.read(item * batch, (item * batch) + size, ends.data(), weights.data());
    const auto add_all = [&](auto weight_at) {
      for (std::size_t i = 0; i < size; ++i) {
        const auto [from, to] = ends[i];
        if (const double weight = weight_at(i); weight != 0) {
          add(from, to, weight);
          if (!directed && from != to) {
            add(to, from, weight);
          }
        }
      }
    };
    if (source.weighted) {
      add_all([&](std::size_t i) { return weights[i]; });
    } else {
      add_all([](std::size_t) { return 1.0; });
    }
  };
  const team threads(thread_count, work_of(source.vertex_count, 2 * count));
  return row_sorter(source.vertex_count, source.weighted, threads, batch)
      .sort(divide_up(count, batch), arcs_of);
}

}  // namespace labelprop::detail
