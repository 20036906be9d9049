/* Community detection by label propagation, for igraph's C library. */
#ifndef IGRAPH_LABELPROP_H
#define IGRAPH_LABELPROP_H

#include <igraph.h>
#include <igraph_labelprop_version.h>

#include <float.h>
#include <stdint.h>

/* A function of a DLL can be called without dllimport, so a program on Windows need not say whether
 * the library is static. */
#if defined(IGRAPH_LABELPROP_BUILDING_DLL)
#define IGRAPH_LABELPROP_EXPORT __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32) && !defined(__CYGWIN__)
#define IGRAPH_LABELPROP_EXPORT __attribute__((visibility("default")))
#else
#define IGRAPH_LABELPROP_EXPORT
#endif

/** As the threshold for overlap: a community counts if a vertex has more edges to it than by
 * chance. */
#define IGRAPH_LABELPROP_BEYOND_CHANCE (-DBL_MAX)

/** As the option resolution or runs: the variant keeps its own value. */
#define IGRAPH_LABELPROP_UNSET (-2147483647)

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(modernize-use-using, performance-enum-size): this is C. */

/* A change to any struct here needs a new SOVERSION, in CMakeLists.txt. */

/** How to run. Set it up with igraph_labelprop_options_init(), then change what you need. */
typedef struct igraph_labelprop_options_t {
  /** A name and its parameters, such as "strength:c=0.5". NULL, the default, is "balanced".
   */
  const char* variant;
  /*
   * The next five are the variant's parameters of the same names. It is an error to set one that
   * the variant does not have, or that its text gives too.
   */
  /** More gives smaller communities. Default: IGRAPH_LABELPROP_UNSET. */
  igraph_real_t resolution;
  /** Take the consensus of so many runs. Default: IGRAPH_LABELPROP_UNSET. */
  igraph_integer_t runs;
  /** If not 0, find exactly so many communities. Default: 0. */
  igraph_integer_t count;
  /** If not 0, a smaller community joins a neighbor that has room. Default: 0. */
  igraph_integer_t min_size;
  /** If not 0, the most vertices in a community. Default: 0. */
  igraph_integer_t max_size;
  /** If false, the default, a seed is drawn from igraph's default generator. */
  igraph_bool_t has_seed;
  /** Name communities by the values of the initial labels, instead of 0..k-1. Default: false. */
  igraph_bool_t keep_labels;
  /** With the graph and the variant, it determines the result. Used if has_seed is true. */
  uint64_t seed;
  /** 0, the default, takes the usable cores. The result does not depend on it. */
  igraph_integer_t threads;
  /** Default: 1000. Rounds in which an unlabeled vertex gets a label do not count. */
  igraph_integer_t max_rounds;
  /** For each vertex a finite, non-negative factor for the votes that it casts. Default: NULL. */
  const igraph_vector_t* preference;
  /**
   * True for the vertices that keep their initial label, as in a tracker through all batches. A
   * function with an argument of this name takes either one, but not both. Default: NULL.
   */
  const igraph_vector_bool_t* fixed;
  /** Split each community into its connected pieces. Default: false. */
  igraph_bool_t connected;
  /**
   * An initialized vector, or NULL, the default. It is resized, and gets how sure the result is of
   * each vertex, from 0 to 1. Given initial labels, 0 means that none of them reaches the vertex.
   * For a variant with several runs it is the stability.
   */
  igraph_vector_t* confidence;
  /** Vertices without an initial label may form new communities. Default: false. */
  igraph_bool_t discover;
  /**
   * If not 0, igraph_community_labelprop_hierarchy() searches each community of more vertices again
   * by itself, for as long as it divides. Default: 0.
   */
  igraph_integer_t divide_above;
  /**
   * For each vertex a finite, non-negative weight. A pair of vertices in one community costs in
   * proportion to their product. They stand for the degrees in "multilevel", and for the ones in
   * "correlation", which is the constant Potts model (CPM). Default: NULL.
   */
  const igraph_vector_t* vertex_weights;
  /** With these, the vertex_weights are weights out, as in directed modularity. Default: NULL. */
  const igraph_vector_t* vertex_in_weights;
} igraph_labelprop_options_t;

