// The variants: a struct for each, whose members are its parameters.
#pragma once

#include <labelprop/config.hpp>

#include <cstdint>
#include <string_view>

namespace labelprop {

// The choices that Leung et al. (2009) add to any plurality vote. A variant that offers them has
// the members `schedule`, `stop` and `purity`.

/// The order in which vertices choose.
enum class schedule : std::uint8_t {
  random,       ///< Each round in a new random order.
  synchronous,  ///< All at once, each counting its own label too.
  active_list,  ///< At random from those whose neighbors changed. On one thread.
};

enum class stop : std::uint8_t {
  settled,  ///< By the variant's own rule.
  peak,     ///< Also when modularity falls, with the labels from before the fall.
};

/// The default. A penalty on volume keeps any one label from taking the graph. Then groups join
/// level after level, but a true group only where chance cannot explain the tie. Loops do not
/// count. Every community is connected, unless fixed labels say otherwise.
///
/// If only fixed vertices have labels, it classifies the others as `diffusion` does. From any other
/// initial labels it changes only what clearly gains.
struct balanced {
  double resolution = 1;  ///< Scales the penalty. More gives smaller communities.
  /// A group joins another only if that gains at least this share of the weight inside it.
  double absorb = 0.01;
  /// The most sweeps of sampling on a graph with weak groups. 0 turns it off.
  std::int64_t sweeps = 120;
  std::int64_t max_size = 0;  ///< The most vertices in a community. 0 is no limit.
  /// A smaller community joins a neighbor, if one has room. `summary::undersized` counts the rest.
  std::int64_t min_size = 0;
  /// If not 0, exactly so many communities, or an error that says why not.
  std::int64_t count = 0;
  std::int64_t runs = 1;  ///< More give their consensus, and its stability as the confidence.

  static constexpr std::string_view name = "balanced";
};

/// For the highest modularity, which is directed if the graph is: propagation with a penalty, on
/// ever coarser contractions of the graph, with refinement on the way back down. Every community is
/// connected, unless fixed labels say otherwise. If only fixed vertices have labels, it classifies
/// the others as `diffusion` does.
struct multilevel {
  double resolution = 1;  ///< The resolution of modularity. More gives smaller communities.
  /// Each cycle after the first breaks the communities into clusters, and lets these move. 0 takes
  /// one on a large graph, where chance evens out, and up to three on a smaller one. -1 repeats
  /// until nothing changes. Then no vertex gains by moving or by going alone, and no two
  /// communities by joining.
  std::int64_t cycles = 0;
  std::int64_t max_size = 0;  ///< As in `balanced`, like the next three.
  std::int64_t min_size = 0;
  std::int64_t count = 0;
  std::int64_t runs = 1;

  static constexpr std::string_view name = "multilevel";
};

/// The constant Potts model (CPM), by the search of `multilevel`. It is the one variant that takes
/// negative weights, and at resolution 0 it seeks the least `frustration`. Directions do not count.
/// Every community is connected by positive edges, unless fixed labels or a count say otherwise.
struct correlation {
  /// What each pair of vertices in a community costs, in the unit of the weights. With
  /// `inputs::vertex_weights`, it is multiplied by theirs.
  double resolution = 0;
  /// Each cycle breaks the communities into clusters, and lets these move. 0 takes one on a large
  /// graph, and up to eight on a smaller one. -1 is as in `multilevel`.
  std::int64_t cycles = 0;
  std::int64_t count = 0;  ///< If not 0, exactly so many communities. They need not be connected.

  static constexpr std::string_view name = "correlation";
};

/// Classifies from the vertices with a label, fixed or not, after Zhu and Ghahramani (2002) and
/// Calder et al. (2020). Scores for the classes spread from them, and a vertex beyond the scores
/// takes the nearest class. Those that no label reaches get communities from `balanced`.
struct diffusion {
  double damping = 0.95;      ///< What is left of the scores after a hop, or more if seeds are far.
  std::int64_t rounds = 100;  ///< The most rounds of spreading on the graph itself.
  double tolerance = 0.005;   ///< Stop when less than this share of the classes changes in a round.

  static constexpr std::string_view name = "diffusion";
};

/// Raghavan, Albert and Kumara (2007). Each round, in a new random order, every vertex draws one of
/// its dominant labels. The run stops when every vertex holds a dominant label.
struct classic {
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "classic";
};

/// As classic, but a vertex keeps its label if that is dominant. The run stops when a round changes
/// nothing. It ends sooner than classic, with smaller communities.
struct retention {
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "retention";
};

/// The quickest useful answer. Ties are drawn in the first rounds, which lets communities grow past
/// the fragments that retention stops at, and kept from then on, which lets most vertices sleep.
struct fast {
  /// Stop when less than this share of the vertices changes in a round. With 0, every vertex ends
  /// with a dominant label.
  double tolerance = 0.001;
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "fast";
};

/// Xie and Szymanski (2011, section III): classic, but only vertices whose neighbors changed choose
/// again, in random order, until none is left. It runs on one thread, since that order defines it.
struct active_list {
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "active-list";
};

/// Community detection as the LDBC Graphalytics benchmark specifies it: all vertices at once take
/// their smallest dominant label, for a given number of rounds. The seed has no effect.
struct cdlp {
  std::int64_t rounds = 10;

  static constexpr std::string_view name = "cdlp";
};

/// Neighborhood strength (Xie and Szymanski 2011, section IV): a neighbor counts for more when it
/// shares neighbors with the vertex. Costs one triangle count, O(m^1.5), up front.
struct strength {
  double c = 1;  ///< The worth of a shared neighbor, from 0 (plain propagation) to 1.
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "strength";
};

/// Edge label clustering (Fang, Yang and Chang 2016): a neighbor counts for more when the neighbors
/// that it shares with the vertex are linked to each other. Costs one count of 4-cliques up front.
struct edge_clustering {
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "edge-clustering";
};

/// Label cohesion (Gui, Zhu and Cheng 2016). The start, the order and the ties all follow from the
/// graph, so the seed has no effect. Costs one triangle count up front, and then runs on one
/// thread, since its order defines it.
struct cohesion {
  static constexpr std::string_view name = "cohesion";
};

/// Hop attenuation and vertex preference (Leung, Hui, Lio and Crowcroft 2009, section IV A and B).
/// A label's votes fade with its distance from where it began, so none floods the graph before the
/// others have had time to form.
struct attenuation {
  double delta = 0.5;  ///< What a vote loses with each hop, at first.
  /// Delta falls in a line to 0 over this many rounds. With 0, it stays as it is.
  std::int64_t relax = 10;
  double m = 0.1;  ///< A vote is multiplied by its vertex's degree, or preference, to this power.
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "attenuation";
};

/// Memory-based propagation (Hosseini and Azmi 2015). Run classic several times, let each vertex
/// take the label that it ended with most often, and run classic once more from there. The round
/// limit holds for each of these runs.
struct memory {
  std::int64_t runs = 10;
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "memory";
};

/// What runs when no variant is named. It may change between releases.
using default_variant = balanced;

}  // namespace labelprop
