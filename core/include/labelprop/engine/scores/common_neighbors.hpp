// For each edge, its common neighbors (triangles) and the links among them (4-cliques).
//
// Each clique is found once, at its vertex of lowest degree. There the row of that vertex spans a
// small local graph: a local edge is a triangle, and a local triangle is a 4-clique. Local rows are
// bit sets, so one AND counts the 4-cliques on a triangle.
#pragma once

#include <labelprop/engine/rounds/run_state.hpp>
#include <labelprop/engine/scores/oriented_graph.hpp>
#include <labelprop/engine/support/place_table.hpp>

namespace labelprop::detail {

struct shared_neighbors {
  std::uint32_t count = 0;  ///< The vertices that are neighbors of both ends.
  std::uint64_t links = 0;  ///< The edges among them, if 4-cliques were counted.
};

enum class cliques : std::uint8_t { triangles, of_four };

/// The edges among the vertices of one row of an oriented graph.
class local_graph {
 public:
  struct link {
    std::uint32_t a;  ///< Both ends are places in the row.
    std::uint32_t b;
    arc_id edge;
  };

  void build(const oriented_graph& graph, std::span<const vertex_id> row) {
    places_.index(row);
    links_.clear();
    for (std::uint32_t a = 0; a < row.size(); ++a) {
      arc_id edge = graph.first_edge(row[a]);
      for (const vertex_id u : graph.row(row[a])) {
        if (const std::uint32_t b = places_.find(u); b != place_table::absent) [[unlikely]] {
          links_.push_back({.a = a, .b = b, .edge = edge});
        }
        ++edge;
      }
    }
  }

  [[nodiscard]] std::span<const link> links() const { return links_; }

  void make_bit_sets(std::size_t size) {
    words_ = divide_up(size, 64);
    bits_.assign(size * words_, 0);
    for (const link& each : links_) {
      bits_[(each.a * words_) + (each.b / 64)] |= std::uint64_t{1} << (each.b % 64);
      bits_[(each.b * words_) + (each.a / 64)] |= std::uint64_t{1} << (each.a % 64);
    }
  }

  /// The local triangles on a link. Call `make_bit_sets` first.
  [[nodiscard]] std::uint64_t triangles_on(const link& each) const {
    std::uint64_t count = 0;
    for (std::size_t word = 0; word < words_; ++word) {
      count += static_cast<unsigned>(
          std::popcount(bits_[(each.a * words_) + word] & bits_[(each.b * words_) + word]));
    }
    return count;
  }

 private:
  place_table places_;
  buffer<link> links_;
  buffer<std::uint64_t> bits_;
  std::size_t words_ = 0;
};

class clique_counts {
 public:
  /// Reports its progress to the observer. If it cancels, the counts are incomplete.
  clique_counts(const vote_graph& graph, cliques wanted, run_state& run)
      : graph_(graph, run.threads),
        triangles_(graph_.edge_bound(), 0),
        links_(wanted == cliques::of_four ? graph_.edge_bound() : 0, 0) {
    const std::size_t n = graph_.vertex_count();
    const auto cost_of = [&](std::size_t v) {
      return 1 + (std::uint64_t{graph_.row(v).size()} * graph_.row(v).size());
    };
    const std::uint64_t total = run.threads.sum(n, cost_of);
    // A graph that is too small for the run's threads may still have many cliques.
    const team threads =
        run.threads.size() > 1 || total < parallel_work ? run.threads : team(run.settings.threads);
    const std::uint64_t batch = batch_cost * threads.size();
    std::vector<scratch> spaces(threads.size());
    std::uint64_t done = 0;
    for (std::size_t first = 0, last = 0; first < n && run.going(); first = last) {
      for (const std::uint64_t limit = done + batch; last < n && done < limit; ++last) {
        done += cost_of(last);
      }
      const std::size_t grain =
          total < batch_cost / 64
              ? n
              : std::max<std::size_t>(1, (last - first) / (64 * threads.size()));
      threads.for_ranges(last - first, grain,
                         [&](std::size_t from, std::size_t to, std::size_t thread) {
                           for (std::size_t v = first + from; v < first + to; ++v) {
                             prefetch_ahead(v);
                             count_at(v, spaces[thread]);
                           }
                         });
      if (last < n) {
        run.report({.prepared = static_cast<double>(done) / static_cast<double>(total)});
      }
    }
  }

  /// Calls `visit(u, shared)` for the edges that the oriented graph lists at `v`.
  template <callable<vertex_id, shared_neighbors> Visit>
  void for_each_edge_at(std::size_t v, Visit visit) const {
    arc_id edge = graph_.first_edge(v);
    for (const vertex_id u : graph_.row(v)) {
      visit(u, shared_neighbors{.count = triangles_[edge],
                                .links = links_.empty() ? 0 : links_[edge]});
      ++edge;
    }
  }

 private:
  /// A thread's work between two reports, in pairs of neighbors: about a tenth of a second.
  static constexpr std::uint64_t batch_cost = std::uint64_t{1} << 23;

  struct alignas(2 * cache_line) scratch {
    local_graph local;
    buffer<shared_neighbors> spokes;  // For the edges from the vertex to its row.
  };

  [[gnu::always_inline]] void prefetch_ahead(std::size_t v) const {
    if (v + 2 < graph_.vertex_count()) {
      for (const vertex_id u : graph_.row(v + 2)) {
        graph_.prefetch_extent(u);
      }
      for (const vertex_id u : graph_.row(v + 1)) {
        prefetch(graph_.row(u).data());
        prefetch(graph_.row(u).data() + graph_.row(u).size());
      }
    }
  }

  void count_at(std::size_t v, scratch& space) {
    const std::span<const vertex_id> row = graph_.row(v);
    if (row.size() < 2) {
      return;
    }
    space.local.build(graph_, row);
    space.spokes.assign(row.size(), {});
    const bool of_four = !links_.empty() && space.local.links().size() >= 3;
    if (of_four) {
      space.local.make_bit_sets(row.size());
    }
    for (const local_graph::link& link : space.local.links()) {
      add_shared(triangles_[link.edge], 1U);
      ++space.spokes[link.a].count;
      ++space.spokes[link.b].count;
      if (of_four) {
        const std::uint64_t found = space.local.triangles_on(link);
        add_shared(links_[link.edge], found);
        space.spokes[link.a].links += found;
        space.spokes[link.b].links += found;
      }
    }
    for (std::size_t place = 0; place < row.size(); ++place) {
      add_shared(triangles_[graph_.first_edge(v) + place], space.spokes[place].count);
      if (of_four) {  // A local triangle was seen from both of its links at this place.
        add_shared(links_[graph_.first_edge(v) + place], space.spokes[place].links / 2);
      }
    }
  }

  oriented_graph graph_;
  buffer<std::uint32_t> triangles_;
  buffer<std::uint64_t> links_;
};

}  // namespace labelprop::detail
