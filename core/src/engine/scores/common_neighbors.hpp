// For each edge, its common neighbors (triangles) and the links among them (4-cliques).
//
// Each clique is found once, at its vertex of lowest degree. There the row of that vertex spans a
// small local graph: a local edge is a triangle, and a local triangle is a 4-clique. Local rows are
// bit sets, so one AND counts the 4-cliques on a triangle.
#pragma once

#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/rounds/run_state.hpp"
#include "engine/scores/oriented_graph.hpp"
#include "engine/support/place_table.hpp"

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
  clique_counts(const vote_graph& graph, cliques wanted, run_state& run);

  /// Calls `visit(u, shared)` for the edges that the oriented graph lists at `v`.
  template <std::invocable<vertex_id, shared_neighbors> Visit>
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

  void count_at(std::size_t v, scratch& space);

  oriented_graph graph_;
  buffer<std::uint32_t> triangles_;
  buffer<std::uint64_t> links_;
};

}  // namespace labelprop::detail
