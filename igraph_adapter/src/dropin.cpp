// igraph's own igraph_community_label_propagation, on our engine.
#include <igraph.h>
#include <labelprop/core.hpp>

#include <algorithm>
#include <cstdlib>

#include "call.hpp"
#include "detection.hpp"

namespace {

namespace adapter = labelprop::igraph_adapter;

/// What igraph refuses and our own functions do not, or not before they look at the mode.
igraph_error_t check_values(const adapter::request& call) {
  const igraph_integer_t n = igraph_vcount(call.graph);
  for (igraph_integer_t v = 0; call.initial != nullptr && v < n; ++v) {
    if (VECTOR(*call.initial)[v] >= n) {
      IGRAPH_ERRORF("Vertex %" IGRAPH_PRId " has the initial label %" IGRAPH_PRId
                    ". Labels must be below the number of vertices.",
                    IGRAPH_EINVAL, v, VECTOR(*call.initial)[v]);
    }
  }
  const igraph_integer_t m = call.weights == nullptr ? 0 : igraph_ecount(call.graph);
  for (igraph_integer_t e = 0; e < m; ++e) {
    if (!(VECTOR(*call.weights)[e] >= 0)) {
      IGRAPH_ERRORF("Edge %" IGRAPH_PRId " has the weight %g. Weights must not be negative or NaN.",
                    IGRAPH_EINVAL, e, VECTOR(*call.weights)[e]);
    }
  }
  return IGRAPH_SUCCESS;
}

igraph_error_t run(adapter::request call, igraph_vector_int_t* membership, igraph_neimode_t mode) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): it is safe unless another thread sets the environment.
  const char* const chosen = std::getenv("LABELPROP_VARIANT");
  if (chosen != nullptr && *chosen != '\0') {
    call.variant_text = chosen;
    call.variant_source = "LABELPROP_VARIANT: ";
  }
  call.allow_infinity = true;
  call.settings.flood_unreached = true;
  if (const igraph_error_t error = adapter::check_lengths(call, membership)) {
    return error;
  }
  if (const igraph_error_t error = check_values(call)) {
    return error;
  }
  if (const igraph_error_t error = adapter::choose_mode(call, mode)) {
    return error;
  }
  adapter::warn_of_fixed_without_label(call);
  call.settings.seed = adapter::draw_seed();
  labelprop::summary result;
  if (const igraph_error_t error = adapter::execute(call, membership, result)) {
    return error;
  }
  adapter::warn_of_round_limit(result);
  return IGRAPH_SUCCESS;
}

}  // namespace

[[gnu::visibility("default")]] igraph_error_t igraph_community_label_propagation(
    const igraph_t* graph, igraph_vector_int_t* membership, igraph_neimode_t mode,
    const igraph_vector_t* weights, const igraph_vector_int_t* initial,
    const igraph_vector_bool_t* fixed
#if IGRAPH_VERSION_MAJOR >= 1
    ,
    igraph_lpa_variant_t lpa_variant
#endif
) {
  // First, since under another igraph the arguments mean something else.
  if (const igraph_error_t error = adapter::check_igraph_version()) {
    return error;
  }
  adapter::request call{.graph = graph, .weights = weights, .initial = initial, .fixed = fixed};
  call.variant = labelprop::any_variant(labelprop::classic{});
#if IGRAPH_VERSION_MAJOR >= 1
  if (lpa_variant == IGRAPH_LPA_RETENTION) {
    call.variant = labelprop::any_variant(labelprop::retention{});
  } else if (lpa_variant == IGRAPH_LPA_FAST) {
    call.variant = labelprop::any_variant(labelprop::fast{.tolerance = 0});
  } else if (lpa_variant != IGRAPH_LPA_DOMINANCE) {
    IGRAPH_ERROR(
        "The variant must be IGRAPH_LPA_DOMINANCE, IGRAPH_LPA_RETENTION or IGRAPH_LPA_FAST.",
        IGRAPH_EINVAL);
  }
#endif
  return run(call, membership, mode);
}
