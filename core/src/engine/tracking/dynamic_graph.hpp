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
/// costs time in the lesser degree of its ends.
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

  void reserve(vertex_id v, std::size_t degree) { ends_[v].reserve(degree); }

  void set_present(vertex_id v, bool present) {
    ends_.resize(std::max<std::size_t>(ends_.size(), v + 1));
    gaps_.resize(ends_.size(), 0);
    present_.resize(ends_.size());
    present_[v] = present;
  }

  /// Returns the edge as its source sees it.
  edge_end add(vertex_id source, vertex_id target, double weight);

  /// The newest such edge, which must exist.
  edge_end remove(vertex_id source, vertex_id target);

  /// Calls `visit(end)` for each edge between the two, oldest first, with its end at `v`.
  template <std::invocable<const edge_end&> Visit>
  void for_each_between(vertex_id v, vertex_id other, Visit visit) const {
    const bool from_here = ends_[v].size() <= ends_[other].size();
    for (const edge_end& end : ends_[from_here ? v : other]) {
      if (end.other == (from_here ? other : v) && !end.is_gap()) {
        visit(from_here ? end : ends_[v][end.twin]);
      }
    }
  }

  /// The first change that is impossible after those before it, as its index and the cause.
  [[nodiscard]] std::optional<std::pair<std::size_t, std::string>> first_fault(
      std::span<const change> batch) const;

  static auto saved_members(maybe_const<dynamic_graph> auto& it) {
    return std::tie(it.ends_, it.gaps_, it.present_, it.directed_, it.travel_);
  }

 private:
  class dry_run;

  [[nodiscard]] std::ptrdiff_t count(vertex_id source, vertex_id target) const;

  /// The gaps are closed once they are half of the list, so a list of gaps alone is empty.
  void leave_gap(vertex_id v, std::size_t place);

  std::vector<buffer<edge_end>> ends_;
  buffer<std::uint32_t> gaps_;
  std::vector<bool> present_;
  bool directed_;
  mode travel_;
};

}  // namespace labelprop::detail
