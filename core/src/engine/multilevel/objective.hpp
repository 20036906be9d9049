// What `balanced`, `multilevel` and `correlation` maximize. A vertex v, or a group, gains this by
// being in the community c:
//
//   votes(v, c) - resolution * (in(v) * out(c) + out(v) * in(c)) / (2 * total)
//
// The second term is the penalty. `out` and `in` are vertex weights, and each kind adds up to
// `total`, the votes of the whole graph. They choose the objective:
//
//   the volume, both out and in       modularity (Newman and Girvan 2004)
//   the volumes out and in            directed modularity (Leicht and Newman 2008). If all edges
//                                     lead from one side to the other, that of Barber (2007).
//   the same for each vertex          the constant Potts model (Traag et al. 2011)
//
// A graph in slices of time has such a penalty for each slice: see slice_weights.hpp.
#pragma once

namespace labelprop::detail {

/// The weights of a vertex, or their sums over a group.
struct vertex_weight {
  double out = 0;
  double in = 0;

  vertex_weight& operator+=(vertex_weight other) {
    out += other.out;
    in += other.in;
    return *this;
  }
};

/// A weight that is the same out and in.
constexpr vertex_weight undirected(double weight) { return {.out = weight, .in = weight}; }

/// At this resolution any penalty outweighs all votes, and none overflows.
inline constexpr double max_resolution = 0x1p100;

struct objective {
  double resolution;
  double total;

  /// The penalty of a vertex beside all of the graph's weight out, and beside all of its weight in.
  [[nodiscard]] constexpr vertex_weight rates(vertex_weight vertex) const {
    return {.out = resolution * (vertex.in / 2), .in = resolution * (vertex.out / 2)};
  }

  /// The sum of the `rates`, for a vertex that weighs the same out and in.
  [[nodiscard]] constexpr double rate(double weight) const { return resolution * weight; }

  [[nodiscard]] constexpr double penalty(vertex_weight vertex, vertex_weight community) const {
    const vertex_weight rate = rates(vertex);
    return (rate.out * (community.out / total)) + (rate.in * (community.in / total));
  }

  /// The `community` does not include the vertex. Alone, a vertex gains 0.
  [[nodiscard]] constexpr double gain(double votes, vertex_weight vertex,
                                      vertex_weight community) const {
    return votes - penalty(vertex, community);
  }

  /// A community's term in the objective, from the votes that its members get from each other.
  [[nodiscard]] constexpr double value_of(double inside, vertex_weight community) const {
    return gain(inside, community, community) / total;
  }
};

}  // namespace labelprop::detail
