#include "engine/tracking/dynamic_graph.hpp"

#include <labelprop/options.hpp>
#include <labelprop/tracking/changes.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>

namespace labelprop::detail {
namespace {

/// A list of up to so many ends is read faster than an index of it is made.
constexpr std::size_t short_list = 128;

constexpr std::uint32_t no_place = ~std::uint32_t{0};

/// The slot at which the search for an end begins. It goes on to the next that has `no_place`.
std::size_t first_slot(std::span<const std::uint32_t> index, vertex_id other) {
  return static_cast<std::size_t>((other * 0x9e3779b97f4a7c15U) >> 32U) & (index.size() - 1);
}

void enter(std::span<std::uint32_t> index, vertex_id other, std::size_t place) {
  std::size_t slot = first_slot(index, other);
  while (index[slot] != no_place) {
    slot = (slot + 1) & (index.size() - 1);
  }
  index[slot] = static_cast<std::uint32_t>(place);
}

buffer<std::uint32_t> index_of(std::span<const edge_end> ends) {
  buffer<std::uint32_t> index(std::bit_ceil(2 * ends.size()), no_place);
  for (std::size_t place = 0; place < ends.size(); ++place) {
    if (!ends[place].is_gap()) {
      enter(index, ends[place].other, place);
    }
  }
  return index;
}

}  // namespace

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
    const bool first_lives =
        state_of(u).life + state_of(v).life == 0 && graph_->contains(u) && graph_->contains(v);
    std::ptrdiff_t& added = edges_[{u, state_of(u).life, v, state_of(v).life}];
    if (next.what == change::action::add_edge) {
      ++added;
    } else if (added > 0 || (first_lives && added + graph_->between(u, v).from_here > 0)) {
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
    append(target, {.weight = weight,
                    .other = source,
                    .twin = static_cast<std::uint32_t>(at_source) & edge_end::most_places,
                    .is_source = !directed_,
                    .incoming = along,
                    .outgoing = against});
  }
  append(source, {.weight = weight,
                  .other = target,
                  .twin = static_cast<std::uint32_t>(at_target) & edge_end::most_places,
                  .is_source = true,
                  .incoming = against,
                  .outgoing = along});
  return ends_[source].back();
}

void dynamic_graph::append(vertex_id v, edge_end end) {
  ends_[v].push_back(end);
  const std::size_t size = ends_[v].size();
  if (const auto index = size > short_list ? indices_.find(v) : indices_.end();
      index != indices_.end()) {
    if (4 * size > 3 * index->second.size()) {
      indices_.erase(index);
    } else {
      enter(index->second, end.other, size - 1);
    }
  }
}

void dynamic_graph::remove(vertex_id source, std::size_t place) {
  const edge_end taken = ends_[source][place];
  leave_gap(source, place);
  if (source != taken.other) {
    leave_gap(taken.other, taken.twin);
  }
}

void dynamic_graph::set_weight(vertex_id source, std::size_t place, double weight) {
  edge_end& end = ends_[source][place];
  end.weight = weight;
  if (source != end.other) {
    ends_[end.other][end.twin].weight = weight;
  }
}

template <std::invocable<std::size_t> Visit>
void dynamic_graph::for_each_place(vertex_id v, vertex_id other, Visit visit) const {
  const std::span<const edge_end> ends = ends_[v];
  const auto offer = [&](std::size_t place) {
    if (ends[place].other == other && !ends[place].is_gap()) {
      visit(place);
    }
  };
  if (ends.size() <= short_list) {
    for (std::size_t place = 0; place < ends.size(); ++place) {
      offer(place);
    }
    return;
  }
  auto known = indices_.find(v);
  known = known != indices_.end() ? known : indices_.emplace(v, index_of(ends)).first;
  const std::span<const std::uint32_t> index = known->second;
  for (std::size_t slot = first_slot(index, other); index[slot] != no_place;
       slot = (slot + 1) & (index.size() - 1)) {
    offer(index[slot]);
  }
}

dynamic_graph::edges_between dynamic_graph::between(vertex_id v, vertex_id other) const {
  edges_between found;
  const auto count = [&](std::size_t place) {
    const edge_end& end = ends_[v][place];
    found.from_here += end.is_source ? 1 : 0;
    found.newest = end.is_source ? place : found.newest;
    found.incoming += end.incoming && end.weight > 0 ? 1 : 0;
    found.outgoing += end.outgoing && end.weight > 0 ? 1 : 0;
  };
  if (ends_[v].size() <= ends_[other].size()) {
    for_each_place(v, other, count);
  } else {
    for_each_place(other, v, [&](std::size_t place) { count(ends_[other][place].twin); });
  }
  return found;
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
  indices_.erase(v);
  gaps_[v] = 0;
}

}  // namespace labelprop::detail
