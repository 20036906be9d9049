// Labels for the vertices that are far from every seed.
#pragma once

#include <labelprop/engine/run_state.hpp>
#include <labelprop/engine/scope.hpp>
#include <labelprop/engine/vote_graph.hpp>
#include <labelprop/graph/rows.hpp>
#include <labelprop/graph/sort_rows.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/support/parallel.hpp>

#include <algorithm>
#include <cstddef>

namespace labelprop::detail {

struct nearest_class {
  double distance;
  label_id label;

  [[nodiscard]] bool beats(nearest_class other) const {
    return other.label == no_label || distance < other.distance ||
           (distance == other.distance && label < other.label);
  }
};

/// The vertices whose class is still to be passed on, nearest first.
class waiting_vertices {
 public:
  struct entry {
    nearest_class found;
    vertex_id vertex;
  };

  [[nodiscard]] bool empty() const { return next_ == in_order_.size() && heap_.empty(); }

  /// Without weights, distances come in order, and the heap stays empty.
  void push(entry added) {
    if (next_ == in_order_.size() || !is_later(in_order_.back(), added)) {
      in_order_.push_back(added);
    } else {
      heap_.push_back(added);
      std::push_heap(heap_.begin(), heap_.end(), is_later);
    }
  }

  entry pop() {
    if (heap_.empty() || (next_ < in_order_.size() && is_later(heap_[0], in_order_[next_]))) {
      return in_order_[next_++];
    }
    std::pop_heap(heap_.begin(), heap_.end(), is_later);
    const entry first = heap_.back();
    heap_.pop_back();
    return first;
  }

 private:
  static bool is_later(const entry& a, const entry& b) {
    return a.found.distance > b.found.distance;
  }

  buffer<entry> in_order_;
  std::size_t next_ = 0;
  buffer<entry> heap_;
};

/// Gives each vertex without a class that of the nearest one with a class, if any reaches it. An
/// arc's length is its resistance, `1 / weight`, so on a path this is the harmonic function's
/// answer. `classes` go on over any ghosts.
template <voting_graph Graph>
void take_nearest_class(const Graph& graph, buffer<label_id>& classes, const team& threads) {
  const graph_scope auto whole = scope_of(graph);
  const auto open = static_cast<std::size_t>(
      std::count(classes.data(), classes.data() + graph.vertex_count(), no_label));
  if (whole.total(open) == 0) {
    return;
  }
  const rows& voters = graph.voters();
  const rows onward = row_sorter(classes.size(), !graph.weights().empty(), threads)
                          .sort(graph.vertex_count(), [&](std::size_t v, auto add) {
                            for (arc_id arc = voters.offsets[v];
                                 classes[v] == no_label && arc < voters.offsets[v + 1]; ++arc) {
                              add(voters.targets[arc], static_cast<vertex_id>(v), graph.worth(arc));
                            }
                          });
  buffer<nearest_class> nearest(classes.size());
  waiting_vertices waiting;
  for (vertex_id v = 0; v < classes.size(); ++v) {
    nearest[v] = {.distance = 0, .label = classes[v]};
    if (classes[v] != no_label && onward.degree(v) > 0) {
      waiting.push({nearest[v], v});
    }
  }
  while (whole.total(waiting.empty() ? 0 : 1) > 0) {
    buffer<vertex_id> changed;
    while (!waiting.empty()) {
      const auto [from, v] = waiting.pop();
      if (nearest[v].beats(from)) {
        continue;
      }
      changed.push_back(v);
      for (arc_id arc = onward.offsets[v]; arc < onward.offsets[v + 1]; ++arc) {
        const nearest_class offer{from.distance + (1 / onward.weight(arc)), from.label};
        if (const vertex_id u = onward.targets[arc]; offer.beats(nearest[u])) {
          waiting.push({nearest[u] = offer, u});
        }
      }
    }
    for (const vertex_id ghost : whole.share_some(nearest, changed)) {
      waiting.push({nearest[ghost], ghost});
    }
  }
  threads.for_each(classes.size(), [&](std::size_t v) { classes[v] = nearest[v].label; });
}

}  // namespace labelprop::detail
