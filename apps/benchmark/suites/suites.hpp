// What the benchmark can measure. Each suite prints tables, and may write them into the docs.
#pragma once

#include "plan.hpp"

namespace labelprop::benchmark {

/// labelprop beside GVE-LPA, GVE-Louvain and GVE-Leiden, on large real graphs.
void run_real(const plan& asked);

/// labelprop beside every peer, on large generated graphs.
void run_speed(const plan& asked);

/// Variants on more threads. `run_scaling` goes on to larger graphs.
void run_threads(const plan& asked);
void run_scaling(const plan& asked);
/// The same on more cores than there are, by a model.
void run_cores(const plan& asked);

/// The command and the drop-in on cores that they do not have to themselves.
void run_sharing(const plan& asked);

/// The time to compile a BGL program, beside one with an algorithm of Boost.
void run_compiling(const plan& asked);

/// The command's reader of edge lists beside igraph's.
void run_reading(const plan& asked);

/// labelprop-mpi beside the threads of one process.
void run_distributed(const plan& asked);

/// The drop-in beside igraph's own function, on small graphs.
void run_dropin(const plan& asked);
void run_leiden(const plan& asked);

/// The Python package beside python-igraph, on large real graphs.
void run_python(const plan& asked);

/// The R package beside igraph and Seurat.
void run_r(const plan& asked);

/// The backend beside NetworkX's Louvain, and the conversion of named edges beside igraph's.
void run_networkx(const plan& asked);

/// The whole call from each kind of graph, and from Python beside the parallel Leiden codes.
void run_calls(const plan& asked);

/// Each variant beside classic, and on graphs that are all hub or all clique.
void run_variants(const plan& asked);

/// balanced and multilevel beside igraph's label propagation, Leiden and Infomap.
void run_network_quality(const plan& asked);
void run_planted_quality(const plan& asked);
/// The same two in each mode, on a directed network.
void run_directed_quality(const plan& asked);

/// The default beside the best peer, on families of planted graphs and on networks with known
/// groups.
void run_families(const plan& asked);

/// How far seeds agree, with one run and with several, beside Leiden and Infomap.
void run_agreement(const plan& asked);
/// What several runs find of planted groups, and what they cost.
void run_planted_consensus(const plan& asked);
void run_consensus_cost(const plan& asked);

/// The default's time and quality against the size of a graph, and what sampling costs.
void run_growth(const plan& asked);

/// Accuracy from seeds and the churn of a restart, on real networks, and the cost of seeds.
void run_seeded_networks(const plan& asked);
void run_seeded_speed(const plan& asked);

/// Limits on sizes and count, signed graphs and heavy overlap: their quality, and their time beside
/// the default's.
void run_features(const plan& asked);

/// The tracker beside a fresh run.
void run_tracking(const plan& asked);
void run_sliding_window(const plan& asked);
void run_streams(const plan& asked);

/// The timeline beside leidenalg's, and against the number of slices.
void run_timeline_peer(const plan& asked);
void run_timeline_growth(const plan& asked);

/// A sweep beside a call for each of its resolutions.
void run_sweep(const plan& asked);

/// The papers' experiments on real networks, and on planted ones.
void run_paper_tables(const plan& asked);
void run_paper_curves(const plan& asked);
void run_paper_purity(const plan& asked);

}  // namespace labelprop::benchmark
