#include "engine/tracking/dynamic_graph.hpp"

#include <labelprop/options.hpp>
#include <labelprop/tracking/changes.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>

namespace labelprop::detail {

/// The changes of a batch so far, laid over the graph without touching it.
class dynamic_graph::dry_run {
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

edge_end dynamic_graph::add(vertex_id source, vertex_id target, double weight) {
  const bool loop = source == target;
  const bool along = loop || travel_ != mode::in;
  const bool against = loop || travel_ != mode::out;
  const std::size_t at_source = ends_[source].size();
  const std::size_t at_target = ends_[target].size();
  if (std::max(at_source, at_target) > edge_end::most_places) {
    throw_error(std::length_error("A vertex of a tracker has too many edges. The limit is 2^28."));
  }
  if (!loop) {
    ends_[target].push_back({.weight = weight,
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

edge_end dynamic_graph::remove(vertex_id source, vertex_id target) {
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

std::optional<std::pair<std::size_t, std::string>> dynamic_graph::first_fault(
    std::span<const change> batch) const {
  dry_run trial(*this);
  for (std::size_t index = 0; index < batch.size(); ++index) {
    if (std::string cause = trial.check(batch[index]); !cause.empty()) {
      return std::pair(index, std::move(cause));
    }
  }
  return std::nullopt;
}

std::ptrdiff_t dynamic_graph::count(vertex_id source, vertex_id target) const {
  std::ptrdiff_t edges = 0;
  if (contains(source) && contains(target)) {
    for_each_between(source, target, [&](const edge_end& end) { edges += end.is_source ? 1 : 0; });
  }
  return edges;
}

void dynamic_graph::leave_gap(vertex_id v, std::size_t place) {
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

}  // namespace labelprop::detail
