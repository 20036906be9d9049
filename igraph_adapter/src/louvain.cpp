#include "louvain.hpp"

#include <igraph.h>
#include <labelprop/core.hpp>

#include <limits>
#include <vector>

#include "call.hpp"
#include "detection.hpp"
#include "held_result.hpp"
#include "levels.hpp"
#include "search_rules.hpp"

namespace labelprop::igraph_adapter {
namespace {

hierarchy find_levels(const request& call, bool wants_levels) {
  std::vector<double> no_confidence;
  const inputs given = read_inputs(call, no_confidence);
  const csr_graph graph = copy_graph(call);
  hierarchy found;
  if (wants_levels) {
    found = find_hierarchy(graph, call.variant, call.settings, given);
  } else {
    found.summary = label_propagation(graph, found.communities, call.variant, call.settings, given);
  }
  finish_progress(found.summary);
  if (wants_levels && total_weight(call) == 0) {
    found.levels.back().modularity = std::numeric_limits<double>::quiet_NaN();
  }
  return found;
}

}  // namespace

igraph_error_t louvain_as_igraph(const igraph_t* graph, const igraph_vector_t* weights,
                                 igraph_real_t resolution, igraph_vector_int_t* membership,
                                 igraph_matrix_int_t* memberships, igraph_vector_t* modularity) {
  if (const igraph_error_t error = check_igraph_version(series::any_known)) {
    return error;
  }
  if (graph != nullptr && igraph_is_directed(graph)) {
    IGRAPH_ERROR("The graph is directed. igraph_community_multilevel takes only undirected ones.",
                 IGRAPH_UNIMPLEMENTED);
  }
  request call{.graph = graph,
               .weights = weights,
               .variant = any_variant(multilevel{.resolution = within_range(resolution)})};
  if (const igraph_error_t error = check_lengths(call, &call)) {
    return error;
  }
  if (const igraph_error_t error = check_not_negative(weights)) {
    return error;
  }
  if (resolution < 0) {
    IGRAPH_ERRORF("The resolution is %g. It must not be negative.", IGRAPH_EINVAL, resolution);
  }
  call.settings = search_settings();
  const auto write = [&](const hierarchy& found) {
    const igraph_integer_t n = igraph_vcount(graph);
    const igraph_error_t error = write_hierarchy(found, membership, memberships, modularity);
    // If no vertices have merged, igraph gives the modularity of that, but no level.
    const bool has_merged = static_cast<igraph_integer_t>(found.summary.community_count) < n;
    return error != IGRAPH_SUCCESS || memberships == nullptr || has_merged
               ? error
               : igraph_matrix_int_resize(memberships, 0, n);
  };
  return make_and_write<hierarchy>(
      [&] { return find_levels(call, memberships != nullptr || modularity != nullptr); }, write);
}

}  // namespace labelprop::igraph_adapter
