// What a caller gives to a run besides the graph and the variant, and what comes back.
#pragma once

#include <labelprop/config.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

namespace labelprop {

/// Which way labels travel in a directed graph.
enum class mode : std::uint8_t {
  all,  ///< Both ways.
  out,  ///< Along the edges: a vertex counts the labels of those that point to it.
  in,   ///< Against the edges: a vertex counts the labels of those that it points to.
};

struct options {
  std::uint64_t seed = 0;  ///< With the graph and the variant, it determines the result.
  int threads = 0;         ///< 0 takes the usable cores. The result does not depend on it.
  /// Rounds in which an unlabeled vertex gets a label do not count toward this limit.
  std::int64_t max_rounds = 1000;
  /// Name communities by the values of the initial labels, instead of `0..k-1`.
  bool keep_labels = false;
  labelprop::mode mode = labelprop::mode::all;  ///< Ignored for an undirected graph.
  /// Split each community into its connected pieces, unless fixed labels hold them together.
  /// `balanced` and `multilevel` always do.
  bool connected = false;
  /// Vertices that no initial label reaches find communities among themselves. With this, as in
  /// igraph, they are taken in random order, and each gives a new label to all that it reaches.
  /// Fixed labels are then numbered as in igraph too: by first appearance, and not by value.
  bool flood_unreached = false;
  /// Vertices without an initial label may form new communities, even where a label reaches them.
  bool discover = false;
  std::int64_t divide_above = 0;  ///< In a hierarchy, larger communities are searched again.
};

/// What an observer gets after each round, and now and then during a long count of triangles.
struct round_info {
  std::int64_t round = 0;     ///< Counts from 1. It is 0 during the preparation.
  std::uint64_t updates = 0;  ///< Vertices that changed their label in this round.
  double prepared = 1;        ///< The share of the preparation that is done.
};

/// Optional data per vertex, and the observer. An empty member counts as not given.
struct inputs {
  std::vector<std::int64_t> initial = {};  ///< The labels to start from. Negative means none.
  std::vector<bool> fixed = {};  ///< Vertices that keep their initial label, if they have one.
  /// Called on the calling thread after each round. It returns false to cancel the run.
  std::function<bool(const round_info&)> observer = {};
  /// A factor, finite and not negative, for the votes that each vertex casts.
  std::vector<double> preference = {};
  /// If not null, it is resized and gets how sure the result is of each vertex, from 0 to 1. A
  /// fixed vertex has 1. Given initial labels, 0 means that none of them reaches the vertex.
  std::vector<double>* confidence = nullptr;
  /// With `keep_labels`, no new community gets a lower value. A restart sets it above the labels
  /// that have vanished from the graph, so that none of them comes back for other vertices.
  std::int64_t first_new_label = 0;
  /// The weights whose product a pair in one community costs, finite and not negative. They stand
  /// for the degrees in `multilevel`, and for the ones in `correlation`.
  std::vector<double> vertex_weights = {};
  /// With these, the `vertex_weights` are weights out. A pair then costs the mean of its two
  /// products of a weight out and a weight in.
  std::vector<double> vertex_in_weights = {};
};

enum class stop_reason : std::uint8_t {
  converged,    ///< The variant's own stop rule fired.
  round_limit,  ///< `max_rounds` was reached first.
  canceled,     ///< The observer returned false.
};

struct summary {
  std::size_t community_count = 0;
  bool converged = false;
  labelprop::stop_reason stop_reason = labelprop::stop_reason::converged;
  std::int64_t rounds = 0;
  std::uint64_t updates = 0;  ///< Label changes over all rounds.
  /// The communities below `min_size`: whole components, or without a neighbor that can take them.
  std::size_t undersized = 0;
  bool saw_evidence = false;  ///< `balanced` found groups beyond chance. False says nothing.

  friend constexpr bool operator==(const summary& a, const summary& b) {
    return a.community_count == b.community_count && a.converged == b.converged &&
           a.stop_reason == b.stop_reason && a.rounds == b.rounds && a.updates == b.updates &&
           a.undersized == b.undersized;
  }
  friend constexpr bool operator!=(const summary& a, const summary& b) { return !(a == b); }
};

}  // namespace labelprop
