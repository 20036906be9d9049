#include "options.hpp"

#include <igraph_labelprop.h>
#include <labelprop/options.hpp>

#include <algorithm>
#include <cstdint>

#include "call.hpp"
#include "detection.hpp"

namespace labelprop::igraph_adapter {
namespace {

constexpr igraph_labelprop_options_t default_options() {
  igraph_labelprop_options_t options{};
  options.resolution = IGRAPH_LABELPROP_UNSET;
  options.runs = IGRAPH_LABELPROP_UNSET;
  options.max_rounds = labelprop::options{}.max_rounds;
  return options;
}

igraph_error_t read_options(const igraph_labelprop_options_t& options, request& call) {
  if (options.runs == 0) {
    IGRAPH_ERROR(
        "The option runs is 0. The options must be set up with igraph_labelprop_options_init().",
        IGRAPH_EINVAL);
  }
  if (options.fixed != nullptr && call.fixed != nullptr) {
    IGRAPH_ERROR("The fixed vertices are given twice: as an argument, and in the options.",
                 IGRAPH_EINVAL);
  }
  if (options.threads < 0) {
    IGRAPH_ERROR("The number of threads must be positive, or 0 for all.", IGRAPH_EINVAL);
  }
  call.fixed = options.fixed != nullptr ? options.fixed : call.fixed;
  call.preference = options.preference;
  call.vertex_weights = options.vertex_weights;
  call.vertex_in_weights = options.vertex_in_weights;
  call.confidence = options.confidence;
  call.variant_text = options.variant;
  call.parameters = {.resolution = options.resolution,
                     .runs = options.runs,
                     .count = options.count,
                     .min_size = options.min_size,
                     .max_size = options.max_size};
  call.settings = {.seed = options.seed,
                   .threads = threads_of(options.threads),
                   .max_rounds = options.max_rounds,
                   .keep_labels = options.keep_labels,
                   .connected = options.connected,
                   .discover = options.discover,
                   .divide_above = options.divide_above};
  return IGRAPH_SUCCESS;
}

igraph_labelprop_info_t to_info(const labelprop::summary& result) {
  constexpr std::uint64_t most = IGRAPH_INTEGER_MAX;
  return {
      .community_count = static_cast<igraph_integer_t>(result.community_count),
      .converged = result.converged,
      .stop_reason = result.converged ? IGRAPH_LABELPROP_CONVERGED : IGRAPH_LABELPROP_ROUND_LIMIT,
      .rounds = static_cast<igraph_integer_t>(result.rounds),
      .updates = static_cast<igraph_integer_t>(std::min(result.updates, most)),
      .undersized = static_cast<igraph_integer_t>(result.undersized)};
}

}  // namespace

// The steps have told the error handler already. IGRAPH_CHECK would tell it again, without a cause.
igraph_error_t prepare(request& call, const void* output, igraph_neimode_t mode,
                       const igraph_labelprop_options_t* options) {
  if (const igraph_error_t error = check_igraph_version()) {
    return error;
  }
  const igraph_labelprop_options_t chosen = options != nullptr ? *options : default_options();
  if (const igraph_error_t error = read_options(chosen, call)) {
    return error;
  }
  if (const igraph_error_t error = check_lengths(call, output)) {
    return error;
  }
  if (const igraph_error_t error = choose_mode(call, mode)) {
    return error;
  }
  if (call.confidence != nullptr) {
    IGRAPH_CHECK(igraph_vector_reserve(call.confidence, igraph_vcount(call.graph)));
  }
  warn_of_fixed_without_label(call);
  if (!chosen.has_seed) {
    call.settings.seed = draw_seed();
  }
  return IGRAPH_SUCCESS;
}

void conclude(const summary& result, igraph_labelprop_info_t* info) {
  if (info == nullptr) {
    warn_of_round_limit(result);
  } else {
    *info = to_info(result);
  }
}

}  // namespace labelprop::igraph_adapter

void igraph_labelprop_options_init(igraph_labelprop_options_t* options) {
  if (options != nullptr) {
    *options = labelprop::igraph_adapter::default_options();
  }
}

void igraph_labelprop_info_init(igraph_labelprop_info_t* info) {
  if (info != nullptr) {
    *info = {};
  }
}
