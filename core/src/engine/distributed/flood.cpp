#include <cstddef>
#include <cstdint>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "engine/distributed/scope.hpp"

namespace labelprop::detail {

/// As `flood_the_unreached`, in which each vertex ends with the label of the first source that can
/// reach it. Here all sources flood at once, and an earlier one overrides a later.
void all_ranks::flood(const vote_graph& graph, run_state& run) const {
  struct source {
    std::uint64_t turn;
    global_id id;

    auto operator<=>(const source&) const = default;
  };
  const graph_part& part = *part_;
  std::vector<source> first(part.known_count());
  using arrival = std::pair<source, vertex_id>;
  std::priority_queue<arrival, std::vector<arrival>, std::greater<>> front;
  for (vertex_id v = 0; v < first.size(); ++v) {
    first[v] = {.turn = mix(run.key_between_rounds(), part.ids[v]), .id = part.ids[v]};
    if (v < part.own_count() && run.labels[v] == no_label) {
      front.emplace(first[v], v);
    }
  }
  const auto reach = [&](vertex_id v, source from) {
    if (run.labels[v] == no_label && from < first[v]) {
      first[v] = from;
      front.emplace(from, v);
    }
  };
  while (all().any(!front.empty())) {
    messages<placed<source>> out(all().size());
    while (!front.empty()) {
      const auto [from, v] = front.top();
      front.pop();
      if (from == first[v] && v >= part.own_count()) {
        part.post_to_original(out, v, from);
      } else if (from == first[v]) {
        for (const vertex_id u : graph.listeners().row(v)) {
          reach(u, from);
        }
      }
    }
    part.deliver(out, reach);
  }
  for (std::size_t v = 0; v < part.own_count(); ++v) {
    if (run.labels[v] == no_label) {
      run.labels[v] = names_.add(first[v].id | from_vertex);
    }
  }
  share_labels(run.labels);
}

}  // namespace labelprop::detail