/** Why a run ended. Later releases may add values. */
typedef enum igraph_labelprop_stop_reason_t {
  IGRAPH_LABELPROP_CONVERGED = 0,  /**< The variant's own stop rule fired. */
  IGRAPH_LABELPROP_ROUND_LIMIT = 1 /**< max_rounds was reached first. */
} igraph_labelprop_stop_reason_t;

/** How a run went. */
typedef struct igraph_labelprop_info_t {
  igraph_integer_t community_count;
  igraph_bool_t converged;
  igraph_labelprop_stop_reason_t stop_reason;
  igraph_integer_t rounds;
  /** Label changes over all rounds. */
  igraph_integer_t updates;
  /** The communities below the variant's min_size, which no neighbor can take. */
  igraph_integer_t undersized;
} igraph_labelprop_info_t;

/** Communities that follow a changing graph. One thread at a time may use a tracker. */
typedef struct igraph_labelprop_tracker_t igraph_labelprop_tracker_t;

typedef enum igraph_labelprop_action_t {
  IGRAPH_LABELPROP_ADD_EDGE = 0,
  IGRAPH_LABELPROP_REMOVE_EDGE = 1,  /**< Of parallel edges, the newest. */
  IGRAPH_LABELPROP_SET_WEIGHT = 2,   /**< Likewise. */
  IGRAPH_LABELPROP_ADD_VERTEX = 3,   /**< The next id that was never used, or a removed one. */
  IGRAPH_LABELPROP_REMOVE_VERTEX = 4 /**< With its edges. The other vertices keep their ids. */
} igraph_labelprop_action_t;

typedef struct igraph_labelprop_change_t {
  igraph_labelprop_action_t action;
  igraph_integer_t from; /**< Or the vertex. */
  igraph_integer_t to;
  igraph_real_t weight; /**< Of a new or changed edge: 1 if the graph has no weights. */
} igraph_labelprop_change_t;

typedef enum igraph_labelprop_event_kind_t {
  IGRAPH_LABELPROP_BIRTH = 0, /**< A new community, mostly of new vertices. */
  IGRAPH_LABELPROP_GROWTH = 1,
  IGRAPH_LABELPROP_SHRINKAGE = 2,
  IGRAPH_LABELPROP_UNION = 3,    /**< It took in the others, whose ids end here. */
  IGRAPH_LABELPROP_DIVISION = 4, /**< The others are new, and split off from it. */
  IGRAPH_LABELPROP_DEATH = 5     /**< Its vertices were removed or scattered. */
} igraph_labelprop_event_kind_t;

typedef struct igraph_labelprop_event_t {
  igraph_labelprop_event_kind_t kind;
  igraph_integer_t community;
  igraph_integer_t size_before;
  igraph_integer_t size;
  igraph_integer_t other_count;
  const igraph_integer_t* others;
} igraph_labelprop_event_t;

/* NOLINTEND(modernize-use-using, performance-enum-size) */

/** Sets the defaults. There is nothing to destroy afterwards. */
IGRAPH_LABELPROP_EXPORT void igraph_labelprop_options_init(igraph_labelprop_options_t* options);

/** Sets all members to zero. A call that fails leaves them as they are. */
IGRAPH_LABELPROP_EXPORT void igraph_labelprop_info_init(igraph_labelprop_info_t* info);

