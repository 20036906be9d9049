#include "engine/seeded/nearest.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "engine/graph/sort_rows.hpp"
#include "engine/rounds/scope.hpp"
#include "engine/support/heap.hpp"

namespace labelprop::detail {
namespace {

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
               : take_top(others_);
  }

 private:
  buffer<entry> in_order_;
  std::size_t next_ = 0;
  heap<entry> others_;
};

/// Finds the nearest vertex with a class (Dijkstra 1959). `classes` go on over any ghosts.
class nearest_search {
 public:
  nearest_search(const vote_graph& graph, std::span<const label_id> classes, bool by_weight,
                 const team& threads)
      : graph_(&graph),
        classes_(classes),
        by_weight_(by_weight && !graph.weights().empty()),
        nearest_(threads.map<nearest_class>(classes.size(), [&](std::size_t v) {
          return nearest_class{.distance = 0, .label = classes[v]};
        })) {
    const auto arcs_to = [&](std::size_t v, auto add) {
      if (classes[v] == no_label) {
        graph.for_each_vote(v, [&](vertex_id u, double vote) {
          if (!has_own_row(u)) {
            add(u, static_cast<vertex_id>(v), vote);
          }
        });
      }
    };
    onward_ = row_sorter(classes.size(), by_weight_, threads).sort(graph.vertex_count(), arcs_to);
  }

  buffer<nearest_class> run() && {
    const graph_scope& whole = graph_->scope();
    for (vertex_id v = 0; v < classes_.size(); ++v) {
      if (classes_[v] != no_label && onward_.degree(v) > 0) {
        waiting_.push({nearest_[v], v});
      }
    }
    while (whole.total(waiting_.empty() ? 0 : 1) > 0) {
      buffer<vertex_id> changed;
      while (!waiting_.empty()) {
        if (const auto [from, v] = waiting_.pop(); !nearest_[v].beats(from)) {
          changed.push_back(v);
          pass_on(v, from);
        }
      }
      for (const vertex_id ghost : whole.share_changed(raw_array(nearest_), changed)) {
        waiting_.push({nearest_[ghost], ghost});
      }
    }
    return std::move(nearest_);
  }

 private:
  /// Whether the voters of `v` are those that it passes a class on to. Of the vertices that have
  /// one from the start, most have nobody to pass it to.
  [[nodiscard]] bool has_own_row(vertex_id v) const {
    return graph_->symmetric() && v < graph_->vertex_count() && classes_[v] == no_label;
  }

  void pass_on(vertex_id v, nearest_class from) {
    const auto offer_to = [&](vertex_id u, double weight) {
      const nearest_class offer{from.distance + (by_weight_ ? 1 / weight : 1), from.label};
      if (u < graph_->vertex_count() && offer.beats(nearest_[u])) {
        waiting_.push({nearest_[u] = offer, u});
      }
    };
    if (has_own_row(v)) {
      graph_->for_each_vote(v, offer_to);
    } else {
      onward_.for_each_arc(v, offer_to);
    }
  }

  const vote_graph* graph_;
  std::span<const label_id> classes_;
  bool by_weight_;
  buffer<nearest_class> nearest_;
  rows onward_;
  waiting_vertices waiting_;
};

}  // namespace

double take_nearest_class(const vote_graph& graph, buffer<label_id>& classes, const team& threads,
                          bool by_weight) {
  const graph_scope& whole = graph.scope();
  const std::size_t n = graph.vertex_count();
  const auto count = [&](auto holds) { return whole.total(threads.count_if(n, holds)); };
  if (count([&](std::size_t v) { return classes[v] == no_label; }) == 0) {
    return 0;
  }
  const buffer<nearest_class> nearest = nearest_search(graph, classes, by_weight, threads).run();
  threads.for_each(classes.size(), [&](std::size_t v) { classes[v] = nearest[v].label; });
  const std::uint64_t reached =
      count([&](std::size_t v) { return classes[v] != no_label && graph.voters().degree(v) > 0; });
  return whole.real_total(threads.sum(n, [&](std::size_t v) { return nearest[v].distance; })) /
         static_cast<double>(std::max<std::uint64_t>(reached, 1));
}

}  // namespace labelprop::detail
