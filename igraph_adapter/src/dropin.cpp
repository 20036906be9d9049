#include "dropin.hpp"

#include <igraph.h>
#include <labelprop/core.hpp>

#include <array>
#include <cstddef>
#include <cstdlib>

#include "call.hpp"
#include "detection.hpp"

namespace labelprop::igraph_adapter {
namespace {

/// What igraph refuses and our own functions do not, or not before they look at the mode.
igraph_error_t check_values(const request& call) {
  const igraph_integer_t n = igraph_vcount(call.graph);
  for (igraph_integer_t v = 0; call.initial != nullptr && v < n; ++v) {
    if (VECTOR(*call.initial)[v] >= n) {
      IGRAPH_ERRORF("Vertex %" IGRAPH_PRId " has the initial label %" IGRAPH_PRId
                    ". Labels must be below the number of vertices.",
                    IGRAPH_EINVAL, v, VECTOR(*call.initial)[v]);
    }
  }
  // Which weights a chosen variant takes is left to that variant.
  const igraph_integer_t m =
      call.weights == nullptr || call.variant_text != nullptr ? 0 : igraph_ecount(call.graph);
  for (igraph_integer_t e = 0; e < m; ++e) {
    if (!(VECTOR(*call.weights)[e] >= 0)) {
      IGRAPH_ERRORF("Edge %" IGRAPH_PRId
                    " has the weight %g. Weights must not be NaN, or negative except with "
                    "LABELPROP_VARIANT=correlation.",
                    IGRAPH_EINVAL, e, VECTOR(*call.weights)[e]);
    }
  }
  return IGRAPH_SUCCESS;
}

igraph_error_t run_as_igraph(request call, igraph_vector_int_t* membership, igraph_neimode_t mode) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): it is safe unless another thread sets the environment.
  const char* const chosen = std::getenv("LABELPROP_VARIANT");
  if (chosen != nullptr && *chosen != '\0') {
    call.variant_text = chosen;
    call.variant_source = "LABELPROP_VARIANT: ";
  }
  call.allow_infinity = true;
  call.reports_first_check = true;
  call.settings.flood_unreached = true;
  if (const igraph_error_t error = check_lengths(call, membership)) {
    return error;
  }
  if (const igraph_error_t error = check_values(call)) {
    return error;
  }
  if (const igraph_error_t error = choose_mode(call, mode)) {
    return error;
  }
  warn_of_fixed_without_label(call);
  call.settings.seed = draw_seed();
  summary result;
  if (const igraph_error_t error = execute(call, membership, result)) {
    return error;
  }
  warn_of_round_limit(result);
  return IGRAPH_SUCCESS;
}

}  // namespace

igraph_error_t propagate_as_igraph(request call, igraph_vector_int_t* membership,
                                   igraph_neimode_t mode, int lpa_variant) {
  // First, since under an unknown igraph the arguments mean something else.
  if (const igraph_error_t error = check_igraph_version(series::any_known)) {
    return error;
  }
  // IGRAPH_LPA_DOMINANCE, IGRAPH_LPA_RETENTION and IGRAPH_LPA_FAST, which 0.10's headers lack.
  const std::array variants{any_variant(classic{}), any_variant(retention{}),
                            any_variant(fast{.tolerance = 0})};
  const auto place = static_cast<std::size_t>(running_major() > 0 ? lpa_variant : 0);
  if (place >= variants.size()) {
    IGRAPH_ERROR(
        "The variant must be IGRAPH_LPA_DOMINANCE, IGRAPH_LPA_RETENTION or IGRAPH_LPA_FAST.",
        IGRAPH_EINVAL);
  }
  call.variant = variants[place];
  return run_as_igraph(call, membership, mode);
}

}  // namespace labelprop::igraph_adapter
