#pragma once

#include <labelprop/engine/support/buffer.hpp>
#include <labelprop/options.hpp>
#include <labelprop/tracking/changes.hpp>

#include <map>

namespace labelprop::detail {

/// An edge as one of its ends sees it.
struct edge_end {
  double weight = 0;
  vertex_id other = 0;
  bool is_source = false;  ///< True at both ends of an undirected edge.
  bool incoming = false;   ///< This end counts the label of the other.
  bool outgoing = false;   ///< The other end counts the label of this one.
};

/// A graph that changes. Each edge is listed at both ends, oldest first, and a loop once. A change
/// costs time in the degrees of its ends.
class dynamic_graph {
 public:
  dynamic_graph(std::size_t vertex_count, bool directed, mode travel)
      : ends_(vertex_count),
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
    present_.resize(ends_.size());
    present_[v] = present;
  }

  /// Returns the edge as its source sees it.
  edge_end add(vertex_id source, vertex_id target, double weight) {
    const bool loop = source == target;
    const bool along = loop || travel_ != mode::in;
    const bool against = loop || travel_ != mode::out;
    if (!loop) {
      ends_[target].push_back({.weight = weight,
                               .other = source,
                               .is_source = !directed_,
                               .incoming = along,
                               .outgoing = against});
    }
    ends_[source].push_back({.weight = weight,
                             .other = target,
                             .is_source = true,
                             .incoming = against,
                             .outgoing = along});
    return ends_[source].back();
  }

  /// The newest such edge, which must exist.
  edge_end remove(vertex_id source, vertex_id target) {
    if (source != target) {
      take(target, source, !directed_);
    }
    return take(source, target, true);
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
    return !contains(source) ? 0
                             : std::count_if(ends_[source].begin(), ends_[source].end(),
                                             [&](const edge_end& end) {
                                               return end.other == target && end.is_source;
                                             });
  }

  edge_end take(vertex_id v, vertex_id other, bool is_source) {
    buffer<edge_end>& ends = ends_[v];
    edge_end* newest = &ends.back();
    while (newest->other != other || newest->is_source != is_source) {
      --newest;
    }
    const edge_end taken = *newest;
    std::copy(newest + 1, ends.end(), newest);
    ends.pop_back();
    return taken;
  }

  std::vector<buffer<edge_end>> ends_;
  std::vector<bool> present_;
  bool directed_;
  mode travel_;
};

}  // namespace labelprop::detail
