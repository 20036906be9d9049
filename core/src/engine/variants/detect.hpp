// Each variant's own algorithm. It starts from the labels of the run, and leaves its result there.
#pragma once

#include <labelprop/variants/list.hpp>

#include "engine/rounds/run_state.hpp"
#include "engine/rounds/vote_graph.hpp"

namespace labelprop::detail {

// In plurality.cpp.
void detect(vote_graph& graph, const classic& variant, run_state& run);
void detect(vote_graph& graph, const retention& variant, run_state& run);
void detect(vote_graph& graph, const fast& variant, run_state& run);
void detect(vote_graph& graph, const active_list& variant, run_state& run);
void detect(vote_graph& graph, const strength& variant, run_state& run);
void detect(vote_graph& graph, const edge_clustering& variant, run_state& run);
void detect(vote_graph& graph, const cdlp& variant, run_state& run);

// Each in a file of its name.
void detect(vote_graph& graph, const attenuation& variant, run_state& run);
void detect(vote_graph& graph, const memory& variant, run_state& run);
void detect(vote_graph& graph, const cohesion& variant, run_state& run);

// In searching.cpp.
void detect(vote_graph& graph, const balanced& variant, run_state& run);
void detect(vote_graph& graph, const multilevel& variant, run_state& run);
void detect(vote_graph& graph, const diffusion& variant, run_state& run);
void detect(vote_graph& graph, const correlation& variant, run_state& run);

}  // namespace labelprop::detail
