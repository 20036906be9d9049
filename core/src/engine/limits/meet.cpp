#include "engine/limits/meet.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "engine/limits/counted.hpp"
#include "engine/limits/move_within.hpp"
#include "engine/multilevel/finest.hpp"
#include "engine/multilevel/v_cycle.hpp"

namespace labelprop::detail {
namespace {

/// For sizes without a count, no further count is tried after rounds over this many arcs in all. A
/// round counts for `round_arcs` more than it has, for the cost of starting it.
constexpr double counting_arcs = 2e8;
constexpr double round_arcs = 5000;

/// The most passes of `refined_within_limits`.
constexpr int most_refinements = 4;

/// Works on a symmetric level that has its sizes, and one vertex for each fixed label. The
/// communities that go in and come out are connected.
class limited_search {
 public:
  limited_search(const level& graph, const search_plan& plan, const size_limits& limits,
                 bool is_restart, run_state& run)
      : graph_(&graph), plan_(plan), limits_(limits), is_restart_(is_restart), run_(&run) {}

  clustering from(clustering found) {
    if (limits_.count > graph_->size()) {
      reject_count(limits_, "with the fixed labels there can be at most ", graph_->size(),
                   " communities");
    }
    if (limits_.count > 0) {
      check_count(limits_, *graph_, run_->threads);
    }
    if (const buffer<label_id> before = sizes(found); !limits_.fits(greatest_in(before))) {
      found = split_oversized(std::move(found), before);
    }
    if (limits_.count == 0) {
      return limits_.are_met(sizes(found)) ? found : within_sizes(found);
    }
    found = counted(limits_).from(std::move(found));
    if (!limits_.allow(sizes(found)) && run_->result.stop_reason != stop_reason::canceled) {
      reject_count(limits_,
                   "no way was found to divide the graph into so many connected communities within "
                   "the max_size ",
                   limits_.max_size, ". Raise one of the two");
    }
    return found;
  }

 private:
  [[nodiscard]] buffer<label_id> sizes(const clustering& found) const {
    return sizes_of(*graph_, found);
  }

  [[nodiscard]] counted_search counted(const size_limits& limits) const {
    return {*graph_, plan_.resolution, limits, is_restart_, *run_};
  }

  /// The vertices of the communities that are too large start again, and only join where there is
  /// room.
  clustering split_oversized(clustering found, const buffer<label_id>& before) {
    buffer<vertex_id> firsts(found.count, no_label);
    buffer<label_id> labels = std::move(found.of);
    for (vertex_id v = 0; v < labels.size(); ++v) {
      vertex_id& first = firsts[labels[v]];
      labels[v] = first = limits_.fits(before[labels[v]]) ? std::min(first, v) : v;
    }
    labels = v_cycle(*graph_, std::move(labels), plan_.merging(), *run_);
    // Vertices were evicted from the labels that overflowed, which may have disconnected those.
    labels = coarsen_and_refine(*graph_, graph_->pieces(labels, run_->threads).of, plan_.merging(),
                                *run_);
    return graph_->pieces(labels, run_->threads);
  }

  [[nodiscard]] clustering joined(const clustering& found) const {
    return join_communities(contract(*graph_, found, run_->threads), found,
                            {limits_, plan_.resolution}, run_->threads);
  }

  [[nodiscard]] clustering moved(buffer<label_id> labels, double inertia) const {
    move_within(limits_, *graph_, {.resolution = plan_.resolution, .inertia = inertia}, labels,
                *run_);
    return graph_->pieces(labels, run_->threads);
  }

  /// Without a count, for communities of which some are too small.
  clustering within_sizes(const clustering& found) {
    clustering best = joined(moved(joined(found).of, is_restart_ ? restart_inertia : 0));
    if (limits_.max_size == 0 || limits_.are_met(sizes(best))) {
      return best;
    }
    best = by_other_counts(best);
    // With inertia fewer vertices move, so fewer moves are taken back. The moves may make room for
    // a small community to join.
    return is_restart_ ? best
                       : joined(refined_within_limits(refined_within_limits(std::move(best), 0),
                                                      restart_inertia));
  }

