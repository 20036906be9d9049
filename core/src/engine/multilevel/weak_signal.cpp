#include "engine/multilevel/weak_signal.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "engine/tuning.hpp"

namespace labelprop::detail {
namespace {

class signal_probe {
 public:
  /// Values spread among the vertices and ghosts that have one of the `labels`.
  signal_probe(const level& graph, std::span<const label_id> labels, run_state& run)
      : graph_(&graph), run_(&run), edges_(graph.size()), before_(graph.size(), values{}) {
    const graph_scope& all = graph.scope();
    const std::uint64_t key = run.key_between_rounds();
    now_ = run.threads.map<values>(graph.graph->known_count(), [&](std::size_t v) {
      const std::uint64_t bits = mix(key, all.tie_rank(static_cast<label_id>(v)));
      const float sign = (bits >> 63U) == 0 ? 1 : -1;
      return labels[v] != no_label ? values{sign, sign, static_cast<std::uint32_t>(bits) | 1U}
                                   : values{};
    });
    const auto measure = [&](std::size_t v) {
      edge_sums& its = edges_[v] = {};
      for_each_edge(v, [&](vertex_id u, float weight) {
        const float open = now_[u].key != 0 ? weight : 0;
        its.sum += open;
        its.squares += open * open;
        its.cubes += open * open * open;
      });
      return double{its.sum};
    };
    all_edges_ =
        all.real_total(run.threads.sum(graph.size(), measure, graph.votes().voters().grain()));
  }

  /// Takes a step. Returns the sum of the squares of the signal, divided by that of chance.
  double step() {
    const graph_scope& all = graph_->scope();
    const team& threads = run_->threads;
    const auto mutual = static_cast<float>(graph_->whole.mutual);
    const auto spread = [&](std::size_t v) {
      const std::uint32_t key = now_[v].key;
      float signal = 0;
      float chance = 0;
      for_each_edge(v, [&](vertex_id u, float weight) {
        const values& other = now_[u];
        signal += weight * other.signal;
        // Both ends of an edge compute the same sign.
        chance += weight * std::bit_cast<float>(std::bit_cast<std::uint32_t>(other.chance) ^
                                                ((key * other.key) & 0x8000'0000U));
      });
      const edge_sums& its = edges_[v];
      const float back = its.sum > 0 ? mutual * scale_ * (its.squares - (its.cubes / its.sum)) : 0;
      before_[v] = {signal - (back * before_[v].signal), chance - (back * before_[v].chance), key};
      return double{before_[v].signal};
    };
    // The mean is taken out, since it grows fastest on any graph.
    const double sum =
        all.real_total(threads.sum(graph_->size(), spread, graph_->votes().voters().grain()));
    const auto mean = static_cast<float>(all_edges_ > 0 ? sum / all_edges_ : 0);
    const double signal = all.real_total(threads.sum(graph_->size(), [&](std::size_t v) {
      const double value = before_[v].signal -= mean * edges_[v].sum;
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
    share_values(graph_->votes(), now_);
    return signal / chance;
  }

 private:
  struct values {
    float signal = 0;
    float chance = 0;
    std::uint32_t key = 0;  // Odd for a vertex that takes part, and else 0.
  };

  struct edge_sums {  // The weights of a vertex's edges to those that take part.
    float sum = 0;
    float squares = 0;
    float cubes = 0;
  };

  /// The weights are divided by their mean, and capped.
  template <std::invocable<vertex_id, float> Visit>
  void for_each_edge(std::size_t v, Visit visit) const {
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
      visit(u, static_cast<float>(std::min(vote * per_mean, heaviest_edge)));
    });
  }

  const level* graph_;
  run_state* run_;
  buffer<edge_sums> edges_;
  double all_edges_ = 0;
  buffer<values> now_;
  buffer<values> before_;
  float scale_ = 0;  // Of `now_`, in the unit of `before_`.
};

}  // namespace

bool has_detectable_groups(const level& graph, std::span<const label_id> labels, run_state& run) {
  const probe_tuning& tuning = run.tuning->sampling.probe;
  signal_probe probe(graph, labels, run);
  // At first the signal is 1 / members of the squares. It needs this many steps to stand out.
  const double steps =
      std::log(tuning.min_excess * graph.whole.members) / (2 * std::log(tuning.min_growth));
  double excess = probe.step();
  for (int step = 2; step < steps; ++step) {
    // The squares must grow by `min_growth` squared. Values that gather at a few hubs grow more
    // slowly.
    const double least = 1 + (tuning.min_growth * tuning.min_growth * (excess - 1));
    excess = probe.step();
    if (excess > std::max(least, tuning.min_excess)) {
      return true;
    }
  }
  return false;
}

}  // namespace labelprop::detail
