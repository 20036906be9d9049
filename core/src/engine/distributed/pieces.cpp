// What rounds/pieces.hpp does, for communities that span ranks.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "engine/distributed/scope.hpp"
#include "engine/rounds/pieces.hpp"

namespace labelprop::detail {
namespace {

/// For each initial label that is at home on this rank, the cluster with most of its holders.
buffer<keyed<label_origin>> claims_on(const all_ranks& whole, const clustering& found,
                                      const run_state& run) {
  struct holding {
    global_id label;
    global_id cluster;
    double weight;
  };
  using weights = std::map<std::pair<global_id, global_id>, double>;
  const label_names& names = whole.names();
  ranks& all = whole.all();
  weights here;
  for (std::size_t v = 0; v < whole.part().own_count(); ++v) {
    if (const global_id label = names(run.labels[v]); label < from_vertex) {
      here[{label, names(found.of[v])}] += !run.fixed.empty() && run.fixed[v] != 0 ? 0x1p64 : 1;
    }
  }
  messages<holding> out(all.size());
  for (const auto& [pair, weight] : here) {
    out[home_of(pair.first, all)].push_back({pair.first, pair.second, weight});
  }
  weights sums;
  for_each_item(all.exchange(out), [&](const holding& each, std::size_t) {
    sums[{each.label, each.cluster}] += each.weight;
  });
  buffer<keyed<label_origin>> claims;
  for (const auto& [pair, weight] : sums) {
    const label_origin claim{static_cast<std::int64_t>(pair.first), weight, true};
    if (claims.empty() || claims.back().value.value != claim.value) {
      claims.push_back({pair.second, claim});
    } else if (weight > claims.back().value.weight) {
      claims.back() = {pair.second, claim};
    }
  }
  return claims;
}

struct stronger_origin {
  label_origin operator()(label_origin a, label_origin b) const {
    return std::tie(a.weight, b.value, a.reached) > std::tie(b.weight, a.value, b.reached) ? a : b;
  }
};

}  // namespace

/// Each rank finds the pieces of what it sees. Those that share a vertex or a fixed label then pass
/// their least vertex to each other until none learns of a lower one, and take its label.
clustering all_ranks::pieces(const vote_graph& graph, std::span<const label_id> labels,
                             std::span<const std::uint8_t> fixed, const team& threads) const {
  const graph_part& part = *part_;
  clustering local = pieces_of(graph, labels, {}, threads);
  std::vector<global_id> least(local.count, ~global_id{0});
  std::vector<bool> lowered(local.count);
  const auto learn = [&](std::size_t v, global_id id) {
    if (id < least[local.of[v]]) {
      least[local.of[v]] = id;
      lowered[local.of[v]] = true;
    }
  };
  for (std::size_t v = 0; v < part.known_count(); ++v) {
    learn(v, part.ids[v]);
  }
  const bool any_fixed = all().any(!fixed.empty());
  while (all().any(std::ranges::find(lowered, true) != lowered.end())) {
    messages<placed<global_id>> out(all().size());
    // Only one end of a directed edge has it among its voters.
    for (std::size_t v = 0; v < (part.symmetric ? part.own_count() : part.known_count()); ++v) {
      if (lowered[local.of[v]]) {
        v < part.own_count() ? part.post_to_copies(out, v, least[local.of[v]])
                             : part.post_to_original(out, v, least[local.of[v]]);
      }
    }
    lowered.assign(local.count, false);
    part.deliver(out, learn);
    if (any_fixed) {
      std::vector<std::size_t> held;
      keyed_minimum by_label(names_.size());
      for (std::size_t v = 0; v < fixed.size(); ++v) {
        if (fixed[v] != 0) {
          held.push_back(v);
          by_label.offer(labels[v], least[local.of[v]]);
        }
      }
      by_label.reduce(all(), std::cref(names_));
      std::ranges::for_each(held, [&](std::size_t v) { learn(v, by_label[labels[v]]); });
    }
  }
  buffer<label_id> names(local.count);
  std::ranges::transform(least, names.begin(),
                         [&](global_id id) { return names_.add(id | from_vertex); });
  return {.of = project(local.of, names, threads), .count = names_.size()};
}

/// Makes the clusters the run's labels, by the rules of one machine.
void all_ranks::adopt(clustering found, run_state& run) const {
  label_names& names = names_;
  if (run.greatest_value != nameless) {
    keyed_reduction<label_origin, stronger_origin> origins(names.size());
    for (std::size_t v = 0; v < part_->own_count(); ++v) {
      origins.offer(found.of[v], {.reached = names(run.labels[v]) < from_vertex});
    }
    origins.reduce(all(), std::cref(names), claims_on(*this, found, run));
    names.adopted.resize(names.size());
    for (std::size_t label = 0; label < names.size(); ++label) {
      names.adopted[label] = origins.has(label) ? origins[label] : label_origin{};
    }
  }
  run.labels = std::move(found.of);
}

}  // namespace labelprop::detail
