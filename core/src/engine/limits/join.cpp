#include "engine/limits/join.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <utility>

#include "engine/multilevel/contraction.hpp"
#include "engine/tuning.hpp"

namespace labelprop::detail {
namespace {

/// One round, on a level that has a vertex for each community. Each offers to join its best
/// neighbor, and the best offers are taken.
class join_round {
 public:
  join_round(const level& graph, const join_plan& plan, const team& threads)
      : graph_(&graph),
        plan_(plan),
        sizes_(graph.sizes),
        fixed_(graph.fixed),
        labels_(singletons(graph)) {
    fixed_.resize(graph.size(), 0);
    if (plan.overfills) {
      components_ = components_of(graph, threads);
      for (const label_id size : sizes_of(graph, components_)) {
        spare_.push_back(-static_cast<std::int64_t>(plan.limits.needed_for(size)));
      }
      for (const label_id component : components_.of) {
        ++spare_[component];
      }
    }
  }

  clustering run(const team& threads) && {
    const buffer<offer> all = threads.map<offer>(
        graph_->size(), [&](std::size_t v) { return best_offer(static_cast<label_id>(v)); },
        graph_->graph->voters().grain());
    // Those below the least size come first, and all at once.
    const bool urgent = !for_all(
        all.size(), [&](std::size_t v) { return all[v].to == no_label || !is_small(all[v].from); });
    buffer<offer> offers;
    for (const offer& each : all) {
      if (each.to != no_label && (!urgent || is_small(each.from))) {
        offers.push_back(each);
      }
    }
    const std::size_t taken = std::min({offers.size(), graph_->size() - plan_.limits.count,
                                        urgent ? offers.size() : 1 + (graph_->size() / 4)});
    std::nth_element(offers.data(), offers.data() + taken, offers.data() + offers.size(),
                     is_better);
    offers.resize(taken);
    std::ranges::sort(offers, is_better);
    for (const offer& each : offers) {
      take(each);
    }
    return compacted(std::move(labels_), threads);
  }

 private:
  struct offer {
    label_id from = 0;
    label_id to = no_label;
    double worth = 0;
  };

  static constexpr auto is_better = [](const offer& a, const offer& b) {
    const auto order = [](const offer& it) {
      return std::tuple(it.worth, mix(it.from, it.to), it.from);
    };
    return a.worth != b.worth ? a.worth > b.worth : order(a) > order(b);
  };

  [[nodiscard]] bool is_small(label_id v) const { return sizes_[v] < plan_.limits.min_size; }

  [[nodiscard]] bool may_join(label_id v, label_id u) const {
    return (fixed_[v] & fixed_[u]) == 0 &&
           (plan_.overfills ? spare_[components_.of[v]] > 0
                            : plan_.limits.fits(sizes_[v] + sizes_[u]));
  }

  /// Joins that gain are ranked by density, since by gain the large communities would take all. The
  /// others are ranked by their loss, since by density only the outskirts of the graph would be
  /// left.
  [[nodiscard]] double worth_of(label_id v, label_id u, double votes) const {
    if (plan_.overfills) {
      return -static_cast<double>(sizes_[v] + sizes_[u]);
    }
    const vertex_weight own = graph_->weight_of(v);
    const double by_chance = graph_->objective_at(1).penalty(own, graph_->weight_of(u));
    const double gain =
        graph_->objective_at(plan_.resolution).gain(votes, own, graph_->weight_of(u));
    // A float, so that offers which differ only by rounding tie.
    return static_cast<float>(gain > score_rounding * votes && !is_small(v)
                                  ? votes / (votes + by_chance)
                                  : gain / graph_->whole.in_volume);
  }

  [[nodiscard]] offer best_offer(label_id v) const {
    offer best{.from = v};
    if (plan_.limits.count == 0 && !is_small(v)) {
      return best;
    }
    graph_->graph->for_each_vote(v, [&](label_id u, double votes) {
      if (may_join(v, u)) {
        const offer next{v, u, worth_of(v, u, votes)};
        best = best.to == no_label || is_better(next, best) ? next : best;
      }
    });
    return best;
  }

  /// Skips an offer if its target has joined another in this round, or if its source has grown.
  void take(const offer& it) {
    if (labels_[it.to] == it.to && sizes_[it.from] == graph_->sizes[it.from] &&
        may_join(it.from, it.to)) {
      labels_[it.from] = it.to;
      sizes_[it.to] += sizes_[it.from];
      fixed_[it.to] |= fixed_[it.from];
      if (plan_.overfills) {
        --spare_[components_.of[it.from]];
      }
    }
  }

  const level* graph_;
  join_plan plan_;
  buffer<label_id> sizes_;
  buffer<std::uint8_t> fixed_;
  buffer<label_id> labels_;
  clustering components_;
  buffer<std::int64_t> spare_;  // The communities of each component, beyond those that it needs.
};

}  // namespace

clustering join_communities(level coarse, const clustering& found, const join_plan& plan,
                            const team& threads) {
  buffer<label_id> path = singletons(coarse);
  std::size_t count = coarse.size();
  while (count > plan.limits.count) {
    const clustering joined = join_round(coarse, plan, threads).run(threads);
    if (std::exchange(count, joined.count) == joined.count) {
      break;
    }
    path = project(path, joined.of, threads);
    coarse = contract(coarse, joined, threads);
  }
  return {.of = project(found.of, path, threads), .count = count};
}

}  // namespace labelprop::detail