/**
 * \function igraph_community_labelprop
 * \brief Finds communities by label propagation, in parallel and repeatably.
 *
 * Parallel edges count as one of their summed weight. igraph's progress and interruption handlers
 * are called after each round, on the calling thread. They must return, whereas the error and
 * warning handlers may longjmp.
 *
 * \param graph The graph, of at most 2^32 - 2 vertices.
 * \param membership An initialized vector. It is resized, and gets the community of each vertex:
 *    0..k-1. Those of the fixed labels come first, by ascending label. The others follow by first
 *    appearance, those that no initial label reached last. After an error its size and contents
 *    are as before.
 * \param mode Ignored for an undirected graph. With \c IGRAPH_OUT labels travel along the edges,
 *    with \c IGRAPH_IN against them, and with \c IGRAPH_ALL both ways.
 * \param weights A finite, non-negative weight for each edge, or NULL. Zero casts no vote.
 *    The variant "correlation" also takes negative ones.
 * \param initial A label for each vertex to start from, or NULL. Negative means none.
 * \param fixed True for the vertices that keep their initial label, or NULL. For a vertex that has
 *    none, it is ignored with a warning. If only fixed vertices have labels, the default variant
 *    puts each vertex that they reach into one of their classes.
 * \param options NULL for the defaults.
 * \param info Gets the summary of the run. If it is NULL, reaching the round limit is a warning.
 * \return \c IGRAPH_EINVAL for a bad length, weight, variant or option, or a count that cannot be
 *    met; \c IGRAPH_EINVMODE for a bad mode; \c IGRAPH_EOVERFLOW for too large a graph;
 *    \c IGRAPH_ENOMEM; \c IGRAPH_INTERRUPTED.
 *
 * Time complexity: O(|V| + |E|) for each round.
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_community_labelprop(
    const igraph_t* graph, igraph_vector_int_t* membership, igraph_neimode_t mode,
    const igraph_vector_t* weights, const igraph_vector_int_t* initial,
    const igraph_vector_bool_t* fixed, const igraph_labelprop_options_t* options,
    igraph_labelprop_info_t* info);

/*
 * Shorthands: igraph_community_labelprop() with one variant, IGRAPH_ALL, no initial labels and the
 * default options. Their parameters, errors and complexity are as there.
 */

/** Raghavan, Albert and Kumara (2007): draws ties, until every label is dominant. */
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_community_labelprop_classic(
    const igraph_t* graph, igraph_vector_int_t* membership, const igraph_vector_t* weights);

/** A vertex keeps its label on a tie. Runs until a round changes nothing. */
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_community_labelprop_retention(
    const igraph_t* graph, igraph_vector_int_t* membership, const igraph_vector_t* weights);

/**
 * The quickest useful answer.
 * \param tolerance Stop when less than this share of the vertices changes in a round: from 0 to 1,
 *    usually 0.001.
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t
igraph_community_labelprop_fast(const igraph_t* graph, igraph_vector_int_t* membership,
                                const igraph_vector_t* weights, igraph_real_t tolerance);

/** Xie and Szymanski (2011): only vertices whose neighbors changed choose again. On one thread. */
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_community_labelprop_active_list(
    const igraph_t* graph, igraph_vector_int_t* membership, const igraph_vector_t* weights);

/**
 * Xie and Szymanski (2011): a neighbor counts for more when it shares neighbors with the vertex.
 * Adds O(|E|^1.5) to count triangles.
 * \param c The worth of a shared neighbor: from 0 to 1, usually 1.
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t
igraph_community_labelprop_strength(const igraph_t* graph, igraph_vector_int_t* membership,
                                    const igraph_vector_t* weights, igraph_real_t c);

/**
 * Fang, Yang and Chang (2016): a neighbor counts for more when the neighbors that it shares with
 * the vertex are linked. Adds O(|E|^2) at worst to count 4-cliques.
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_community_labelprop_edge_clustering(
    const igraph_t* graph, igraph_vector_int_t* membership, const igraph_vector_t* weights);

/**
 * Leung, Hui, Lio and Crowcroft (2009): votes fade with the distance that a label has traveled.
 * \param delta What a vote loses with each hop, at first: from 0 to 1, usually 0.5.
 * \param relax The rounds over which delta falls to 0, usually 10. With 0, it stays as it is.
 * \param m A vote is multiplied by its vertex's degree to this power: from -10 to 10, usually 0.1.
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_community_labelprop_attenuation(
    const igraph_t* graph, igraph_vector_int_t* membership, const igraph_vector_t* weights,
    igraph_real_t delta, igraph_integer_t relax, igraph_real_t m);

/**
 * Hosseini and Azmi (2015): classic, from the labels that earlier runs gave most often.
 * \param runs The number of earlier runs: from 1 to 10000, usually 10.
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t
igraph_community_labelprop_memory(const igraph_t* graph, igraph_vector_int_t* membership,
                                  const igraph_vector_t* weights, igraph_integer_t runs);

/** Gui, Zhu and Cheng (2016): no randomness. On one thread. Adds O(|E|^1.5) to count triangles. */
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_community_labelprop_cohesion(
    const igraph_t* graph, igraph_vector_int_t* membership, const igraph_vector_t* weights);

