// Labels for the vertices that are far from every seed.
#pragma once

#include <labelprop/engine/rounds/scope.hpp>
#include <labelprop/engine/support/heap.hpp>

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

    [[nodiscard]] bool precedes(const entry& other) const {
      return found.distance < other.found.distance;
    }
  };

  [[nodiscard]] bool empty() const { return next_ == in_order_.size() && others_.empty(); }

  /// Without weights, distances come in order, and the heap stays empty.
  void push(entry added) {
    if (next_ == in_order_.size() || !added.precedes(in_order_.back())) {
      in_order_.push_back(added);
    } else {
      others_.push(added);
    }
  }

  entry pop() {
    return others_.empty() || (next_ < in_order_.size() && in_order_[next_].precedes(others_.top()))
               ? in_order_[next_++]
               : others_.pop();
  }

 private:
  buffer<entry> in_order_;
  std::size_t next_ = 0;
  heap<entry> others_;
};

/// Gives each vertex without a class that of the nearest one with a class, if any reaches it. An
/// arc's length is its resistance, `1 / weight`, so on a path this is the harmonic function's
/// answer. `classes` go on over any ghosts.
template <voting_graph Graph>
void take_nearest_class(const Graph& graph, buffer<label_id>& classes, const team& threads,
                        bool by_weight = true) {
  const graph_scope auto whole = scope_of(graph);
  const auto open = static_cast<std::size_t>(
      std::count(classes.data(), classes.data() + graph.vertex_count(), no_label));
  if (whole.total(open) == 0) {
    return;
  }
  const auto arcs_to = [&](std::size_t v, auto add) {
    if (classes[v] == no_label) {
      graph.for_each_vote(
          v, [&](vertex_id u, double vote) { add(u, static_cast<vertex_id>(v), vote); });
    }
  };
  const rows onward = row_sorter(classes.size(), by_weight && !graph.weights().empty(), threads)
                          .sort(graph.vertex_count(), arcs_to);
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
      const waiting_vertices::entry next = waiting.pop();
      const nearest_class from = next.found;
      const vertex_id v = next.vertex;
      if (nearest[v].beats(from)) {
        continue;
      }
      changed.push_back(v);
      onward.for_each_arc(v, [&](vertex_id u, double weight) {
        if (const nearest_class offer{from.distance + (1 / weight), from.label};
            offer.beats(nearest[u])) {
          waiting.push({nearest[u] = offer, u});
        }
      });
    }
    for (const vertex_id ghost : whole.share_some(nearest, changed)) {
      waiting.push({nearest[ghost], ghost});
    }
  }
  threads.for_each(classes.size(), [&](std::size_t v) { classes[v] = nearest[v].label; });
}

}  // namespace labelprop::detail
