#include "engine/limits/rebalance.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/overflow.hpp"
#include "engine/rounds/votes.hpp"
#include "engine/support/heap.hpp"

namespace labelprop::detail {
namespace {

/// It gives up after passes without progress over this many arcs in all, within these bounds on
/// their number.
constexpr double patience_arcs = 1e7;
constexpr double least_patience = 20;
constexpr double most_patience = 200;

/// Communities may stay too small. So for them a pass counts as progress only if it brings the
/// missing vertices below this percentage.
constexpr std::int64_t progress_percent = 95;

/// The communities to correct: those that are too large or, if there are none, those that are too
/// small.
struct size_needs {
  bool too_large;
  buffer<label_id> sizes;
  buffer<std::int64_t> need = {};  ///< The vertices to lose or to gain. Negative for slack.
  buffer<label_id> hops = {};      ///< To the nearest community with slack, or `no_label`.
  buffer<std::uint8_t> gives = {};
  std::int64_t total = 0;  ///< The sum of the needs from which some slack can be reached.
  label_id farthest = 0;

  size_needs(const level& coarse, const size_limits& limits)
      : too_large(!limits.allow(coarse.sizes)),
        sizes(coarse.sizes),
        hops(sizes.size(), no_label),
        gives(sizes.size(), 0) {
    buffer<label_id> queue;
    for (label_id c = 0; c < sizes.size(); ++c) {
      need.push_back(too_large ? sizes[c] - static_cast<std::int64_t>(limits.max_size)
                               : static_cast<std::int64_t>(limits.min_size) - sizes[c]);
      if (need[c] < 0) {
        hops[c] = 0;
        queue.push_back(c);
      }
    }
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const label_id c = queue[next];
      total += std::max<std::int64_t>(need[c], 0);
      farthest = need[c] > 0 ? hops[c] : farthest;
      for (const label_id other : coarse.graph->voters().row(c)) {
        gives[too_large ? c : other] |= static_cast<std::uint8_t>(need[c] > 0);
        if (hops[other] == no_label) {
          hops[other] = hops[c] + 1;
          queue.push_back(other);
        }
      }
    }
  }
};

/// One pass over the borders. With an `overshoot` above 0, a branch may be that much larger than
/// needed, and may go to any neighbor. That leads out of dead ends.
class branch_pass {
 public:
  branch_pass(const level& graph, std::span<label_id> labels, const size_limits& limits,
              size_needs needs, std::int64_t overshoot)
      : graph_(&graph),
        labels_(labels),
        limits_(limits),
        needs_(std::move(needs)),
        overshoot_(overshoot),
        parents_(graph.size(), no_label),
        sizes_(graph.sizes),
        moves_(graph.size(), no_label),
        pinned_(graph.size(), 0) {}

  /// Returns the number of vertices that moved.
  std::uint64_t run(std::uint64_t key) && {
    grow_trees(key);
    heap<ranked_vertex> offers;
    tally<double> sums;
    for (const vertex_id v : std::span(order_).subspan(roots_)) {
      if (const auto [share, u] = best_border(v, sums); u != no_label) {
        offers.push({-share / sizes_[v], v, u});
      }
    }
    while (!offers.empty()) {
      const ranked_vertex best = take_top(offers);
      move_branch(best.vertex, best.other);
    }
    std::uint64_t moved = 0;
    for (const vertex_id v : std::span(order_).subspan(roots_)) {
      moves_[v] = std::min(moves_[v], moves_[parents_[v]]);
      labels_[v] = moves_[v] == no_label ? labels_[v] : moves_[v];
      moved += moves_[v] == no_label ? 0U : 1U;
    }
    return moved;
  }

 private:
  /// Grows a spanning tree in each community that gives vertices. Its root, which stays, is the
  /// fixed vertex or else a random one.
  void grow_trees(std::uint64_t key) {
    std::vector<std::pair<std::uint64_t, vertex_id>> roots(needs_.gives.size());
    for (vertex_id v = 0; v < labels_.size(); ++v) {
      const std::uint64_t rank = graph_->is_fixed(v) ? ~std::uint64_t{0} : mix(key, v) / 2;
      roots[labels_[v]] = std::max(roots[labels_[v]], {rank, v});
    }
    for (const auto& [rank, v] : roots) {
      if (needs_.gives[labels_[v]] != 0) {
        order_.push_back(parents_[v] = v);
      }
    }
    roots_ = order_.size();
    buffer<vertex_id> depths(labels_.size(), 0);
    for (std::size_t next = 0; next < order_.size(); ++next) {
      const vertex_id v = order_[next];
      for (const vertex_id u : graph_->graph->voters().row(v)) {
        if (labels_[u] == labels_[v] && parents_[u] == no_label) {
          depths[u] = depths[v] + 1;
          order_.push_back(u);
        }
        if (labels_[u] == labels_[v] && depths[u] > depths[v]) {
          parents_[u] = std::min(parents_[u], v);  // Whatever the order of the edges.
        }
      }
    }
    for (std::size_t next = order_.size(); next-- > roots_;) {
      sizes_[parents_[order_[next]]] += sizes_[order_[next]];
    }
  }

