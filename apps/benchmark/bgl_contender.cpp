#include "bgl_contender.hpp"

#include <labelprop/bgl.hpp>

#include <boost/graph/adjacency_list.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace labelprop::benchmark {
namespace {

template <std::copyable EdgeProperty>
auto bgl_contender_with(const generators::generated_graph& graph, const engine_contest& field) {
  const auto list =
      std::make_shared<boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS,
                                             boost::no_property, EdgeProperty>>(graph.vertex_count);
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    if constexpr (std::same_as<EdgeProperty, boost::no_property>) {
      add_edge(graph.edges[i].source, graph.edges[i].target, *list);
    } else {
      add_edge(graph.edges[i].source, graph.edges[i].target, graph.weights[i], *list);
    }
  }
  return [list, &field](const std::string& variant, std::uint64_t seed) {
    std::vector<std::int64_t> communities(num_vertices(*list));
    const double seconds = seconds_of([&] {
      label_propagation(*list, communities.data(), any_variant::parse(variant),
                        options{.seed = seed, .threads = field.threads()});
    });
    return measurement{.seconds = seconds};
  };
}

}  // namespace

std::function<measurement(const std::string&, std::uint64_t)> bgl_contender(
    const generators::generated_graph& graph, const engine_contest& field) {
  if (graph.weights.empty()) {
    return bgl_contender_with<boost::no_property>(graph, field);
  }
  return bgl_contender_with<boost::property<boost::edge_weight_t, double>>(graph, field);
}

}  // namespace labelprop::benchmark
