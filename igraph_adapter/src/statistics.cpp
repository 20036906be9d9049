// How good given communities are.
#include <igraph_labelprop.h>
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <vector>

#include "call.hpp"
#include "detection.hpp"
#include "held_result.hpp"

namespace labelprop::igraph_adapter {
namespace {

struct real_column {
  igraph_vector_t* vector;
  double community_statistics::* figure;
};

igraph_error_t write_statistics(const statistics& found, igraph_vector_int_t* communities,
                                igraph_vector_int_t* sizes, std::span<const real_column> reals) {
  const auto count = static_cast<igraph_integer_t>(found.communities.size());
  // All the room first, so that a failure leaves each output as it was.
  for (igraph_vector_int_t* const vector : {communities, sizes}) {
    IGRAPH_CHECK(vector != nullptr ? igraph_vector_int_reserve(vector, count) : IGRAPH_SUCCESS);
  }
  for (const real_column& column : reals) {
    IGRAPH_CHECK(column.vector != nullptr ? igraph_vector_reserve(column.vector, count)
                                          : IGRAPH_SUCCESS);
  }
  const auto write_integers = [&](igraph_vector_int_t* vector, auto figure) {
    if (vector != nullptr) {
      igraph_vector_int_resize(vector, count);
      std::ranges::transform(found.communities, VECTOR(*vector), [&](const auto& each) {
        return static_cast<igraph_integer_t>(each.*figure);
      });
    }
  };
  write_integers(communities, &community_statistics::community);
  write_integers(sizes, &community_statistics::size);
  for (const real_column& column : reals) {
    if (column.vector != nullptr) {
      igraph_vector_resize(column.vector, count);
      std::ranges::transform(found.communities, VECTOR(*column.vector), column.figure);
    }
  }
  return IGRAPH_SUCCESS;
}

igraph_error_t check_membership(const request& call, const igraph_vector_int_t* membership) {
  if (const igraph_error_t error = check_igraph_version()) {
    return error;
  }
  if (call.graph == nullptr || membership == nullptr) {
    IGRAPH_ERROR("The graph and the membership must not be NULL.", IGRAPH_EINVAL);
  }
  if (const igraph_error_t error = check_lengths(call, membership)) {
    return error;
  }
  return check_length("membership", igraph_vector_int_size(membership), "vertices",
                      igraph_vcount(call.graph));
}

std::vector<std::vector<igraph_integer_t>> read_cover(igraph_integer_t vertex_count,
                                                      const igraph_vector_int_t* vertices,
                                                      const igraph_vector_int_t* communities) {
  if (vertex_count < 0 || vertices == nullptr || communities == nullptr ||
      igraph_vector_int_size(vertices) != igraph_vector_int_size(communities)) {
    throw std::invalid_argument(
        "A cover needs two vectors of one length, and a number of vertices that is not negative.");
  }
  std::vector<std::vector<igraph_integer_t>> cover(static_cast<std::size_t>(vertex_count));
  for (igraph_integer_t i = 0; i < igraph_vector_int_size(vertices); ++i) {
    const igraph_integer_t v = VECTOR(*vertices)[i];
    if (!is_valid_vertex(v, cover.size())) {
      throw std::invalid_argument(
          concat("A cover names vertex ", v, ", but there are ", vertex_count, " vertices."));
    }
    cover[static_cast<std::size_t>(v)].push_back(VECTOR(*communities)[i]);
  }
  return cover;
}

}  // namespace
}  // namespace labelprop::igraph_adapter

igraph_error_t igraph_community_labelprop_frustration(const igraph_t* graph,
                                                      const igraph_vector_int_t* membership,
                                                      const igraph_vector_t* weights,
                                                      igraph_real_t* frustration,
                                                      igraph_integer_t threads) {
  using namespace labelprop::igraph_adapter;
  const request call{
      .graph = graph, .weights = weights, .settings = {.threads = threads_of(threads)}};
  if (const igraph_error_t error = check_membership(call, membership)) {
    return error;
  }
  if (const igraph_error_t error = check_lengths(call, frustration)) {
    return error;
  }
  const std::span values(VECTOR(*membership), static_cast<std::size_t>(igraph_vcount(graph)));
  return report(guarded([&] {
    *frustration = labelprop::frustration(copy_graph(call, labelprop::weight_signs::any), values,
                                          call.settings.threads);
  }));
}

