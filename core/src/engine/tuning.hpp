// The settings of the search of `balanced`, by stage. multilevel/search.cpp runs the stages. Each
// stage and special case has a switch, so that a test can measure what it buys. Callers of the
// library always get these defaults, and changing one changes the labels for a seed.
//
// `multilevel`, `correlation`, restarts and the tracker use the stages that they share with it.
// Their own constants stand beside their code.
#pragma once

#include <cstddef>
#include <cstdint>

namespace labelprop::detail {

/// Scores that differ by less than this share of a typical vote are equal but for rounding.
inline constexpr double score_rounding = 1e-9;

/// Bounds the recursion where each level is only a little smaller than the one below.
inline constexpr std::size_t max_levels = 64;

/// On fewer arcs a search takes milliseconds, so it can afford further passes and starts.
inline constexpr double small_graph_arcs = 500'000;

/// With a lower mean degree a community is nearly a tree, as a road network is, and hides no
/// groups.
inline constexpr double tree_degree = 2.75;

/// Whether vertices with this sum of degrees, and this sum of their squares, have hubs: the mean
/// degree at the end of an arc is above four times that of a vertex.
constexpr bool are_hubs(double vertices, double degrees, double squares) {
  return squares * vertices > 4 * degrees * degrees;
}

/// Where weights stand in for a count of edges, none counts for more than this many mean ones. One
/// heavy edge then makes no hub, and the values of the probe do not gather at its ends.
inline constexpr double heaviest_edge = 16;

/// One partition replaces another if it saves this many more nats (see `nats_saved_by`). The small
/// networks of Zachary and of Lusseau would else have two communities for some seeds, and four for
/// others.
inline constexpr double decisive_nats = 10;

/// Local moving, which every stage uses: rounds in which each vertex takes its best label.
struct moving_tuning {
  /// Stop when less than this share of the vertices moves in a round. A round adds about a sixth of
  /// that share to modularity.
  double tolerance = 0.005;
  /// The same while groups form or merge. It can be coarse, since refinement corrects what is left.
  double rough_tolerance = 0.02;
  /// The most rounds, besides those with noise.
  std::int64_t max_rounds = 50;
  /// Without weights, a penalty below this share of a vote counts as none. It could only break a
  /// tie, so the kernels may just count votes. Under `max_size` it does count, since a tie should
  /// go to the label with more room. 0 turns it off.
  double negligible_penalty = 1.0 / 16;
  /// Along directed edges a move need not raise modularity, and ties would flip for ever. So in
  /// round r after the noise, a move must gain r times this many average votes. 0 turns it off.
  double directed_inertia = 0.01;
  /// Above this resolution, refinement runs in `screened_order`. Up to 1, no vertex is better off
  /// alone, and those that move at once hardly raise each other's penalties.
  double screened_resolution = 2;
  /// A move wakes a neighbor for certain if it is at least this share of the neighbor's votes, and
  /// else by chance. So a hub looks again about when this share has changed. 0 turns it off.
  double waking_share = 1.0 / 64;
  /// A visit on a contracted graph costs about this many plain ones, so threads pay sooner there.
  std::size_t coarse_visit_cost = 4;
};

/// When vertices start alone, their scores get a random bonus. Borders then move between near ties,
/// and groups grow past their first fragments.
struct noise_tuning {
  bool enabled = true;
  std::int64_t rounds = 15;
  /// The greatest bonus, in average votes. The kernels require that it is above 0 and below 1.
  double amplitude = 0.9;
  /// In this many first rounds, every vertex gets noise.
  std::int64_t rounds_for_all = 2;
  /// After those, a vertex gets noise only if its label would have less than this share of its
  /// votes even with one more. Elsewhere noise only flips ties. The kernels require at most 0.5.
  double weak_vote_share = 0.45;
};

/// The exits of local moving before its tolerance is reached. "Moved" is a share of the vertices.
struct exit_tuning {
  /// While groups form: in round r, for 2 <= r <= `rounds`, stop if less than `share` / r moved.
  /// Merging the groups gains more than further rounds would. In sparse groups, half of the
  /// vertices still move in round 2, so they get round 3.
  struct {
    bool enabled = true;
    double share = 0.85;
    std::int64_t rounds = 3;
  } early_exit;

  /// From single vertices or groups: up to round `rounds`, stop if less than `share` moved. Groups
  /// that settle so soon are strong, and more noise gains nothing. Weak ones need all of it.
  struct {
    bool enabled = true;
    double share = 0.15;
    std::int64_t rounds = 5;
  } settled;

  /// From single vertices or groups: if a round has more than `ratio` times the moves of the one
  /// before, the tolerance is multiplied by `factor`. `multilevel` then finds more weak groups.
  struct {
    bool enabled = true;
    double ratio = 0.85;
    double factor = 5;
  } slowing;

  /// On a graph with hubs: stop if a round with noise after the first `rounds` has more than
  /// `ratio` times the moves of the one before. Groups grow quickly from hubs, or not at all. What
  /// still moves then only flips between hubs.
  struct {
    bool enabled = true;
    double ratio = 0.85;
    std::int64_t rounds = 2;
  } idle_noise;

  /// At a temperature: stop if the moves have had no new low for `rounds` rounds, since order is no
  /// longer emerging.
  struct {
    bool enabled = true;
    std::int64_t rounds = 15;
  } stalled;