  [[nodiscard]] bool may_go(vertex_id v, label_id to) const {
    const label_id from = labels_[v];
    const auto [needy, helper] = needs_.too_large ? std::pair(from, to) : std::pair(to, from);
    return from != to && needs_.need[needy] > 0 &&
           (overshoot_ > 0 || needs_.hops[helper] < needs_.hops[needy]) &&
           sizes_[v] <= std::max(needs_.need[needy] + overshoot_, -needs_.need[helper]) &&
           (needs_.too_large || limits_.fits(needs_.sizes[to] + sizes_[v]));
  }

  /// A neighbor in the community that `v` may go to and has the greatest share of its votes from.
  std::pair<double, vertex_id> best_border(vertex_id v, tally<double>& sums) const {
    std::pair best(0.0, no_label);
    for (const vertex_id u : graph_->graph->voters().row(v)) {
      if (may_go(v, labels_[u])) {
        if (best.second == no_label) {
          tally_votes(graph_->votes(), labels_, v, labels_.size(), sums);
        }
        const double share = sums.of(labels_[u]) / graph_->in_volume[v];
        best = best.second == no_label ? std::pair(share, u) : std::max(best, {share, u});
      }
    }
    return best;
  }

  /// Whether the vertex is in no branch that has moved. None above a pinned vertex has.
  [[nodiscard]] bool stays(vertex_id v) const {
    while (moves_[v] == no_label && pinned_[v] == 0 && parents_[v] != no_label &&
           parents_[v] != v) {
      v = parents_[v];
    }
    return moves_[v] == no_label;
  }

  void pin(vertex_id v) {
    while (v != no_label && std::exchange(pinned_[v], 1) == 0) {
      v = parents_[v];
    }
  }

  /// Moves the branch of `v` to the community of its neighbor `u`. The paths from both ends to
  /// their roots are then pinned.
  void move_branch(vertex_id v, vertex_id u) {
    if (pinned_[v] == 0 && may_go(v, labels_[u]) && stays(v) && stays(u)) {
      moves_[v] = labels_[u];
      pin(parents_[v]);
      pin(u);
      const std::int64_t relief = needs_.too_large ? sizes_[v] : -std::int64_t{sizes_[v]};
      needs_.need[labels_[v]] -= relief;
      needs_.need[labels_[u]] += relief;
      needs_.sizes[labels_[v]] -= sizes_[v];
      needs_.sizes[labels_[u]] += sizes_[v];
    }
  }

  const level* graph_;
  std::span<label_id> labels_;
  size_limits limits_;
  size_needs needs_;
  std::int64_t overshoot_;
  buffer<vertex_id> order_;  // The roots, and then the other vertices of the trees, parents first.
  std::size_t roots_ = 0;
  buffer<vertex_id> parents_;
  buffer<label_id> sizes_;  // Of the branches.
  buffer<label_id> moves_;  // Where a branch goes, or `no_label`.
  buffer<std::uint8_t> pinned_;
};

}  // namespace

clustering rebalance(const level& graph, clustering found, const size_limits& limits,
                     run_state& run) {
  const auto patience = static_cast<std::int64_t>(
      std::clamp(patience_arcs / (1 + graph.whole.arcs), least_patience, most_patience));
  clustering best = found;
  std::pair least(true, std::numeric_limits<std::int64_t>::max());
  std::int64_t milestone = 0;
  for (std::int64_t in_vain = 0; run.result.stop_reason != stop_reason::canceled; ++in_vain) {
    size_needs needs(contract(graph, found, run.threads), limits);
    if (const std::pair now(needs.too_large, needs.total); now < least) {
      if (least.first || 100 * needs.total < progress_percent * milestone) {
        milestone = needs.total;
        in_vain = 0;
      }
      least = now;
      best = found;
    }
    const std::int64_t stuck = in_vain - needs.farthest;
    if (needs.total == 0 || stuck > patience) {
      break;
    }
    const std::int64_t overshoot =
        stuck > 0 && stuck % 8 == 0 ? std::int64_t{1} << (stuck / 8 % 6) : 0;
    const std::uint64_t moved = branch_pass(graph, found.of, limits, std::move(needs), overshoot)
                                    .run(run.key_between_rounds());
    run.result.updates += moved;
    run.report({.round = ++run.result.rounds, .updates = moved});
  }
  return best;
}

}  // namespace labelprop::detail
