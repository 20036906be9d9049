// Graphs of the nearest neighbors of points, as clustering of cells and of images builds them.
#include <labelprop/threads.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numbers>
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

generated_graph linked(generated_graph graph, std::vector<point> points, std::size_t neighbors) {
  std::ranges::sort(points, {}, &point::at);
  points = std::vector(points);  // Neighbors in the order come to lie side by side in memory.
  graph.edges.resize(points.size() * neighbors);
  parallel_for(
      points.size(), 0,
      [&](std::size_t i) {
        link_nearest(points, i, std::span(graph.edges).subspan(i * neighbors, neighbors));
      },
      256);
  simplify(graph.edges);
  return graph;
}

/// Half of the points lie evenly along each of two curves in the plane, and then get normal noise.
generated_graph two_curves(std::size_t count, double noise, std::uint64_t seed,
                           const std::function<std::pair<double, double>(bool, double)>& curve) {
  random_stream random(seed);
  generated_graph graph{.vertex_count = count};
  std::vector<point> points(count);
  for (vertex_id v = 0; v < count; ++v) {
    const double along = 2.0 * v / static_cast<double>(count);
    graph.groups.push_back(along < 1 ? 0 : 1);
    const auto [x, y] = curve(along >= 1, along - graph.groups[v]);
    points[v] = {.at = {x + (noise * random.normal()), y + (noise * random.normal())}, .vertex = v};
  }
  return linked(std::move(graph), std::move(points), 10);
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
  return linked(std::move(graph), std::move(points), wanted.neighbors);
}

generated_graph two_moons(std::size_t points, std::uint64_t seed) {
  return two_curves(points, 0.1, seed, [](bool is_second, double along) {
    const double angle = std::numbers::pi * along;
    return is_second ? std::pair(1 - std::cos(angle), 0.5 - std::sin(angle))
                     : std::pair(std::cos(angle), std::sin(angle));
  });
}

generated_graph two_circles(std::size_t points, std::uint64_t seed) {
  return two_curves(points, 0.08, seed, [](bool is_second, double along) {
    const double angle = 2 * std::numbers::pi * along;
    const double radius = is_second ? 0.5 : 1;
    return std::pair(radius * std::cos(angle), radius * std::sin(angle));
  });
}

}  // namespace labelprop::generators
