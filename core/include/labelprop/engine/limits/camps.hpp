// `correlation` with a count. Its communities are then camps, which need not be connected.
#pragma once

#include <labelprop/engine/limits/meet.hpp>
#include <labelprop/engine/modular/potts.hpp>

namespace labelprop::detail {

/// Random values that have spread along signed walks, each of which takes back what it has just
/// brought. Friends end with like values.
[[gnu::cold]] inline buffer<float> signed_leanings(const vote_graph& graph, std::uint64_t key,
                                                   const team& threads) {
  const std::size_t n = graph.vertex_count();
  const std::size_t grain = graph.voters().grain();
  const auto echo_at = [&](std::size_t v) {
    double squares = 0;
    graph.for_each_vote(v, [&](vertex_id, double vote) { squares += vote * vote; });
    return squares - (squares / std::max(1.0, static_cast<double>(graph.voters().degree(v))));
  };
  const buffer<float> echoes = threads.map<float>(n, echo_at, grain);
  buffer<float> values =
      threads.map<float>(n, [&](std::size_t v) { return mix(key, v) % 2 == 0 ? 1 : -1; });
  buffer<float> before(n, 0);
  for (int step = 0; step < tuning::leaning_steps; ++step) {
    const auto next_at = [&](std::size_t v) {
      double sum = -static_cast<double>(echoes[v]) * before[v];
      graph.for_each_vote(v, [&](vertex_id u, double vote) { sum += vote * values[u]; });
      return before[v] = static_cast<float>(sum);
    };
    // What all have in common tells no camp from another.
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
  /// `plan` has the resolution in the unit of the level's votes.
  camp_search(const signed_level& graph, std::size_t count, const search_plan& plan, run_state& run)
      : graph_(&graph),
        cycles_(plan.cycles),
        moving_{
            .resolution = plan.resolution, .tolerance = tuning::signed_tolerance, .camps = count},
        run_(&run) {}

  /// From at least so many communities, of which none has two fixed labels.
  [[gnu::cold]] clustering from(const clustering& found) {
    const signed_level coarse{contract(*graph_, found, run_->threads)};
    buffer<label_id> best = around_the_largest(coarse);
    const auto tries = static_cast<int>(
        std::min(tuning::most_restarts, (tuning::small_graph_arcs + graph_->whole.arcs) /
                                            static_cast<double>(coarse.votes().voters().work())));
    for (int attempt = 0; attempt < tries && run_->going(); ++attempt) {
      const auto anywhere = [key = run_->key_between_rounds()](std::size_t v) {
        return mix(key, v);
      };
      offer(coarse, best,
            moved_from(coarse, best, run_->threads.map<std::uint64_t>(coarse.size(), anywhere)));
    }
    best = refined(project(found.of, best, run_->threads));
    // Where many signs are wrong, the communities fit the noise, and do not add up to the camps.
    offer(*graph_, best, refined(moved_from(*graph_, best, by_leaning())));
    return {.of = std::move(best), .count = moving_.camps};
  }

 private:
  /// The fixed groups and the largest ones each found a camp, and the others choose among those.
  buffer<label_id> around_the_largest(signed_level coarse) {
    buffer<std::int64_t> order(coarse.size());
    std::size_t fixed = 0;
    for (vertex_id v = 0; v < coarse.size(); ++v) {
      order[v] = pair_key(coarse.is_fixed(v) ? 0 : ~static_cast<label_id>(coarse.in_volume[v]), v);
      fixed += coarse.is_fixed(v) ? 1U : 0U;
    }
    if (fixed > moving_.camps) {
      reject_count({.count = moving_.camps}, "with the fixed labels there must be at least ", fixed,
                   " communities");
    }
    std::sort(order.begin(), order.end());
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

  /// The vertices in equal camps, by ascending `signed_leanings`.
  [[nodiscard]] buffer<std::uint64_t> by_leaning() const {
    const buffer<float> leanings =
        signed_leanings(graph_->votes(), run_->key_between_rounds(), run_->threads);
    heap<ranked_vertex> order;
    for (vertex_id v = 0; v < leanings.size(); ++v) {
      order.push({leanings[v], v});
    }
    buffer<std::uint64_t> camps(leanings.size());
    for (std::uint64_t place = 0; !order.empty(); ++place) {
      camps[order.pop().vertex] = place * moving_.camps / camps.size();
    }
    return camps;
  }

  /// All but the fixed vertices start anew, modulo the count. If a camp ends empty, the `camps`
  /// stay.
  buffer<label_id> moved_from(const signed_level& graph, const buffer<label_id>& camps,
                              const buffer<std::uint64_t>& start) {
    buffer<label_id> moved = run_->threads.map<label_id>(camps.size(), [&](std::size_t v) {
      return graph.is_fixed(v) ? camps[v] : start[v] % moving_.camps;
    });
    move_vertices(graph, moving_, moved, *run_);
    return compacted(moved, run_->threads).count == moving_.camps ? moved : camps;
  }

  void offer(const signed_level& graph, buffer<label_id>& best, buffer<label_id> other) const {
    best = cost_of(graph, other) < cost_of(graph, best) ? std::move(other) : std::move(best);
  }

  /// The frustration and the cost of the pairs, but for a constant. In single precision, those that
  /// are equal but for rounding tie.
  [[nodiscard]] float cost_of(const signed_level& coarse, const buffer<label_id>& camps) const {
    buffer<double> members(moving_.camps, 0);
    double cost = 0;
    for (std::size_t v = 0; v < camps.size(); ++v) {
      cost += 2 * moving_.resolution * members[camps[v]] * coarse.in_volume[v];
      cost -= coarse.graph->votes_from(v, [&](vertex_id u) { return camps[u] == camps[v]; });
      members[camps[v]] += coarse.in_volume[v];
    }
    return static_cast<float>(std::min(cost, 1e38));
  }

  /// So that no camp vanishes, its vertex with the most votes from it holds still.
  buffer<label_id> refined(buffer<label_id> camps) {
    std::vector anchors(moving_.camps, std::pair(std::numeric_limits<double>::lowest(), no_label));
    for (vertex_id v = 0; v < camps.size(); ++v) {
      const double votes =
          graph_->is_fixed(v)
              ? std::numeric_limits<double>::max()
              : graph_->graph->votes_from(v, [&](vertex_id u) { return camps[u] == camps[v]; });
      anchors[camps[v]] = std::max(anchors[camps[v]], {votes, v});
    }
    signed_level held = *graph_;
    held.fixed.resize(held.size(), 0);
    for (const auto& [votes, v] : anchors) {
      held.fixed[v] = 1;
    }
    annealing forming = moving_;
    forming.camps = 0;
    move_vertices(held, moving_, camps, *run_);
    for (std::int64_t cycle = 1; cycle < cycles_ && run_->going(); ++cycle) {
      camps = recluster(held, std::move(camps), forming, moving_, *run_);
    }
    return camps;
  }

  const signed_level* graph_;
  std::int64_t cycles_;
  annealing moving_;
  run_state* run_;
};

/// Makes so many camps of the run's communities. If those are too few, they are first divided by
/// their `positive` edges.
[[gnu::cold]] inline void form_camps(const signed_level& graph, const vote_graph& positive,
                                     std::size_t count, const search_plan& plan, run_state& run) {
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
