// What can be read from the labels of several runs on one graph.
#pragma once

#include <span>
#include <vector>

#include "engine/rounds/numbering.hpp"
#include "engine/rounds/vote_graph.hpp"

namespace labelprop::detail {

/// The labels of each run. They are below the number of vertices.
using ensemble = std::vector<buffer<label_id>>;

/// Renames a run's labels: each community takes the label in `terms` that most of its members have.
buffer<label_id> translate(std::span<const label_id> labels, std::span<const label_id> terms,
                           const team& threads, std::span<const label_id> sizes = {});

/// The label that each vertex has in most runs. A label must mean the same in all.
buffer<label_id> most_frequent(const ensemble& runs, const run_state& run);

/// The connected groups of vertices that are together in every run. They are compared by a hash,
/// so one edge in 2^32 joins two of these.
clustering cores_of(const vote_graph& graph, const ensemble& runs, const team& threads);

/// The labels of the `cores` in each run, under new numbers.
ensemble restricted(const ensemble& runs, const clustering& cores, const team& threads);

/// For each vertex, the Jaccard overlap of its community with the one that it has in a run, as the
/// mean over the runs.
buffer<double> stability_of(std::span<const label_id> communities, const ensemble& runs,
                            const team& threads);

/// The mean of that overlap over the vertices, with the `other` communities alone. It is the same
/// either way round, and 1 without vertices. `members` has a row for each of the first communities.
double mean_overlap(const rows& members, const clustering& other, const team& threads);

}  // namespace labelprop::detail