/**
 * LDBC Graphalytics: all vertices at once take their smallest dominant label.
 * \param rounds From 0 to 1000000, usually 10.
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t
igraph_community_labelprop_cdlp(const igraph_t* graph, igraph_vector_int_t* membership,
                                const igraph_vector_t* weights, igraph_integer_t rounds);

/**
 * The default. A penalty on volume keeps groups apart, and every community is connected.
 * \param resolution Not negative, usually 1. More gives smaller communities.
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t
igraph_community_labelprop_balanced(const igraph_t* graph, igraph_vector_int_t* membership,
                                    const igraph_vector_t* weights, igraph_real_t resolution);

/**
 * The highest modularity, by contraction and refinement. Every community is connected.
 * \param resolution That of modularity: not negative, usually 1.
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t
igraph_community_labelprop_multilevel(const igraph_t* graph, igraph_vector_int_t* membership,
                                      const igraph_vector_t* weights, igraph_real_t resolution);

/**
 * The constant Potts model (CPM). Negative weights repel, and at resolution 0 it seeks the least
 * frustration.
 * \param resolution What each pair of vertices in a community costs: not negative.
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t
igraph_community_labelprop_correlation(const igraph_t* graph, igraph_vector_int_t* membership,
                                       const igraph_vector_t* weights, igraph_real_t resolution);

/**
 * Classifies the vertices from a few with known labels, by the variant "diffusion".
 * \param seeds The class of each vertex, or a negative number if it is not known. The result has
 *    these values, and greater ones for the communities that no seed reaches.
 * \param confidence As in the options. It may be NULL.
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_community_labelprop_diffusion(
    const igraph_t* graph, igraph_vector_int_t* membership, const igraph_vector_t* weights,
    const igraph_vector_int_t* seeds, igraph_vector_t* confidence);

/**
 * \function igraph_community_labelprop_hierarchy
 * \brief Finds nested communities, around those of igraph_community_labelprop().
 *
 * The parameters from \p mode on, and the errors, are as there.
 *
 * \param membership Gets the result of igraph_community_labelprop(), which is one of the levels.
 *    It may be NULL.
 * \param memberships An initialized matrix. It gets a row for each level, finest first, and a
 *    column for each vertex.
 * \param modularity Gets that of each level, at the resolution of "balanced" or "multilevel", and
 *    else at 1. It may be NULL.
 *
 * Time complexity: O(|V| + |E|) for each round on each level.
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_community_labelprop_hierarchy(
    const igraph_t* graph, igraph_vector_int_t* membership, igraph_matrix_int_t* memberships,
    igraph_vector_t* modularity, igraph_neimode_t mode, const igraph_vector_t* weights,
    const igraph_vector_int_t* initial, const igraph_vector_bool_t* fixed,
    const igraph_labelprop_options_t* options, igraph_labelprop_info_t* info);

/**
 * \function igraph_community_labelprop_overlap
 * \brief Finds the degree to which each vertex belongs to each community.
 *
 * Entry i of the three initialized vectors says that vertices[i] is in communities[i] to
 * degrees[i]. Entries are sorted by vertex, and then by falling degree. Each vertex has at least
 * one, and its degrees sum to 1. The parameters from \p mode on, and the errors, are those of
 * igraph_community_labelprop().
 *
 * \param threshold Usually \c IGRAPH_LABELPROP_BEYOND_CHANCE, which with several runs stands for
 *    0.2. Or the share from which another community than the vertex's own counts, from 0 to 1.
 * \param runs With 1, shares are of the votes that a vertex hears. With more, of that many runs.
 *
 * Time complexity: that of the runs.
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_community_labelprop_overlap(
    const igraph_t* graph, igraph_vector_int_t* vertices, igraph_vector_int_t* communities,
    igraph_vector_t* degrees, igraph_real_t threshold, igraph_integer_t runs, igraph_neimode_t mode,
    const igraph_vector_t* weights, const igraph_vector_int_t* initial,
    const igraph_vector_bool_t* fixed, const igraph_labelprop_options_t* options,
    igraph_labelprop_info_t* info);

/**
 * \function igraph_community_labelprop_timeline
 * \brief Finds communities in all slices of time together (Mucha et al. 2010).
 *
 * It maximizes the modularity of the slices, which is directed if the graph is, while each vertex
 * is tied to itself in the next slice. A vertex is in the slices in which it has an edge.
 *
 * Entry i of the three initialized vectors says that in slices[i], vertices[i] is in
 * communities[i]. Entries are sorted by slice, and then by vertex. The id of a community is in
 * consecutive slices, and never comes back once it has ended.
 *
 * \param edge_slices The time of each edge, such as its year. Each distinct value is a slice.
 * \param coupling The weight of such a tie, in units of the mean edge: not negative, usually 1. At
 * 0 each slice has communities of its own, and more makes them steadier.
 * \param flows An initialized matrix, or NULL. It gets the rows (slice, source, target, size): so
 *    many vertices are in the community source in that slice, and in target in the next.
 * \param objective Gets the multislice modularity. It may be NULL.
 * \param options NULL for the defaults. The variant must be NULL or "multilevel", with any
 *    resolution and cycles. Limits, runs and values for the vertices are errors.
 * \return As igraph_community_labelprop(), whose \p weights and \p info it takes.
 *
 * Time complexity: O(|V| + |E| log |E|), and O(|E|) for each round.
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_community_labelprop_timeline(
    const igraph_t* graph, const igraph_vector_int_t* edge_slices, igraph_real_t coupling,
    igraph_vector_int_t* slices, igraph_vector_int_t* vertices, igraph_vector_int_t* communities,
    igraph_matrix_int_t* flows, igraph_real_t* objective, const igraph_vector_t* weights,
    const igraph_labelprop_options_t* options, igraph_labelprop_info_t* info);

/**
 * \function igraph_community_labelprop_statistics
 * \brief Says how good each community is.
 *
 * Each vector that is not NULL must be initialized, and gets an entry for each community, by
 * ascending id.
 *
 * \param membership The community of each vertex, from any method. The ids may have gaps.
 * \param weights NULL, or one for each edge: finite and not negative.
 * \param directed Whether the evidence takes the directions of the edges into account.
 * \param communities Gets the ids.
 * \param inside Gets the weight of the edges with both ends in a community.
 * \param cut Gets the weight of those with one end in it.
 * \param conductance Gets the cut, divided by the lesser of its volume and the rest's.
 * \param evidence Gets what its edges say less the cost of naming its members, in nats. If that is
 *    positive, a random graph with the same degrees is unlikely to have such a group.
 * \param evidence_share Gets the share of the edges' ends that lie in communities with positive
 *    evidence, whatever their weights. It may be NULL.
 * \param threads The number of threads, or 0 for the default. The result does not depend on it.
 * \return \c IGRAPH_EINVAL for a vector of the wrong length, a bad weight or negative threads.
 *
 * Time complexity: O(|V| + |E|).
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_community_labelprop_statistics(
    const igraph_t* graph, const igraph_vector_int_t* membership, const igraph_vector_t* weights,
    igraph_bool_t directed, igraph_vector_int_t* communities, igraph_vector_int_t* sizes,
    igraph_vector_t* inside, igraph_vector_t* cut, igraph_vector_t* conductance,
    igraph_vector_t* evidence, igraph_real_t* evidence_share, igraph_integer_t threads);

/**
 * \function igraph_community_labelprop_stability
 * \brief Says how stable each community is: the mean over its vertices.
 *
 * \param membership The community of each vertex. The ids may have gaps.
 * \param confidence That of each vertex from a variant with several runs, such as
 *    "balanced:runs=16".
 * \param stability An initialized vector. It gets an entry for each community by ascending id, like
 *    those of \ref igraph_community_labelprop_statistics().
 * \return \c IGRAPH_EINVAL for NULL, or if the two lengths differ.
 *
 * Time complexity: O(|V|), or O(|V| log |V|) if an id is |V| or more.
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t
igraph_community_labelprop_stability(const igraph_vector_int_t* membership,
                                     const igraph_vector_t* confidence, igraph_vector_t* stability);

/**
 * \function igraph_community_labelprop_frustration
 * \brief The weight of the positive edges between communities, plus that of the negative inside.
 *
 * \param membership The community of each vertex, from any method.
 * \param weights NULL, or a finite one for each edge.
 * \param threads The number of threads, or 0 for the default. The result does not depend on it.
 * \return \c IGRAPH_EINVAL for a vector of the wrong length, a bad weight or negative threads.
 *
 * Time complexity: O(|V| + |E|).
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_community_labelprop_frustration(
    const igraph_t* graph, const igraph_vector_int_t* membership, const igraph_vector_t* weights,
    igraph_real_t* frustration, igraph_integer_t threads);

/**
 * \function igraph_labelprop_compare_covers
 * \brief Says how alike two sets of overlapping communities are.
 *
 * Each is a pair of vectors, as from igraph_community_labelprop_overlap(), in any order.
 *
 * \param f1 Gets the best-match F1 score, averaged both ways. It may be NULL.
 * \param nmi Gets the overlapping NMI of McDaid, Greene and Hurley (2011). It may be NULL.
 * \return \c IGRAPH_EINVAL for vectors of different lengths, or a vertex out of range.
 *
 * Time complexity: O(p log p), for the p pairs of communities at all vertices.
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_labelprop_compare_covers(
    igraph_integer_t vertex_count, const igraph_vector_int_t* vertices1,
    const igraph_vector_int_t* communities1, const igraph_vector_int_t* vertices2,
    const igraph_vector_int_t* communities2, igraph_real_t* f1, igraph_real_t* nmi);

/**
 * \function igraph_labelprop_tracker_create
 * \brief Copies the graph, and finds its communities with the variant "balanced".
 *
 * Vertices with an initial label start in that community, and those that the option \c fixed
 * names stay there. The other parameters and the errors are those of igraph_community_labelprop().
 *
 * \param tracker Gets a tracker, to be freed with igraph_labelprop_tracker_destroy().
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_labelprop_tracker_create(
    igraph_labelprop_tracker_t** tracker, const igraph_t* graph, igraph_neimode_t mode,
    const igraph_vector_t* weights, const igraph_vector_int_t* initial,
    const igraph_labelprop_options_t* options);

/** Does nothing for NULL. */
IGRAPH_LABELPROP_EXPORT void igraph_labelprop_tracker_destroy(igraph_labelprop_tracker_t* tracker);

