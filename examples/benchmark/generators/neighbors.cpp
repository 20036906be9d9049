// Graphs of the nearest neighbors of points, as clustering of cells and of images builds them.
#include <labelprop/engine/support/parallel.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <queue>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "generators.hpp"
#include "support.hpp"

namespace labelprop::generators {
namespace {

struct point {
  std::vector<double> at;
  vertex_id vertex = 0;
};

double squared_distance(const point& a, const point& b) {
  return std::inner_product(a.at.begin(), a.at.end(), b.at.begin(), 0.0, std::plus(),
                            [](double x, double y) { return (x - y) * (x - y); });
}

/// The points ascend by their first coordinate, so the search goes outward until that alone is too
/// far.
void link_nearest(const std::vector<point>& points, std::size_t own, std::span<plain_edge> edges) {
  std::priority_queue<std::pair<double, vertex_id>> nearest;
  const auto offer = [&](const point& other) {
    const double gap = other.at[0] - points[own].at[0];
    if (nearest.size() < edges.size()) {
      nearest.emplace(squared_distance(points[own], other), other.vertex);
    } else if (gap * gap > nearest.top().first) {
      return false;
    } else if (const double its = squared_distance(points[own], other); its < nearest.top().first) {
      nearest.pop();
      nearest.emplace(its, other.vertex);
    }
    return true;
  };
  bool above = true;
  bool below = true;
  for (std::size_t step = 1; above || below; ++step) {
    above = above && own + step < points.size() && offer(points[own + step]);
    below = below && step <= own && offer(points[own - step]);
  }
  for (plain_edge& edge : edges) {
    edge = {.source = points[own].vertex, .target = nearest.top().second};
    nearest.pop();
  }
}

}  // namespace

generated_graph nearest_neighbors(const blob_parameters& wanted, std::uint64_t seed) {
  if (wanted.neighbors >= wanted.points || wanted.blobs == 0 || wanted.dimensions == 0) {
    throw std::invalid_argument(
        "There must be a blob, a dimension, and more points than neighbors.");
  }
  random_stream random(seed);
  std::vector<double> centers(wanted.blobs * wanted.dimensions);
  std::ranges::generate(centers, [&] { return 20 * random.real(); });
  generated_graph graph{.vertex_count = wanted.points};
  std::vector<point> points(wanted.points);
  for (vertex_id v = 0; v < points.size(); ++v) {
    graph.groups.push_back(static_cast<std::uint32_t>(v * wanted.blobs / wanted.points));
    points[v].vertex = v;
    for (std::size_t axis = 0; axis < wanted.dimensions; ++axis) {
      points[v].at.push_back(centers[(graph.groups[v] * wanted.dimensions) + axis] +
                             random.normal());
    }
  }
  std::ranges::sort(points, {}, &point::at);
  points = std::vector(points);  // Neighbors in the order come to lie side by side in memory.
  graph.edges.resize(wanted.points * wanted.neighbors);
  detail::team(0).for_each(
      points.size(),
      [&](std::size_t i) {
        link_nearest(points, i,
                     std::span(graph.edges).subspan(i * wanted.neighbors, wanted.neighbors));
      },
      64);
  simplify(graph.edges);
  return graph;
}

}  // namespace labelprop::generators
