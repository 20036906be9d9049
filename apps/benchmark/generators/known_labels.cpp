#include "known_labels.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <span>

#include "generators/random.hpp"
#include "support.hpp"

namespace labelprop::generators {

generated_graph uneven_classes(std::uint64_t seed) {
  generated_graph graph{.vertex_count = 1000, .groups = std::vector<std::uint32_t>(900, 0)};
  graph.groups.resize(1000, 1);
  random_stream random(seed);
  for (vertex_id u = 0; u < 1000; ++u) {
    for (vertex_id v = u + 1; v < 1000; ++v) {
      const std::uint64_t inside = u < 900 ? 11 : 100;
      if (random.below(1000) < (graph.groups[u] == graph.groups[v] ? inside : 1)) {
        graph.edges.push_back({u, v});
      }
    }
  }
  return graph;
}

inputs draw_seeds(const generated_graph& graph, std::uint64_t seed) {
  const std::size_t n = graph.vertex_count;
  const std::size_t groups = std::set(graph.groups.begin(), graph.groups.end()).size();
  std::vector<vertex_id> order(n);
  std::iota(order.begin(), order.end(), vertex_id{0});
  const auto drawn = std::span(order).first(std::min(n, std::max(n / 50, 3 * groups)));
  const auto is_like_first = [&](vertex_id v) { return graph.groups[v] == graph.groups[drawn[0]]; };
  for (bool again = true; again; again = groups > 1 && std::ranges::all_of(drawn, is_like_first)) {
    shuffle(order, seed = random_bits(n, seed));
  }
  inputs given{.initial = std::vector<std::int64_t>(n, -1), .fixed = std::vector<bool>(n)};
  for (const vertex_id v : drawn) {
    given.initial[v] = graph.groups[v];
    given.fixed[v] = true;
  }
  return given;
}

inputs draw_seeds_for_each(const generated_graph& graph, std::size_t each, std::uint64_t seed) {
  const std::size_t n = graph.vertex_count;
  std::vector<vertex_id> order(n);
  std::iota(order.begin(), order.end(), vertex_id{0});
  shuffle(order, random_bits(n, seed));
  std::vector<std::size_t> drawn(1 + std::size_t{std::ranges::max(graph.groups)});
  inputs given{.initial = std::vector<std::int64_t>(n, -1), .fixed = std::vector<bool>(n)};
  for (const vertex_id v : order) {
    if (drawn[graph.groups[v]]++ < each) {
      given.initial[v] = graph.groups[v];
      given.fixed[v] = true;
    }
  }
  return given;
}

accuracy accuracy_of(const std::vector<std::int64_t>& found, const generated_graph& graph,
                     const inputs& given) {
  const std::vector<double>& confidence = *given.confidence;
  std::vector<vertex_id> judged;
  for (vertex_id v = 0; v < found.size(); ++v) {
    if (!given.fixed[v] && confidence[v] > 0) {
      judged.push_back(v);
    }
  }
  shuffle(judged, 0);  // Ids may be sorted by group, and must not break ties.
  std::ranges::stable_sort(judged, {}, [&](vertex_id v) { return confidence[v]; });
  const auto right_in = [&](std::span<const vertex_id> some) {
    const auto right =
        std::ranges::count_if(some, [&](vertex_id v) { return found[v] == graph.groups[v]; });
    return static_cast<double>(right) / static_cast<double>(some.size());
  };
  return {.all = right_in(judged),
          .surer_half = right_in(std::span(judged).subspan(judged.size() / 2)),
          .other_half = right_in(std::span(judged).first(judged.size() / 2))};
}

}  // namespace labelprop::generators
