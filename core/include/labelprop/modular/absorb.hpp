#pragma once

#include <labelprop/communities/pieces.hpp>
#include <labelprop/config.hpp>
#include <labelprop/engine/tally.hpp>
#include <labelprop/engine/ties.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/modular/penalty.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/support/callable.hpp>
#include <labelprop/support/parallel.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>

namespace labelprop::detail {

/// When a community is a fragment of another. The test is local, so a well-knit group passes it
/// however large the graph is.
struct absorption {
  double resolution = 1;
  double share = 0;  ///< Joining must gain this share of the weight of the edges inside.

  /// `inside` counts an edge from both ends, and `top` is the most votes from any community.
  [[nodiscard]] double least_gain(double inside, double top) const {
    const double rounding = 2 * score_rounding * top;
    return std::max((share * inside / 2) - rounding, rounding);
  }

  [[nodiscard]] bool may_join(const level& graph, vertex_id v) const {
    return graph.in_volume[v] - graph.inside[v] >= share * graph.inside[v] / 4 &&
           (graph.fixed.empty() || graph.fixed[v] == 0);
  }
};

/// The volume in the upper 32 bits, as a float, so that rounding does not order equal volumes.
template <on_demand = void>
std::uint64_t turn_by_volume(const level& graph, vertex_id v) {
  const auto part = static_cast<float>(graph.in_volume[v] / graph.total);
  return std::uint64_t{std::bit_cast<std::uint32_t>(part)} << 32U;
}

/// The label whose votes less `penalty(label)` are greatest, if that is more than `to_beat`.
template <callable<label_id> Penalty>
label_id best_above(const tally<double>& sums, double to_beat, random_rank rank, Penalty penalty) {
  const double step = score_rounding * sums.top() * 0x1p-32;
  label_id best = no_label;
  sums.for_each([&](label_id label, double sum) {
    if (const double bound = sum + (step * rank(label)); bound > to_beat) {
      if (const double score = bound - penalty(label); score > to_beat) {
        to_beat = score;
        best = label;
      }
    }
  });
  return best;
}

/// Absorbs from the smallest volume up. A vertex that has taken in another waits for the next
/// pass, so that no edge is read twice.
template <on_demand = void>
clustering absorb_once(const level& graph, absorption test, std::uint64_t key) {
  const std::size_t n = graph.size();
  const rows& voters = graph.graph->voters();
  buffer<double> parts(n);
  buffer<std::uint64_t> order;
  for (vertex_id v = 0; v < n; ++v) {
    parts[v] = graph.out_volume_of(v) / graph.total;
    if (test.may_join(graph, v)) {
      order.push_back(turn_by_volume(graph, v) | v);
    }
  }
  std::sort(order.begin(), order.end());

  buffer<label_id> hosts(n);
  std::iota(hosts.begin(), hosts.end(), label_id{0});
  buffer<bool> is_host(n, false);
  tally<double> sums;
  for (const std::uint64_t entry : order) {
    const auto v = static_cast<vertex_id>(entry);
    if (is_host[v]) {
      continue;
    }
    sums.count(voters.degree(v), n, [&](auto add) {
      for (arc_id arc = voters.offsets[v]; arc < voters.offsets[v + 1]; ++arc) {
        add(hosts[voters.targets[arc]], voters.weights[arc]);
      }
    });
    const label_id host = best_above(
        sums, test.least_gain(graph.inside[v], sums.top()), random_rank(key, v),
        [&](label_id label) { return test.resolution * graph.in_volume[v] * parts[label]; });
    if (host != no_label) {
      hosts[v] = host;
      is_host[host] = true;
      parts[host] += parts[v];
    }
  }
  return numbered(std::move(hosts));
}

/// Lets fragments join their neighbors until none does. Returns whether any did.
template <on_demand = void>
bool absorb_fragments(const level& fine, clustering& communities, absorption test,
                      const run_state& run) {
  if (fine.total == 0 || !run.going()) {
    return false;
  }
  level graph = contract(fine, communities, run.threads);
  buffer<label_id> hosts(communities.count);
  std::iota(hosts.begin(), hosts.end(), label_id{0});
  for (;;) {
    const clustering joined = absorb_once(graph, test, mix(run.key_between_rounds(), graph.size()));
    if (joined.count == graph.size()) {
      break;
    }
    hosts = project(hosts, joined.of, run.threads);
    graph = contract(graph, joined, run.threads);
  }
  if (graph.size() == communities.count) {
    return false;
  }
  communities = {.of = project(communities.of, hosts, run.threads), .count = graph.size()};
  return true;
}

}  // namespace labelprop::detail
