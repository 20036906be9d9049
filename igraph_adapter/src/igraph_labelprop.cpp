// The main function and its shorthands.
#include <igraph_labelprop.h>
#include <labelprop/core.hpp>

#include <algorithm>

#include "call.hpp"
#include "detection.hpp"
#include "options.hpp"

namespace {

namespace adapter = labelprop::igraph_adapter;

igraph_error_t run_call(adapter::request call, igraph_vector_int_t* membership,
                        igraph_neimode_t mode, const igraph_labelprop_options_t* options,
                        igraph_labelprop_info_t* info) {
  if (const igraph_error_t error = adapter::prepare(call, membership, mode, options)) {
    return error;
  }
  labelprop::summary result;
  if (const igraph_error_t error = adapter::execute(call, membership, result)) {
    return error;
  }
  adapter::conclude(result, info);
  return IGRAPH_SUCCESS;
}

/// The `rounds` that the variant is asked for come on top of the usual limit.
template <labelprop::propagation_variant Variant>
igraph_error_t shorthand(const igraph_t* graph, igraph_vector_int_t* membership,
                         const igraph_vector_t* weights, const Variant& variant,
                         igraph_integer_t rounds = 0) {
  igraph_labelprop_options_t options;
  igraph_labelprop_options_init(&options);
  options.max_rounds += std::clamp<igraph_integer_t>(rounds, 0, IGRAPH_INTEGER_MAX / 2);
  return run_call({.graph = graph, .weights = weights, .variant = labelprop::any_variant(variant)},
                  membership, IGRAPH_ALL, &options, nullptr);
}

}  // namespace

igraph_error_t igraph_community_labelprop(const igraph_t* graph, igraph_vector_int_t* membership,
                                          igraph_neimode_t mode, const igraph_vector_t* weights,
                                          const igraph_vector_int_t* initial,
                                          const igraph_vector_bool_t* fixed,
                                          const igraph_labelprop_options_t* options,
                                          igraph_labelprop_info_t* info) {
  return run_call({.graph = graph, .weights = weights, .initial = initial, .fixed = fixed},
                  membership, mode, options, info);
}

igraph_error_t igraph_community_labelprop_classic(const igraph_t* graph,
                                                  igraph_vector_int_t* membership,
                                                  const igraph_vector_t* weights) {
  return shorthand(graph, membership, weights, labelprop::classic{});
}

igraph_error_t igraph_community_labelprop_retention(const igraph_t* graph,
                                                    igraph_vector_int_t* membership,
                                                    const igraph_vector_t* weights) {
  return shorthand(graph, membership, weights, labelprop::retention{});
}

igraph_error_t igraph_community_labelprop_fast(const igraph_t* graph,
                                               igraph_vector_int_t* membership,
                                               const igraph_vector_t* weights,
                                               igraph_real_t tolerance) {
  return shorthand(graph, membership, weights, labelprop::fast{.tolerance = tolerance});
}

igraph_error_t igraph_community_labelprop_active_list(const igraph_t* graph,
                                                      igraph_vector_int_t* membership,
                                                      const igraph_vector_t* weights) {
  return shorthand(graph, membership, weights, labelprop::active_list{});
}

igraph_error_t igraph_community_labelprop_strength(const igraph_t* graph,
                                                   igraph_vector_int_t* membership,
                                                   const igraph_vector_t* weights,
                                                   igraph_real_t c) {
  return shorthand(graph, membership, weights, labelprop::strength{.c = c});
}

igraph_error_t igraph_community_labelprop_edge_clustering(const igraph_t* graph,
                                                          igraph_vector_int_t* membership,
                                                          const igraph_vector_t* weights) {
  return shorthand(graph, membership, weights, labelprop::edge_clustering{});
}

igraph_error_t igraph_community_labelprop_attenuation(const igraph_t* graph,
                                                      igraph_vector_int_t* membership,
                                                      const igraph_vector_t* weights,
                                                      igraph_real_t delta, igraph_integer_t relax,
                                                      igraph_real_t m) {
  return shorthand(graph, membership, weights,
                   labelprop::attenuation{.delta = delta, .relax = relax, .m = m}, relax);
}

igraph_error_t igraph_community_labelprop_memory(const igraph_t* graph,
                                                 igraph_vector_int_t* membership,
                                                 const igraph_vector_t* weights,
                                                 igraph_integer_t runs) {
  return shorthand(graph, membership, weights, labelprop::memory{.runs = runs});
}

igraph_error_t igraph_community_labelprop_cohesion(const igraph_t* graph,
                                                   igraph_vector_int_t* membership,
                                                   const igraph_vector_t* weights) {
  return shorthand(graph, membership, weights, labelprop::cohesion{});
}

igraph_error_t igraph_community_labelprop_cdlp(const igraph_t* graph,
                                               igraph_vector_int_t* membership,
                                               const igraph_vector_t* weights,
                                               igraph_integer_t rounds) {
  return shorthand(graph, membership, weights, labelprop::cdlp{.rounds = rounds}, rounds);
}

igraph_error_t igraph_community_labelprop_balanced(const igraph_t* graph,
                                                   igraph_vector_int_t* membership,
                                                   const igraph_vector_t* weights,
                                                   igraph_real_t resolution) {
  return shorthand(graph, membership, weights, labelprop::balanced{.resolution = resolution});
}

igraph_error_t igraph_community_labelprop_multilevel(const igraph_t* graph,
                                                     igraph_vector_int_t* membership,
                                                     const igraph_vector_t* weights,
                                                     igraph_real_t resolution) {
  return shorthand(graph, membership, weights, labelprop::multilevel{.resolution = resolution});
}

igraph_error_t igraph_community_labelprop_correlation(const igraph_t* graph,
                                                      igraph_vector_int_t* membership,
                                                      const igraph_vector_t* weights,
                                                      igraph_real_t resolution) {
  return shorthand(graph, membership, weights, labelprop::correlation{.resolution = resolution});
}

igraph_error_t igraph_community_labelprop_diffusion(const igraph_t* graph,
                                                    igraph_vector_int_t* membership,
                                                    const igraph_vector_t* weights,
                                                    const igraph_vector_int_t* seeds,
                                                    igraph_vector_t* confidence) {
  if (seeds == nullptr) {
    IGRAPH_ERROR("The seeds must not be NULL.", IGRAPH_EINVAL);
  }
  igraph_labelprop_options_t options;
  igraph_labelprop_options_init(&options);
  options.variant = "diffusion";
  options.keep_labels = true;
  options.confidence = confidence;
  return run_call({.graph = graph, .weights = weights, .initial = seeds, .fixes_initial = true},
                  membership, IGRAPH_ALL, &options, nullptr);
}