/**
 * \function igraph_labelprop_tracker_apply
 * \brief Applies a batch of changes in order, and updates the communities that it touches.
 *
 * \param events Gets the events, which the tracker owns until its next batch. It may be NULL.
 * \param event_count Gets their number. It may be NULL.
 * \return \c IGRAPH_EINVAL if a change is impossible: then none is applied. After
 *    \c IGRAPH_ENOMEM the tracker can only be destroyed.
 *
 * Time complexity: on average over the batches, in proportion to the edges near the changes.
 */
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_labelprop_tracker_apply(
    igraph_labelprop_tracker_t* tracker, const igraph_labelprop_change_t* changes,
    igraph_integer_t change_count, const igraph_labelprop_event_t** events,
    igraph_integer_t* event_count);

/** The id of the vertex's community, or -1 if there is no such vertex. Time complexity: O(1). */
IGRAPH_LABELPROP_EXPORT igraph_integer_t igraph_labelprop_tracker_community(
    const igraph_labelprop_tracker_t* tracker, igraph_integer_t vertex);

/** The same for each id that a vertex ever had. Time complexity: O(|V|). */
IGRAPH_LABELPROP_EXPORT igraph_error_t igraph_labelprop_tracker_membership(
    const igraph_labelprop_tracker_t* tracker, igraph_vector_int_t* membership);

#ifdef __cplusplus
}
#endif

#endif
