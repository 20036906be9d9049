#include "engine/limits/camps.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "engine/limits/meet.hpp"
#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/finest.hpp"
#include "engine/multilevel/local_moving.hpp"
#include "engine/multilevel/overflow.hpp"
#include "engine/multilevel/reclustering.hpp"
#include "engine/multilevel/subdivision.hpp"
#include "engine/support/heap.hpp"

namespace labelprop::detail {
namespace {

/// With a fifth of the signs wrong at degree 10, each step nearly doubles the part of the values
/// that follows the camps.
constexpr int spectral_steps = 30;

/// A power iteration on signed non-backtracking walks, from random values. Vertices of one camp end
/// with similar values.
buffer<float> signed_spectral_values(const vote_graph& graph, std::uint64_t key,
                                     const team& threads) {
  const std::size_t n = graph.vertex_count();
  const task_grain grain = graph.voters().grain();
  const auto echo_at = [&](std::size_t v) {
    double squares = 0;
    graph.for_each_vote(v, [&](vertex_id, double vote) { squares += vote * vote; });
    return squares - (squares / std::max(1.0, static_cast<double>(graph.voters().degree(v))));
  };
  const buffer<float> echoes = threads.map<float>(n, echo_at, grain);
  buffer<float> values =
      threads.map<float>(n, [&](std::size_t v) { return mix(key, v) % 2 == 0 ? 1 : -1; });
  buffer<float> before(n, 0);
  for (int step = 0; step < spectral_steps; ++step) {
    const auto next_at = [&](std::size_t v) {
      double sum = -static_cast<double>(echoes[v]) * before[v];
      graph.for_each_vote(v, [&](vertex_id u, double vote) { sum += vote * values[u]; });
      return before[v] = static_cast<float>(sum);
    };
    // The mean is taken out, since it tells no camp from another.
    const double mean = threads.sum(
                            n, [&](std::size_t v) { return double{next_at(v)}; }, grain) /
                        static_cast<double>(n);
    before.swap(values);
    const double spread = threads.sum(n, [&](std::size_t v) { return std::abs(values[v] - mean); });
    const double scale = 1 / (0x1p-20 + (spread / static_cast<double>(n)));
    threads.for_each(n, [&](std::size_t v) {
      values[v] = static_cast<float>((values[v] - mean) * scale);
      before[v] = static_cast<float>(before[v] * scale);
    });
  }
  return values;
}

class camp_search {
 public:
  camp_search(const level& graph, std::size_t count, const search_plan& plan, run_state& run)
      : graph_(&graph),
        cycles_(plan.cycles),
        moving_{.resolution = plan.resolution,
                .tolerance = fine_tolerance,
                .may_go_alone = false,
                .camps = count},
        run_(&run) {}

  /// From at least so many communities, of which none has two fixed labels.
  clustering from(const clustering& found) {
    const level coarse = contract(*graph_, found, run_->threads);
    buffer<label_id> best = around_the_largest(coarse);
    const auto tries = static_cast<int>(
        std::min(most_restarts, (small_graph_arcs + graph_->whole.arcs) /
                                    static_cast<double>(coarse.votes().voters().work())));
    for (int attempt = 0; attempt < tries && run_->begin_trial(); ++attempt) {
      const auto anywhere = [key = run_->key_between_rounds()](std::size_t v) {
        return mix(key, v);
      };
      offer(coarse, best,
            moved_from(coarse, best, run_->threads.map<std::uint64_t>(coarse.size(), anywhere)));
    }
    best = refined(project(found.of, best, run_->threads));
    // Where many signs are wrong, the communities fit those errors, and the true camps are no
    // unions of them. So a spectral start is tried too.
    offer(*graph_, best, refined(moved_from(*graph_, best, by_spectral_value())));
    return {.of = std::move(best), .count = moving_.camps};
  }

