// The entries of the shared drop-in for Louvain and Leiden, for callers of igraph 0.10 and of 1.x
// alike.
#include <igraph.h>

#include <array>
#include <bit>
#include <cstdint>

#include "call.hpp"
#include "callers_igraph.hpp"
#include "leiden.hpp"
#include "louvain.hpp"

namespace adapter = labelprop::igraph_adapter;

extern "C" [[gnu::visibility("default")]] igraph_error_t louvain_of_any_series(
    const igraph_t* graph, const igraph_vector_t* weights, igraph_real_t resolution,
    igraph_vector_int_t* membership, igraph_matrix_int_t* memberships,
    igraph_vector_t* modularity) __asm__("igraph_community_multilevel");

extern "C" [[gnu::visibility("default")]] igraph_error_t simple_leiden_of_any_series(
    const igraph_t* graph, const igraph_vector_t* weights, int objective, igraph_real_t resolution,
    igraph_real_t beta, igraph_bool_t start, igraph_integer_t iterations,
    igraph_vector_int_t* membership, igraph_integer_t* count,
    igraph_real_t* quality) __asm__("igraph_community_leiden_simple");

// igraph 1.0 has put one more pointer before the two reals. On x86-64 and AArch64, reals travel
// apart from the other arguments, and each of those takes one word. So the series differ only in
// whether the last six words begin with that pointer, or end with one that the caller has not
// passed.
extern "C" [[gnu::visibility("default")]] igraph_error_t leiden_of_any_series(
    const igraph_t* graph, const igraph_vector_t* weights, const igraph_vector_t* vertex_weights,
    igraph_real_t resolution, igraph_real_t beta, std::uintptr_t a, std::uintptr_t b,
    std::uintptr_t c, std::uintptr_t d, std::uintptr_t e,
    std::uintptr_t f) __asm__("igraph_community_leiden");

igraph_error_t louvain_of_any_series(const igraph_t* graph, const igraph_vector_t* weights,
                                     igraph_real_t resolution, igraph_vector_int_t* membership,
                                     igraph_matrix_int_t* memberships,
                                     igraph_vector_t* modularity) {
  if (!adapter::use_igraph_of(__builtin_return_address(0))) {
    return IGRAPH_FAILURE;
  }
  return adapter::louvain_as_igraph(graph, weights, resolution, membership, memberships,
                                    modularity);
}

igraph_error_t simple_leiden_of_any_series(const igraph_t* graph, const igraph_vector_t* weights,
                                           int objective, igraph_real_t resolution,
                                           igraph_real_t /*beta*/, igraph_bool_t start,
                                           igraph_integer_t iterations,
                                           igraph_vector_int_t* membership, igraph_integer_t* count,
                                           igraph_real_t* quality) {
  if (!adapter::use_igraph_of(__builtin_return_address(0))) {
    return IGRAPH_FAILURE;
  }
  return adapter::simple_leiden_as_igraph(
      {.graph = graph, .weights = weights}, objective,
      {resolution, start, iterations, membership, count, quality});
}

igraph_error_t leiden_of_any_series(const igraph_t* graph, const igraph_vector_t* weights,
                                    const igraph_vector_t* vertex_weights, igraph_real_t resolution,
                                    igraph_real_t /*beta*/, std::uintptr_t a, std::uintptr_t b,
                                    std::uintptr_t c, std::uintptr_t d, std::uintptr_t e,
                                    std::uintptr_t f) {
  if (!adapter::use_igraph_of(__builtin_return_address(0))) {
    return IGRAPH_FAILURE;
  }
  const auto [in_weights, start, iterations, membership, count, quality] =
      adapter::running_major() > 0 ? std::array{a, b, c, d, e, f}
                                   : std::array{std::uintptr_t{0}, a, b, c, d, e};
  // The bits of a word above those of its argument are undefined.
  return adapter::leiden_as_igraph(
      {.graph = graph,
       .weights = weights,
       .vertex_weights = vertex_weights,
       .vertex_in_weights = std::bit_cast<const igraph_vector_t*>(in_weights)},
      {resolution, static_cast<std::uint8_t>(start) != 0, static_cast<igraph_integer_t>(iterations),
       std::bit_cast<igraph_vector_int_t*>(membership), std::bit_cast<igraph_integer_t*>(count),
       std::bit_cast<igraph_real_t*>(quality)});
}
