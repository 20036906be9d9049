#include "pictures/layout.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace labelprop::pictures {
namespace {

/// Pulls each disc toward the center, so that components stay near each other.
constexpr double gravity = 0.15;

/// Two discs at the distance d repel each other with 1 / d, and an edge pulls with its weight times
/// the square of d.
std::vector<point> forces_on(const std::vector<disc>& discs,
                             const std::vector<weighted_edge>& edges) {
  std::vector<point> forces(discs.size());
  for (std::size_t i = 0; i < discs.size(); ++i) {
    const disc one = discs[i];
    point sum{-gravity * one.x, -gravity * one.y};
    for (std::size_t j = 0; j < i; ++j) {
      const point apart{one.x - discs[j].x, one.y - discs[j].y};
      const double push = 1 / ((apart.x * apart.x) + (apart.y * apart.y) + 1e-9);
      sum = {sum.x + (push * apart.x), sum.y + (push * apart.y)};
      forces[j] = {forces[j].x - (push * apart.x), forces[j].y - (push * apart.y)};
    }
    forces[i] = sum;
  }
  for (const auto [u, v, weight] : edges) {
    const point apart{discs[u].x - discs[v].x, discs[u].y - discs[v].y};
    const double pull = weight * std::sqrt((apart.x * apart.x) + (apart.y * apart.y));
    forces[u] = {forces[u].x - (pull * apart.x), forces[u].y - (pull * apart.y)};
    forces[v] = {forces[v].x + (pull * apart.x), forces[v].y + (pull * apart.y)};
  }
  return forces;
}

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

point sunflower_seed(std::size_t i) {
  constexpr double golden_angle = 2.4;
  const double turn = static_cast<double>(i) + 0.5;
  return {std::sqrt(turn) * std::cos(golden_angle * turn),
          std::sqrt(turn) * std::sin(golden_angle * turn)};
}

void lay_out(std::vector<disc>& discs, const std::vector<weighted_edge>& edges, bool placed) {
  for (std::size_t i = 0; i < discs.size() && !placed; ++i) {
    discs[i] = {sunflower_seed(i).x, sunflower_seed(i).y, discs[i].radius};
  }
  const auto n = static_cast<double>(discs.size());
  const auto steps = static_cast<int>(std::clamp(4e8 / (1 + (n * n)), 60.0, 500.0));
  for (int left = steps; left > 0; --left) {
    const double longest = std::sqrt(n) / (placed ? 10 : 1) * left / steps;
    const std::vector<point> forces = forces_on(discs, edges);
    for (std::size_t i = 0; i < discs.size(); ++i) {
      const double share = longest / std::max(longest, std::hypot(forces[i].x, forces[i].y));
      discs[i].x += share * forces[i].x;
      discs[i].y += share * forces[i].y;
    }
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

}  // namespace labelprop::pictures