 private:
  /// Each fixed group, and then each of the largest, starts a camp. The other groups choose among
  /// those.
  buffer<label_id> around_the_largest(level coarse) {
    buffer<std::int64_t> order(coarse.size());
    std::size_t fixed = 0;
    for (vertex_id v = 0; v < coarse.size(); ++v) {
      const double share = coarse.weight_of(v).out / std::max(coarse.whole.in_volume, 0x1p-1000);
      order[v] = pair_key(coarse.is_fixed(v) ? 0 : ~static_cast<label_id>(share * 0x1p31), v);
      fixed += coarse.is_fixed(v) ? 1U : 0U;
    }
    if (fixed > moving_.camps) {
      reject_count({.count = moving_.camps}, "with the fixed labels there must be at least ", fixed,
                   " communities");
    }
    std::ranges::sort(order);
    buffer<label_id> camps(coarse.size());
    coarse.fixed.resize(coarse.size());
    for (label_id place = 0; place < order.size(); ++place) {
      const vertex_id v = pair_of(order[place]).second;
      camps[v] = place % static_cast<label_id>(moving_.camps);
      coarse.fixed[v] = place < moving_.camps ? 1 : 0;
    }
    move_vertices(coarse, moving_, camps, *run_);
    return camps;
  }

  /// The vertices in equal camps, by ascending `signed_spectral_values`.
  [[nodiscard]] buffer<std::uint64_t> by_spectral_value() const {
    const buffer<float> values =
        signed_spectral_values(graph_->votes(), run_->key_between_rounds(), run_->threads);
    heap<ranked_vertex> order;
    for (vertex_id v = 0; v < values.size(); ++v) {
      order.push({values[v], v});
    }
    buffer<std::uint64_t> camps(values.size());
    for (std::uint64_t place = 0; !order.empty(); ++place) {
      camps[take_top(order).vertex] = place * moving_.camps / camps.size();
    }
    return camps;
  }

  /// Moves the vertices from the camps `start[v] % count`, except for the fixed ones. Returns the
  /// old `camps` if one ends empty.
  buffer<label_id> moved_from(const level& graph, const buffer<label_id>& camps,
                              const buffer<std::uint64_t>& start) {
    buffer<label_id> moved = run_->threads.map<label_id>(camps.size(), [&](std::size_t v) {
      return graph.is_fixed(v) ? camps[v] : start[v] % moving_.camps;
    });
    move_vertices(graph, moving_, moved, *run_);
    return compacted(moved, run_->threads).count == moving_.camps ? moved : camps;
  }

  void offer(const level& graph, buffer<label_id>& best, buffer<label_id> other) const {
    if (is_better(graph, other, best, moving_.resolution, run_->threads)) {
      best = std::move(other);
    }
  }

  /// Moves vertices and parts between the camps. In each, the vertex with the most votes from it is
  /// held, so that no camp vanishes.
  buffer<label_id> refined(buffer<label_id> camps) {
    std::vector anchors(moving_.camps, std::pair(std::numeric_limits<double>::lowest(), no_label));
    for (vertex_id v = 0; v < camps.size(); ++v) {
      const double votes =
          graph_->is_fixed(v)
              ? std::numeric_limits<double>::max()
              : graph_->graph->votes_from(v, [&](vertex_id u) { return camps[u] == camps[v]; });
      anchors[camps[v]] = std::max(anchors[camps[v]], {votes, v});
    }
    level held = *graph_;
    held.fixed.resize(held.size(), 0);
    for (const auto& [votes, v] : anchors) {
      held.fixed[v] = 1;
    }
    const move_settings forming = forming_parts(held, moving_.resolution, *run_);
    move_vertices(held, moving_, camps, *run_);
    for (std::int64_t cycle = 1; cycle < cycles_ && run_->going(); ++cycle) {
      camps = recluster(held, std::move(camps), forming, moving_, *run_);
    }
    return camps;
  }

  const level* graph_;
  std::int64_t cycles_;
  move_settings moving_;
  run_state* run_;
};

}  // namespace

void form_camps(const level& graph, const vote_graph& positive, std::size_t count,
                const search_plan& plan, run_state& run) {
  if (compacted(run.labels, run.threads).count < count) {
    const level whole =
        without_directions(finest_level(positive, loops::ignored, run), run.threads);
    meet_limits(within(whole, run.labels, run.threads), {}, {.count = count}, run);
  }
  if (run.result.stop_reason != stop_reason::canceled) {
    adopt_clusters(camp_search(graph, count, plan, run).from(compacted(run.labels, run.threads)),
                   run);
  }
}

}  // namespace labelprop::detail
