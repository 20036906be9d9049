#pragma once

#include <labelprop/engine/support/buffer.hpp>
#include <labelprop/options.hpp>
#include <labelprop/tracking/changes.hpp>

#include <map>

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
  edge_end add(vertex_id source, vertex_id target, double weight) {
    const bool loop = source == target;
    const bool along = loop || travel_ != mode::in;
    const bool against = loop || travel_ != mode::out;
    const std::size_t at_source = ends_[source].size();
    const std::size_t at_target = ends_[target].size();
    if (std::max(at_source, at_target) > edge_end::most_places) {
      throw_error(
          std::length_error("A vertex of a tracker has too many edges. The limit is 2^28."));
    }
    if (!loop) {
      ends_[target].push_back(
          {.weight = weight,
           .other = source,
           .twin = static_cast<std::uint32_t>(at_source) & edge_end::most_places,
           .is_source = !directed_,
           .incoming = along,
           .outgoing = against});
    }
    ends_[source].push_back({.weight = weight,
                             .other = target,
                             .twin = static_cast<std::uint32_t>(at_target) & edge_end::most_places,
                             .is_source = true,
                             .incoming = against,
                             .outgoing = along});
    return ends_[source].back();
  }

  /// The newest such edge, which must exist.
  edge_end remove(vertex_id source, vertex_id target) {
    std::size_t place = 0;
    for_each_between(source, target, [&](const edge_end& end) {
      place = end.is_source ? static_cast<std::size_t>(&end - ends_[source].data()) : place;
    });
    const edge_end taken = ends_[source][place];
    leave_gap(source, place);
    if (source != target) {
      leave_gap(target, taken.twin);
    }
    return taken;
  }

  /// Calls `visit(end)` for each edge between the two, oldest first, with its end at `v`.
  template <callable<const edge_end&> Visit>
  void for_each_between(vertex_id v, vertex_id other, Visit visit) const {
    const bool from_here = ends_[v].size() <= ends_[other].size();
    for (const edge_end& end : ends_[from_here ? v : other]) {
      if (end.other == (from_here ? other : v) && !end.is_gap()) {
        visit(from_here ? end : ends_[v][end.twin]);
      }
    }
  }

  /// Throws bad_change unless each change is possible after those before it.
  void check(std::span<const change> batch) const {
    dry_run trial(*this);
    for (std::size_t index = 0; index < batch.size(); ++index) {
      if (const std::string cause = trial.check(batch[index]); !cause.empty()) {
        throw_error(bad_change(index, cause));
      }
    }
  }

  static auto saved_members(maybe_const<dynamic_graph> auto& it) {
    return std::tie(it.ends_, it.gaps_, it.present_, it.directed_, it.travel_);
  }

 private:
  /// The changes of a batch so far, laid over the graph without touching it.
  class dry_run {
   public:
    explicit dry_run(const dynamic_graph& graph) : graph_(&graph), next_(graph.vertex_count()) {}

    /// Returns what is wrong with the change, if anything.
    std::string check(const change& next) {
      using enum change::action;
      if (next.what == add_vertex) {
        return check_new_vertex(next.source);
      }
      for (const vertex_id v :
           {next.source, next.what == remove_vertex ? next.source : next.target}) {
        if (!state_of(v).present) {
          return concat("There is no vertex ", v, ".");
        }
      }
      if (next.what == remove_vertex) {
        state_of(next.source) = {.present = false, .life = state_of(next.source).life + 1};
        return {};
      }
      if (next.what != add_edge && next.what != remove_edge && next.what != set_weight) {
        return "Its kind is unknown.";
      }
      if (next.what != remove_edge && !is_valid_weight(next.weight)) {
        return concat("The weight is ", next.weight, ". Weights must be finite and not negative.");
      }
      return check_edge(next);
    }

   private:
    struct vertex_state {
      bool present = false;
      std::size_t life = 0;  // How often it was removed, and so lost its edges.
    };

    vertex_state& state_of(vertex_id v) {
      return vertices_.try_emplace(v, vertex_state{.present = graph_->contains(v)}).first->second;
    }

    std::string check_new_vertex(vertex_id v) {
      if (state_of(v).present) {
        return concat("Vertex ", v, " exists already.");
      }
      if (v > next_ || v >= max_vertex_count) {
        return concat("A new vertex must have the id ", next_, " or that of a removed one, not ", v,
                      ".");
      }
      next_ += v == next_ ? 1U : 0U;
      state_of(v).present = true;
      return {};
    }

    std::string check_edge(const change& next) {
      vertex_id u = next.source;
      vertex_id v = next.target;
      if (!graph_->directed_ && v < u) {
        std::swap(u, v);
      }
      const bool first_lives = state_of(u).life + state_of(v).life == 0;
      std::ptrdiff_t& added = edges_[{u, state_of(u).life, v, state_of(v).life}];
      if (next.what == change::action::add_edge) {
        ++added;
      } else if (added > 0 || (first_lives && added + graph_->count(u, v) > 0)) {
        added -= next.what == change::action::remove_edge ? 1 : 0;
      } else {
        return concat("There is no edge (", next.source, ", ", next.target, ").");
      }
      return {};
    }

    const dynamic_graph* graph_;
    std::size_t next_;
    std::map<vertex_id, vertex_state> vertices_;
    std::map<std::array<std::size_t, 4>, std::ptrdiff_t> edges_;
  };

  [[nodiscard]] std::ptrdiff_t count(vertex_id source, vertex_id target) const {
    std::ptrdiff_t edges = 0;
    if (contains(source) && contains(target)) {
      for_each_between(source, target,
                       [&](const edge_end& end) { edges += end.is_source ? 1 : 0; });
    }
    return edges;
  }

  /// The gaps are closed once they are half of the list, so a list of gaps alone is empty.
  void leave_gap(vertex_id v, std::size_t place) {
    buffer<edge_end>& ends = ends_[v];
    ends[place] = {.other = v};
    if (2 * std::size_t{++gaps_[v]} < ends.size()) {
      return;
    }
    std::uint32_t kept = 0;
    for (const edge_end end : ends) {
      if (!end.is_gap()) {
        if (end.other != v) {
          ends_[end.other][end.twin].twin = kept & edge_end::most_places;
        }
        ends[kept++] = end;
      }
    }
    ends.resize(kept);
    gaps_[v] = 0;
  }

  std::vector<buffer<edge_end>> ends_;
  buffer<std::uint32_t> gaps_;
  std::vector<bool> present_;
  bool directed_;
  mode travel_;
};

}  // namespace labelprop::detail