  /// After `rebalance`, some vertices would gain by moving, and some neighbors have room to merge.
  clustering refined_within_limits(clustering found, double inertia) {
    for (int pass = 0; pass < most_refinements && run_->going(); ++pass) {
      clustering next = moved(coarsen(*graph_, found.of, plan_.merging(), *run_).labels, inertia);
      if (std::equal(next.of.begin(), next.of.end(), found.of.begin())) {
        break;
      }
      found = std::move(next);
    }
    return found;
  }

  /// For small communities whose neighbors have no room. It searches for each count that might meet
  /// the sizes, while its budget lasts. It begins with the present count, and goes on with those
  /// around the number of communities that are large enough.
  clustering by_other_counts(const clustering& start) {
    const count_range range = range_of_counts(*graph_, limits_, run_->threads);
    if (range.stranded > 0) {
      return start;  // No count would do.
    }
    const auto faults = [&](const clustering& it) { return limits_.faults(sizes(it)); };
    const std::size_t slack = (range.most - range.least) / 4;  // The ends are hardest to meet.
    const std::size_t usual = std::clamp(start.count + range.undersized - faults(start).second,
                                         range.least + slack, range.most - slack);
    buffer<std::size_t> counts(1, start.count <= range.most ? start.count : usual);
    for (std::size_t step = 0; step <= 2 * (range.most - range.least); ++step) {
      const std::size_t count = step % 2 == 0 ? usual - (step / 2) : usual + 1 + (step / 2);
      if (count >= range.least && count <= range.most && count != counts[0]) {
        counts.push_back(count);
      }
    }
    clustering best = start;
    const auto is_done = [&] { return faults(best).second <= range.undersized; };
    const std::int64_t before = run_->result.rounds;
    const auto has_time = [&] {
      return static_cast<double>(run_->result.rounds - before) * (round_arcs + graph_->whole.arcs) <
             counting_arcs;
    };
    for (const bool retries : {false, true}) {
      for (std::size_t i = 0; i < counts.size() && !is_done() && has_time() && run_->begin_trial();
           ++i) {
        size_limits with_count = limits_;
        with_count.count = counts[i];
        clustering other = counted(with_count).meet(start, retries);
        if (faults(other) < faults(best)) {
          best = std::move(other);
        }
      }
    }
    // A restart keeps its communities unless the new ones meet all the sizes that can be met.
    return is_done() || !is_restart_ ? best : start;
  }

  const level* graph_;
  search_plan plan_;
  size_limits limits_;
  bool is_restart_;
  run_state* run_;
};

/// Runs the search with the vertices of each fixed label as one.
clustering search_around_fixed(const level& graph, const clustering& found, const search_plan& plan,
                               const size_limits& limits, bool is_restart, run_state& run) {
  const clustering units = compacted(singletons(graph, found.of), run.threads);
  level base = contract(graph, units, run.threads);
  base.depth = 0;
  if (const label_id most = greatest_in(base.sizes); !limits.fits(most)) {
    reject("The max_size is ", limits.max_size, ", but ", most,
           " vertices are fixed to one label.");
  }
  const clustering met = limited_search(base, plan, limits, is_restart, run)
                             .from({communities_of(units, found.of), found.count});
  return {.of = project(units.of, met.of, run.threads), .count = met.count};
}

}  // namespace

void meet_limits(level graph, const search_plan& plan, const size_limits& limits, run_state& run,
                 bool is_restart) {
  graph.sizes.assign(graph.size(), 1);
  graph.max_size = limits.max_size;
  clustering found = graph.pieces(run.labels, run.threads);
  buffer<label_id> sizes = sizes_of(graph, found);
  if ((!limits.are_met(sizes) || (is_restart && limits.count > 0)) &&
      run.result.stop_reason != stop_reason::canceled) {
    graph = without_directions(std::move(graph), run.threads);
    found = graph.fixed.empty()
                ? limited_search(graph, plan, limits, is_restart, run).from(std::move(found))
                : search_around_fixed(graph, found, plan, limits, is_restart, run);
    sizes = sizes_of(graph, found);
  }
  LABELPROP_ASSERT(limits.allow(sizes) || run.result.stop_reason == stop_reason::canceled);
  run.result.undersized = limits.undersized(sizes);
  adopt_clusters(std::move(found), run);
}

}  // namespace labelprop::detail