  /// Stop if more than `share` moved, and for `rounds` rounds without noise the moves have not
  /// fallen to `ratio` times their lowest number. The vertices of one step then all take the same
  /// small label, again and again.
  struct {
    bool enabled = true;
    double share = 0.2;
    double ratio = 0.85;
    std::int64_t rounds = 4;
  } oscillating;
};

/// The guard refuses those merges of stage 2 that chance could explain.
struct guard_tuning {
  bool enabled = true;
  /// A group with evidence merges only if its edges to the other are significant: among k groups,
  /// their probability by chance must be below 1 / (`odds` * k).
  bool tests_significance = true;
  double odds = 100;
  /// Under that test, the other must also have more than this share of the group's volume. Else
  /// several groups that touch the same few outside vertices would all take their label in one
  /// step.
  double min_host_volume = 0.61;
};

/// Stage 2: groups merge, level after level.
struct merging_tuning {
  bool enabled = true;
  guard_tuning guard;
  /// A group that has stayed alone on one level is not visited on the next, until a neighbor moves.
  bool skips_settled_groups = true;
  /// Where the guard lets no more groups merge, loose ones try at `uniting_resolution` times the
  /// resolution. Pieces of one group have nearly as many edges between them as chance would give.
  bool unites_pieces = true;
  double uniting_resolution = 0.6;
};

/// Stage 3: on the way back down, the vertices of each level move once more.
struct refinement_tuning {
  bool enabled = true;
  /// Skip a vertex whose vote margin exceeds its community's penalty, until a neighbor moves.
  bool skips_by_margin = true;
};

/// Stage 4a: communities that are no better than a single one become a single one.
struct single_community_tuning {
  bool enabled = true;
};

/// Stage 4b begins with a cheap test of whether there are groups that sampling can find.
struct probe_tuning {
  bool enabled = true;
  /// It passes once the signal's sum of squares is this many times that of chance.
  double min_excess = 100;
  /// It waits for a signal that outgrows chance by this factor in each step. Sampling finds no
  /// fainter groups.
  double min_growth = 1.3;
};

/// Stage 4b: weak groups are found by sampling.
struct sampling_tuning {
  bool enabled = true;
  /// A community is loose if it has more than 1 / `loose_parts` of the volume, and gets less than
  /// `loose_inner_share` of its votes from inside. Greedy moves find smaller or tighter ones.
  double loose_parts = 500;
  double loose_inner_share = 0.9;
  /// Sample if this share of the volume is in loose communities without evidence.
  double min_doubtful_share = 0.25;
  /// Do not sample on a graph with hubs. No one temperature then suits all vertices, and greedy
  /// moves find groups from hubs.
  bool avoids_hubs = true;
  probe_tuning probe;

  /// The temperature, as a multiple of the one above which a random graph has no order (Zhang and
  /// Moore 2014).
  double temperature_factor = 1.2;
  /// The least value of `sqrt(mean degree) - 1` in that formula, which keeps it finite on trees.
  double min_excess_degree = 0.2;
  /// The sweeps are divided among this many passes, each with fewer labels than the one before.
  std::int64_t passes = 3;
  /// After each pass, search inside the communities, since one label may hold several groups.
  bool subdivides = true;
  /// Results are compared by the nats that they save, and by modularity only if those are close.
  bool compares_nats = true;
};

/// Stage 4c: the communities are broken into parts, which merge anew.
struct reclustering_tuning {
  /// Do so if `sparse_share` of the volume is in sparse communities.
  bool when_sparse = true;
  double sparse_share = 0.33;
  /// Do so once on any graph with fewer than `small_graph_arcs`.
  bool when_small = true;
  /// A community is sparse if its mean degree inside is above `tree_degree`, and its mean excess
  /// degree inside is below this. Above it, the stage adds at most 0.03 to the Rand index.
  double sparse_degree = 5;
  /// Repeat it while it multiplies the saved nats by `min_gain`, up to `max_passes` in all.
  double min_gain = 1.03;
  int max_passes = 3;
};

/// Stage 6: a vertex that shares its label with no neighbor chooses again.
struct lone_vertex_tuning {
  bool enabled = true;
};

/// Stage 8: a community that is a lump of several plain groups is divided.
struct lump_tuning {
  bool enabled = true;
  /// Of a first group's ties within its community, those scatter that chance would give if the
  /// community were the whole graph. The group looks plain if they are `scattered_share` of all its
  /// outer votes, even without the strongest tie. It also does if its ties, less `scatter_credit`
  /// times those that scatter, are below `weak_tie` times its inner votes.
  double scattered_share = 0.45;
  double scatter_credit = 0.8;
  double weak_tie = 0.05;
  /// A community is searched again if this share of it is in such groups.
  double suspect_share = 0.25;
  /// The same if it has hubs. Plain groups then form whole at once, and not in fragments.
  double suspect_share_with_hubs = 0.7;
  /// That search ends before refinement if less than this share is in plain parts by then.
  double hopeful_share = 0.5;
  /// It is divided if this share of it is in plain parts, and two searches agree on their borders
  /// at this value of Cohen's kappa.
  double certainty = 0.9;
};

struct search_tuning {
  moving_tuning moving;
  noise_tuning noise;
  exit_tuning exits;

  merging_tuning merging;
  refinement_tuning refinement;
  single_community_tuning single_community;
  sampling_tuning sampling;
  reclustering_tuning reclustering;
  lone_vertex_tuning lone_vertices;
  lump_tuning lumps;
};

}  // namespace labelprop::detail
