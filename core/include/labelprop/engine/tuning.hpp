// The numbers that were tuned for `balanced`, and for the variants and analyses built on it.
// Changing one changes the labels for a seed. Those of the schedules and the kernels stand beside
// their loops.
#pragma once

#include <labelprop/engine/base.hpp>

namespace labelprop::detail::tuning {

// Moving vertices

/// Scores that differ by less than this share of a typical vote are equal but for rounding.
inline constexpr double score_rounding = 1e-9;
/// Without weights, a penalty below one part in so many of a vote counts as none. It could only
/// break a tie, and so the plain count decides. Under a limit on size it does count: a tie should
/// go to the label with more room.
inline constexpr std::uint32_t free_parts = 16;
/// From single vertices, scores get noise for so many rounds. It lets borders move between near
/// ties, so that groups grow past their first fragments.
inline constexpr std::int64_t noisy_rounds = 15;
/// The most noise, in average votes. Below 1, it never outweighs a whole vote.
inline constexpr double most_noise = 0.9;
/// All vertices get noise in so many rounds, in which no label has a grip yet.
inline constexpr std::int64_t all_noisy_rounds = 2;
/// After those, only a vertex whose label has less than this share of its votes, even with one
/// more. Elsewhere noise would just keep ties flipping.
inline constexpr double loose_grip = 0.45;
/// Rounds end when less than this share of the vertices moves. A round adds about a sixth of
/// its share to modularity.
inline constexpr double tolerance = 0.005;
/// The same for `correlation`, in which a few wrong vertices may hold much of the frustration.
inline constexpr double signed_tolerance = 0.001;
/// The same from single vertices, and from single groups. Refinement mends what is left undone.
inline constexpr double rough_tolerance = 0.02;
inline constexpr double rough_group_tolerance = 0.03;
/// From single vertices or groups, this share will do within so many rounds. Labels that settle so
/// soon have a grip, and more noise gains nothing. Weak groups take longer, and need all of it.
inline constexpr double early_tolerance = 0.15;
inline constexpr std::int64_t early_rounds = 5;
/// Where clusters are only the vertices of the next level, that does more for them than further
/// rounds would. Up to so many rounds, this share divided by their number will then do. Sparse
/// groups keep half of the vertices moving in the second round, and need the third.
inline constexpr double hasty_tolerance = 0.85;
inline constexpr std::int64_t hasty_rounds = 3;
/// Moves have stalled if a round has more than this share of those of the round before. So many
/// times a rough tolerance will then do. In a refinement, such moves may be those of groups that
/// are slowly forming.
inline constexpr double stalled_fall = 0.85;
inline constexpr double stalled_tolerance = 5;
/// More than this share of moving vertices will do after so many rounds without noise in which it
/// has not fallen. Those of one step then all make for the same small label, again and again. A
/// smaller share may be that of groups that are slowly forming.
inline constexpr double churning_share = 0.2;
inline constexpr std::int64_t patient_rounds = 4;
/// The most rounds without noise.
inline constexpr std::int64_t calm_rounds = 50;
/// Along directed edges a move need not raise modularity, and slight changes of the penalties would
/// keep ties flipping. So a move must gain so many average votes for each round without noise.
inline constexpr double directed_drag = 0.01;
/// A visit on a coarse level costs about so many plain ones, so threads pay on a smaller graph.
inline constexpr std::size_t coarse_effort = 4;

// Joining groups

/// The guard lets fewer groups join on each level. If no more than this share of the volume has
/// joined, another level is not worth its contraction.
inline constexpr double worth_a_level = 0.02;
/// Bounds the recursion where each level joins only a few.
inline constexpr std::size_t most_levels = 64;
/// A group without evidence is likely a fragment, and needs so many times less than `absorb`.
inline constexpr double fragment_leniency = 10;
/// One of k groups may be lucky, so the odds against a tie by chance must be so many times k.
inline constexpr double tie_odds = 100;
/// A group with evidence joins only a label with more than this share of its own volume. A few
/// stray vertices may be tied to several groups, which would else all take their label in one step.
inline constexpr double least_host_volume = 0.61;
/// On fewer arcs a search takes milliseconds, and may as well be thorough.
inline constexpr double small_graph_arcs = 500'000;
/// `multilevel` takes a second cycle up to so many times that size, and a third below it.
inline constexpr double second_cycle_size = 4;
/// `correlation` takes as many cycles as fit that size, up to this.
inline constexpr double most_signed_cycles = 8;

// The second look

/// A group is sparse if its mean degree inside is above the first, and an edge leads to fewer
/// further ones than the second. Below, it is nearly a tree, as a road network is, and hides no
/// groups. Above, the look adds 0.03 to the Rand index at most.
inline constexpr double tree_degree = 2.75;
inline constexpr double sparse_degree = 5;
/// The look is taken if this share of the volume is in such groups.
inline constexpr double sparse_share = 0.33;
/// Another follows if it has multiplied the evidence by this, up to so many in all.
inline constexpr double gain_of_a_look = 1.03;
inline constexpr int most_looks = 3;

/// `summary::saw_evidence` needs this share of the volume in the groups of the first search that
/// have evidence. It is 25 times the share that `is_like_chance` asks of the final communities.
inline constexpr double plain_evidence_share = 0.05;

// Sampling, for weak groups

/// A group is loosely bounded if it has more than one part in so many of the volume, and less than
/// this share of its votes from inside. Smaller or tighter ones are found by greedy moves.
inline constexpr double loose_group_parts = 500;
inline constexpr double loose_inner_share = 0.8;
/// Sampling begins if this share of the volume is in such groups without evidence.
inline constexpr double doubtful_share = 0.25;
/// It does not if a typical edge ends at a vertex of so many times the mean degree. No one
/// temperature then suits all vertices, and greedy moves find the groups from their hubs.
inline constexpr double hub_degree = 4;
/// Nor does it unless the probe's values come to so many times the squares of chance.
inline constexpr double clear_excess = 100;
/// The probe waits for values that outgrow chance by this factor a step. Sampling orders no fainter
/// groups.
inline constexpr double faintest_growth = 1.3;
/// So many times chance after two steps show short cycles.
inline constexpr double short_cycle_excess = 2;
/// In the probe, no edge counts for more than so many mean ones.
inline constexpr double heaviest_probe_tie = 16;
/// The temperature, as a multiple of that at which chance structure melts (Zhang and Moore 2014).
inline constexpr double overheating = 1.2;
/// The least value of `sqrt(mean degree) - 1` in that formula, which keeps it finite on trees.
inline constexpr double least_spare_degree = 0.2;
/// The sweeps are shared by so many passes, each with fewer labels than the one before.
inline constexpr std::int64_t sampling_passes = 3;
/// Groups with evidence get no further pass if uniting them leaves less than this share of it. Mere
/// pieces of true groups borrow theirs, and lose little.
inline constexpr double united_evidence = 0.5;
/// A pass goes in stages of so many sweeps. From the fourth on, it ends if a stage has more than
/// this share of the moves of the last but one: nothing is ordering then.
inline constexpr std::int64_t stage_sweeps = 5;
inline constexpr std::int64_t settling_stages = 3;
inline constexpr double stalled_sampling = 0.997;
/// So many nats outweigh modularity. On a small graph, a few groups get less than this just because
/// they are cheap to name.
inline constexpr double decisive_evidence = 50;

// The consensus of several runs

/// So many runs go on from the same first groups, which take about half of a run's time. That costs
/// the consensus up to 0.02 of its Rand index between seeds, and four would cost 0.06.
inline constexpr std::size_t runs_per_start = 2;
/// Their refinements end when less than this share moves. The consensus mends the rest.
inline constexpr double repeated_tolerance = 0.05;
/// An edge whose ends no run has together keeps this share of its weight (Poulin and Théberge
/// 2019).
inline constexpr double least_agreement = 0.05;
/// The last search has at most this share of the resolution. An edge then counts for more than in
/// a run if about 70% of the runs agree on it, and the communities are as large as a run's.
inline constexpr double agreed_resolution = 1 / 1.4;

// Restarts, which must not decide anew what chance decided before

/// A community is kept only if the votes inside it exceed those by chance by this share. Random
/// labels seldom do.
inline constexpr double founded_excess = 0.1;
/// A move must gain so many average votes times `sqrt(degree)`. Two votes against one still do.
inline constexpr double restart_inertia = 0.55;
/// Communities join only at so many times the resolution, and so many times `absorb`.
inline constexpr double restart_joining_resolution = 1.5;
inline constexpr double restart_absorb = 20;
/// Parts are looked for at the resolution divided by this, so that only coarse ones are offered.
inline constexpr double restart_coarseness = 3;
/// A part leaves if its tie to the rest is below chance by so many standard deviations.
inline constexpr double restart_margin = 1.5;

// Classifying

/// Under `discover`, a community is of a known class if its votes from seeds inside it, times this,
/// exceed those from other seeds. So it is new even if it has drawn in a seed from a class's edge.
inline constexpr double own_seed_worth = 9;
/// Scores fade to `damping` over this many hops times the square of the mean distance to a seed.
inline constexpr double stride_per_square = 0.5;
/// Up to this stride, rounds on the graph itself are quick enough. Where a few hops reach most of a
/// graph, they are also more accurate than a start from a contraction.
inline constexpr double longest_plain_stride = 8;
/// Chebyshev's steps are taken for so many rounds times `sqrt(stride) - 1`.
inline constexpr double boosted_rounds = 10;
/// After a start from a contraction, they take at most this share of the rounds, and so many arcs.
/// On a larger graph the contraction is as accurate as the exact scores.
inline constexpr double boosted_share = 0.8;
inline constexpr double boosted_arcs = 5e4;
/// The rounds on each contraction, and the least on the graph itself after those.
inline constexpr std::int64_t coarse_spreading_rounds = 30;
inline constexpr std::int64_t smoothing_rounds = 5;
/// Classes go round in circles if so many rounds in a row change no fewer than an earlier one.
inline constexpr int circling_rounds = 20;
/// The resolution falls by this factor on each level, so that clusters never stop growing.
inline constexpr double spreading_resolution = 0.25;
/// The scores from contractions may be off by this share for each hop of the stride, up to the
/// second. Between classes that are closer, the nearest seed decides, so a path is split about
/// evenly.
inline constexpr double score_error = 0.0004;
inline constexpr double most_score_error = 0.1;
/// So much of a class's share of the seeds is subtracted from its score. Below 1, the greater sum
/// wins among classes without excess.
inline constexpr float background_share = 0.95F;
/// A class so many times behind the best costs time, and decides nothing.
inline constexpr float hopeless_ratio = 8;
/// Scores are blurred where seeds are sparse. So many rounds of votes sharpen the borders.
inline constexpr std::int64_t sharpening_rounds = 3;
/// Added to the scores for the confidence. Where they are faint, every class is about as likely.
inline constexpr double doubt = 0.1;

// Limits on sizes and count

/// Trading branches cannot carry a community across a bottleneck. On a small graph, up to so many
/// other starts are tried.
inline constexpr double most_restarts = 32;
/// For a count, a small graph is searched at up to so many resolutions.
inline constexpr int most_resolutions = 16;
/// Its communities are joined at up to so many, down to this share of the plan's. Each takes about
/// so many passes over their contraction.
inline constexpr double most_joinings = 8;
inline constexpr double lowest_joining = 1e-4;
inline constexpr std::size_t joining_cost = 4;
/// For sizes without a count, no further count is tried after rounds over so many arcs in all.
/// Beginning a round costs as much as the second.
inline constexpr double counting_arcs = 2e8;
inline constexpr double round_arcs = 5000;
/// After those, communities join and vertices move up to so many times, and again with inertia.
inline constexpr int most_polishings = 4;
/// The multiples of the resolution that are tried in turn, until there are enough clusters.
inline constexpr std::array<double, 6> dividing_factors{1, 2, 4, 16, 64, 1024};
/// Trading is not tried first if a community has so many times `max_size`. It is carved and its
/// parts are joined, up to so many times.
inline constexpr std::size_t hopeless_excess = 2;
inline constexpr int most_carvings = 40;
/// Trading ends after passes in vain over so many arcs in all, within these bounds on their number.
inline constexpr double trading_arcs = 1e7;
inline constexpr double least_trading_passes = 20;
inline constexpr double most_trading_passes = 200;
/// Communities may stay too small, so for them a pass counts only if it brings the need below so
/// many percent.
inline constexpr std::int64_t trading_progress = 95;
/// For camps, random values spread for so many steps. With a fifth of the signs wrong at degree 10,
/// each step nearly doubles the part of the camps in them.
inline constexpr int leaning_steps = 30;

// The tracker

/// A community is reviewed once its changes are this share of the weight inside. That spreads the
/// cost of a review over the changes that led to it.
inline constexpr double drift_limit = 0.05;
/// That weight is taken as at least this share of the volume, since a review reads all edges.
inline constexpr double least_drift_base = 0.25;
/// A vertex chooses again once this share of its votes has changed, by weight or by number.
inline constexpr double unheard_share = 1.0 / 64;
/// Along directed edges, moves may go round in circles. A batch gets so many visits for each vertex
/// that is due, and for ten more.
inline constexpr std::size_t tracker_visits = 100;
/// The communities that have changed are searched anew once the changes are this share of all
/// weight.
inline constexpr double renewal_share = 0.1;
/// What that finds is taken if it adds this to modularity, by its share of the volume, or
/// multiplies the evidence by this.
inline constexpr double renewal_modularity = 0.003;
inline constexpr double renewal_evidence = 1.05;
/// A union or a division may lead to another, for so many passes.
inline constexpr int review_passes = 4;
/// A part leaves by this margin, as in a restart, or with less than this share of its votes from
/// the rest. So chance does not divide what the next review would unite.
inline constexpr double tracker_margin = 0.5;
inline constexpr double tracker_loose_share = 0.05;

// Overlap

/// This share of the vertices may get a community by luck.
inline constexpr double lucky_share = 0.05;
/// Each pass shows the neighbors' further communities, which finds those of mostly shared members.
inline constexpr int membership_passes = 3;
/// How often communities are divided into their evident parts, at most. It ends sooner if that adds
/// no more than this share to their number.
inline constexpr int part_depth = 3;
inline constexpr double few_new_parts = 0.01;
/// The share of several runs from which a community counts, unless the caller gives one.
inline constexpr double share_of_runs = 0.2;

}  // namespace labelprop::detail::tuning
