// Whether sampling has anything to find, at a fraction of its cost. Random values spread along
// walks that do not turn back. Where there are groups, they grow faster than by chance. Chance is
// measured beside them, by values that spread over edges with random signs.
#pragma once

#include <labelprop/engine/modular/level.hpp>

namespace labelprop::detail {

template <any_level Level>
class signal_probe {
 public:
  /// Values spread among the vertices for which `takes_part(v)` holds. It covers the ghosts.
  template <predicate<std::size_t> TakesPart>
  signal_probe(const Level& graph, TakesPart takes_part, run_state& run)
      : graph_(&graph), run_(&run), ties_(graph.size()), before_(graph.size(), values{}) {
    const graph_scope auto all = scope_of(graph.votes());
    const std::uint64_t key = run.key_between_rounds();
    now_ = run.threads.map<values>(graph.graph->known_count(), [&](std::size_t v) {
      const std::uint64_t bits = mix(key, all.lowness(static_cast<label_id>(v)));
      const float sign = (bits >> 63U) == 0 ? 1 : -1;
      return takes_part(v) ? values{sign, sign, static_cast<std::uint32_t>(bits) | 1U} : values{};
    });
    const auto measure = [&](std::size_t v) {
      ties& its = ties_[v] = {};
      for_each_tie(v, [&](vertex_id u, float weight) {
        const float open = now_[u].key != 0 ? weight : 0;
        its.sum += open;
        its.squares += open * open;
        its.cubes += open * open * open;
      });
      return double{its.sum};
    };
    all_ties_ =
        all.real_total(run.threads.sum(graph.size(), measure, graph.votes().voters().grain()));
  }

  /// Takes a step, and returns how many times the chance values' squares the others are.
  double step() {
    const graph_scope auto all = scope_of(graph_->votes());
    const team& threads = run_->threads;
    const auto mutual = static_cast<float>(graph_->whole.mutual);
    const auto spread = [&](std::size_t v) {
      const std::uint32_t key = now_[v].key;
      float signal = 0;
      float chance = 0;
      for_each_tie(v, [&](vertex_id u, float weight) {
        const values& other = now_[u];
        signal += weight * other.signal;
        // Both ends of an edge compute the same sign.
        chance += weight * std::bit_cast<float>(std::bit_cast<std::uint32_t>(other.chance) ^
                                                ((key * other.key) & 0x8000'0000U));
      });
      const ties& its = ties_[v];
      const float back = its.sum > 0 ? mutual * scale_ * (its.squares - (its.cubes / its.sum)) : 0;
      before_[v] = {signal - (back * before_[v].signal), chance - (back * before_[v].chance), key};
      return double{before_[v].signal};
    };
    // Without the mean, which grows fastest on any graph.
    const double sum =
        all.real_total(threads.sum(graph_->size(), spread, graph_->votes().voters().grain()));
    const auto mean = static_cast<float>(all_ties_ > 0 ? sum / all_ties_ : 0);
    const double signal = all.real_total(threads.sum(graph_->size(), [&](std::size_t v) {
      const double value = before_[v].signal -= mean * ties_[v].sum;
      return value * value;
    }));
    const double chance = all.real_total(threads.sum(graph_->size(), [&](std::size_t v) {
      return double{before_[v].chance} * before_[v].chance;
    }));
    if (chance < 0x1p-60) {
      return 0;
    }
    scale_ = static_cast<float>(std::sqrt(graph_->whole.members / chance));
    threads.for_each(graph_->size(), [&](std::size_t v) {
      std::swap(now_[v], before_[v]);
      now_[v].signal *= scale_;
      now_[v].chance *= scale_;
    });
    all.share(now_);
    return signal / chance;
  }

 private:
  struct values {
    float signal = 0;
    float chance = 0;
    std::uint32_t key = 0;  // Odd for a vertex that takes part, and else 0.
  };

  struct ties {  // Of a vertex, to those that take part.
    float sum = 0;
    float squares = 0;
    float cubes = 0;
  };

  /// Weights count in their mean, and a heavy one is cut, or values would linger at its ends.
  template <callable<vertex_id, float> Visit>
  void for_each_tie(std::size_t v, Visit visit) const {
    if (now_[v].key == 0) {
      return;
    }
    if (graph_->graph->weights().empty()) {
      for (const vertex_id u : graph_->graph->voters().row(v)) {
        visit(u, 1.0F);
      }
      return;
    }
    const double per_mean = graph_->whole.arcs / graph_->whole.in_volume;
    graph_->graph->for_each_vote(v, [&](vertex_id u, double vote) {
      visit(u, static_cast<float>(std::min(vote * per_mean, tuning::heaviest_probe_tie)));
    });
  }

  const Level* graph_;
  run_state* run_;
  buffer<ties> ties_;
  double all_ties_ = 0;
  buffer<values> now_;
  buffer<values> before_;
  float scale_ = 0;  // Of `now_`, in the unit of `before_`.
};

/// Whether these vertices have groups that are weak, but within the reach of sampling. Values that
/// outgrow chance at once go round short cycles, and there greedy moves have a grip.
template <any_level Level, predicate<std::size_t> TakesPart>
[[gnu::cold]] bool has_weak_signal(const Level& graph, TakesPart takes_part, run_state& run) {
  signal_probe<Level> probe(graph, takes_part, run);
  // A group's part of the first values is that of one vertex.
  const double steps = std::log(tuning::clear_excess * graph.whole.members) /
                       (2 * std::log(tuning::faintest_growth));
  probe.step();
  double excess = probe.step();
  if (excess > tuning::short_cycle_excess) {
    return false;
  }
  for (int step = 3; step < steps; ++step) {
    // Squares grow by the square. Values that gather at a few hubs creep up more slowly.
    const double least = 1 + (tuning::faintest_growth * tuning::faintest_growth * (excess - 1));
    excess = probe.step();
    if (excess > std::max(least, tuning::clear_excess)) {
      return true;
    }
  }
  return false;
}

}  // namespace labelprop::detail
