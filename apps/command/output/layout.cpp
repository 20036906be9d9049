#include "output/layout.hpp"

#include <igraph.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace labelprop::cli {
namespace {

void check_layout(igraph_error_t error) {
  if (error != IGRAPH_SUCCESS) {
    throw std::runtime_error(std::string("Cannot lay out the plot: ") + igraph_strerror(error) +
                             ".");
  }
}

igraph_integer_t as_count(std::size_t count) { return static_cast<igraph_integer_t>(count); }

/// Stray vertices drift far out, and would leave the rest a speck. They are drawn in.
void draw_in_strays(std::vector<disc>& discs) {
  disc center;
  for (const disc& each : discs) {
    center.x += each.x / static_cast<double>(discs.size());
    center.y += each.y / static_cast<double>(discs.size());
  }
  std::vector<double> distances;
  for (disc& each : discs) {
    each = {each.x - center.x, each.y - center.y, each.radius};
    distances.push_back(std::hypot(each.x, each.y));
  }
  std::sort(distances.begin(), distances.end());
  const double near = distances[distances.size() * 3 / 4];
  for (disc& each : discs) {
    if (const double distance = std::hypot(each.x, each.y); distance > near && near > 0) {
      const double factor =
          near * (1 + (0.6 * std::tanh((distance - near) / (0.6 * near)))) / distance;
      each = {each.x * factor, each.y * factor, each.radius};
    }
  }
}

/// Returns whether any overlapped.
bool push_apart(std::vector<disc>& discs, double side) {
  bool any = false;
  for (std::size_t i = 0; i < discs.size(); ++i) {
    disc& one = discs[i];
    for (std::size_t j = 0; j < i; ++j) {
      disc& other = discs[j];
      const double wanted = 1.15 * (one.radius + other.radius);
      const double x = one.x - other.x + 1e-6;
      const double y = one.y - other.y + 1e-6;
      if ((x * x) + (y * y) < 0.9 * wanted * wanted) {
        const double push = ((wanted / std::hypot(x, y)) - 1) / 2;
        one = {one.x + (push * x), one.y + (push * y), one.radius};
        other = {other.x - (push * x), other.y - (push * y), other.radius};
        any = true;
      }
    }
  }
  for (disc& each : discs) {
    each.x = std::clamp(each.x, each.radius, side - each.radius);
    each.y = std::clamp(each.y, each.radius, side - each.radius);
  }
  return any;
}

}  // namespace

void lay_out(std::vector<disc>& discs, const std::vector<weighted_edge>& edges, bool placed) {
  if (discs.size() < 2) {
    return;
  }
  igraph_set_error_handler(igraph_error_handler_ignore);
  igraph_rng_seed(igraph_rng_default(), 1);
  igraph_vector_int_t ends;
  check_layout(igraph_vector_int_init(&ends, as_count(2 * edges.size())));
  const std::unique_ptr<igraph_vector_int_t, void (*)(igraph_vector_int_t*)> own_ends(
      &ends, igraph_vector_int_destroy);
  igraph_vector_t weights;
  check_layout(igraph_vector_init(&weights, as_count(edges.size())));
  const std::unique_ptr<igraph_vector_t, void (*)(igraph_vector_t*)> own_weights(
      &weights, igraph_vector_destroy);
  igraph_matrix_t places;
  check_layout(igraph_matrix_init(&places, as_count(discs.size()), 2));
  const std::unique_ptr<igraph_matrix_t, void (*)(igraph_matrix_t*)> own_places(
      &places, igraph_matrix_destroy);
  for (std::size_t i = 0; i < edges.size(); ++i) {
    VECTOR(ends)[2 * i] = static_cast<igraph_integer_t>(edges[i].source);
    VECTOR(ends)[(2 * i) + 1] = static_cast<igraph_integer_t>(edges[i].target);
    VECTOR(weights)[i] = edges[i].weight;
  }
  for (std::size_t v = 0; v < discs.size(); ++v) {
    igraph_matrix_set(&places, as_count(v), 0, discs[v].x);
    igraph_matrix_set(&places, as_count(v), 1, discs[v].y);
  }
  igraph_t graph;
  check_layout(igraph_create(&graph, &ends, as_count(discs.size()), /*directed=*/false));
  const std::unique_ptr<igraph_t, void (*)(igraph_t*)> own_graph(&graph, igraph_destroy);

  // An iteration looks at all pairs, so a larger graph gets fewer.
  const auto n = static_cast<double>(discs.size());
  const auto iterations = static_cast<igraph_integer_t>(std::clamp(4e8 / (n * n), 60.0, 500.0));
  check_layout(igraph_layout_fruchterman_reingold(
      &graph, &places, placed, iterations, std::sqrt(n) / (placed ? 10 : 1), IGRAPH_LAYOUT_NOGRID,
      &weights, nullptr, nullptr, nullptr, nullptr));
  for (std::size_t v = 0; v < discs.size(); ++v) {
    discs[v].x = igraph_matrix_get(&places, as_count(v), 0);
    discs[v].y = igraph_matrix_get(&places, as_count(v), 1);
  }
}

void fit_into(std::vector<disc>& discs, double side) {
  if (discs.empty()) {
    return;
  }
  draw_in_strays(discs);
  for (double disc::* const axis : {&disc::x, &disc::y}) {
    const auto [low, high] = std::ranges::minmax(discs, {}, axis);
    const double span = high.*axis - low.*axis;
    for (disc& each : discs) {
      const double share = span > 0 ? (each.*axis - low.*axis) / span : 0.5;
      each.*axis = low.radius + (share * (side - low.radius - high.radius));
    }
  }
  for (std::size_t pass = 0; pass < 10 + (20'000 / discs.size()) && push_apart(discs, side);
       ++pass) {
  }
}

}  // namespace labelprop::cli
