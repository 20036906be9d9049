#pragma once

#include <labelprop/options.hpp>
#include <labelprop/tracking/changes.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

#include "engine/support/buffer.hpp"

namespace labelprop::detail {

/// An edge as one of its ends sees it. A removed one leaves a gap: a loop without weight or flags.
struct edge_end {
  static constexpr std::uint32_t most_places = (1U << 29U) - 1;

  double weight = 0;
  vertex_id other = 0;
  std::uint32_t twin : 29 = 0;  ///< The place of the other end in its vertex's list.
  bool is_source : 1 = false;   ///< True at both ends of an undirected edge.
  bool incoming : 1 = false;    ///< This end counts the label of the other.
  bool outgoing : 1 = false;    ///< The other end counts the label of this one.

  [[nodiscard]] bool is_gap() const { return !incoming && !outgoing; }
};

/// A graph that changes. Each edge is listed at both ends, oldest first, and a loop once. A change
/// reads the shorter list of its two ends, or an index if both are long.
class dynamic_graph {
 public:
  dynamic_graph(std::size_t vertex_count, bool directed, mode travel)
      : ends_(vertex_count),
        gaps_(vertex_count, 0),
        present_(vertex_count, true),
        directed_(directed),
        travel_(directed ? travel : mode::all) {}

  [[nodiscard]] std::size_t vertex_count() const { return ends_.size(); }
  [[nodiscard]] bool contains(vertex_id v) const { return v < present_.size() && present_[v]; }
  [[nodiscard]] bool symmetric() const { return travel_ == mode::all; }
  [[nodiscard]] std::span<const edge_end> at(vertex_id v) const { return ends_[v]; }

  /// Calls `visit(v)` for each of the vertices, and requests their lists ahead of that.
  template <std::invocable<vertex_id> Visit>
  void for_each_of(std::span<const vertex_id> vertices, Visit visit) const {
    constexpr std::size_t ahead = 4;
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      if (i + (2 * ahead) < vertices.size()) {
        prefetch(&ends_[vertices[i + (2 * ahead)]]);
        const std::span<const edge_end> soon = ends_[vertices[i + ahead]];
        for (std::size_t place = 0; place < std::min(soon.size(), 8 * ends_per_line);
             place += ends_per_line) {
          prefetch(&soon[place]);
        }
      }
      visit(vertices[i]);
    }
  }

  void reserve(vertex_id v, std::size_t degree) { ends_[v].reserve(degree); }

  void set_present(vertex_id v, bool present) {
    ends_.resize(std::max<std::size_t>(ends_.size(), v + 1));
    gaps_.resize(ends_.size(), 0);
    present_.resize(ends_.size());
    present_[v] = present;
  }

  /// Returns the edge as its source sees it.
  edge_end add(vertex_id source, vertex_id target, double weight);

  /// The edge whose end at `source` has this place.
  void remove(vertex_id source, std::size_t place);
  void set_weight(vertex_id source, std::size_t place, double weight);

  /// The edges between two vertices, as the first sees them.
  struct edges_between {
    std::ptrdiff_t from_here = 0;  ///< Those that have it as their source.
    std::size_t newest = 0;        ///< The place of the newest of those.
    std::int64_t incoming = 0;     ///< Those with a weight over which it counts the other's label.
    std::int64_t outgoing = 0;
  };

  [[nodiscard]] edges_between between(vertex_id v, vertex_id other) const;

  /// The first change that is impossible after those before it, as its index and the cause.
  [[nodiscard]] std::optional<std::pair<std::size_t, std::string>> first_fault(
      std::span<const change> batch) const;

  static auto saved_members(maybe_const<dynamic_graph> auto& it) {
    return std::tie(it.ends_, it.gaps_, it.present_, it.directed_, it.travel_);
  }

 private:
  class dry_run;

  static constexpr std::size_t ends_per_line = cache_line / sizeof(edge_end);

  /// Calls `visit(place)` for each end at `v` of an edge to the other, oldest first.
  template <std::invocable<std::size_t> Visit>
  void for_each_place(vertex_id v, vertex_id other, Visit visit) const;

  /// Adds an end to the list of `v`, and to any index of that.
  void append(vertex_id v, edge_end end);

  /// The gaps are closed once they are half of the list, so a list of gaps alone is empty.
  void leave_gap(vertex_id v, std::size_t place);

  std::vector<buffer<edge_end>> ends_;
  buffer<std::uint32_t> gaps_;
  std::vector<bool> present_;
  bool directed_;
  mode travel_;
  /// For a long list that has been searched, a hash table of its places by their other ends. It is
  /// dropped when the list is compacted or has outgrown it.
  mutable std::unordered_map<vertex_id, buffer<std::uint32_t>> indices_;
};

}  // namespace labelprop::detail