igraph_error_t igraph_labelprop_compare_covers(igraph_integer_t vertex_count,
                                               const igraph_vector_int_t* vertices1,
                                               const igraph_vector_int_t* communities1,
                                               const igraph_vector_int_t* vertices2,
                                               const igraph_vector_int_t* communities2,
                                               igraph_real_t* f1, igraph_real_t* nmi) {
  using namespace labelprop::igraph_adapter;
  if (const igraph_error_t error = check_igraph_version()) {
    return error;
  }
  return report(guarded([&] {
    const auto first = read_cover(vertex_count, vertices1, communities1);
    const auto second = read_cover(vertex_count, vertices2, communities2);
    const double best_match = f1 != nullptr ? labelprop::best_match_f1(first, second) : 0;
    if (nmi != nullptr) {
      *nmi = labelprop::overlapping_nmi(first, second);
    }
    if (f1 != nullptr) {
      *f1 = best_match;
    }
  }));
}

igraph_error_t igraph_community_labelprop_stability(const igraph_vector_int_t* membership,
                                                    const igraph_vector_t* confidence,
                                                    igraph_vector_t* stability) {
  using namespace labelprop::igraph_adapter;
  if (const igraph_error_t error = check_igraph_version()) {
    return error;
  }
  if (membership == nullptr || confidence == nullptr || stability == nullptr) {
    IGRAPH_ERROR("The membership, the confidence and the stability must not be NULL.",
                 IGRAPH_EINVAL);
  }
  return make_and_write<std::vector<double>>(
      [&] {
        return labelprop::mean_stabilities(
            {VECTOR(*membership), VECTOR(*membership) + igraph_vector_int_size(membership)},
            {VECTOR(*confidence), VECTOR(*confidence) + igraph_vector_size(confidence)});
      },
      [&](const std::vector<double>& means) {
        IGRAPH_CHECK(igraph_vector_resize(stability, static_cast<igraph_integer_t>(means.size())));
        std::ranges::copy(means, VECTOR(*stability));
        return IGRAPH_SUCCESS;
      });
}

igraph_error_t igraph_community_labelprop_statistics(
    const igraph_t* graph, const igraph_vector_int_t* membership, const igraph_vector_t* weights,
    igraph_bool_t directed, igraph_vector_int_t* communities, igraph_vector_int_t* sizes,
    igraph_vector_t* inside, igraph_vector_t* cut, igraph_vector_t* conductance,
    igraph_vector_t* evidence, igraph_real_t* evidence_share, igraph_integer_t threads) {
  using namespace labelprop;
  using namespace labelprop::igraph_adapter;
  request call{.graph = graph, .weights = weights, .settings = {.threads = threads_of(threads)}};
  if (const igraph_error_t error = check_membership(call, membership)) {
    return error;
  }
  call.settings.mode = directed && igraph_is_directed(graph) ? mode::in : mode::all;
  const std::array reals{real_column{inside, &community_statistics::inside},
                         real_column{cut, &community_statistics::cut},
                         real_column{conductance, &community_statistics::conductance},
                         real_column{evidence, &community_statistics::evidence}};
  const std::span values(VECTOR(*membership), static_cast<std::size_t>(igraph_vcount(graph)));
  return make_and_write<statistics>(
      [&] { return find_statistics(copy_graph(call), values, call.settings.threads); },
      [&](const statistics& found) {
        const igraph_error_t error = write_statistics(found, communities, sizes, reals);
        if (error == IGRAPH_SUCCESS && evidence_share != nullptr) {
          *evidence_share = found.evidence_share;
        }
        return error;
      });
}
