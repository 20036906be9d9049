#include "engine/analysis/evident_parts.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "engine/multilevel/finest.hpp"
#include "engine/multilevel/subdivision.hpp"

namespace labelprop::detail {
namespace {

/// Communities are divided at most this many times, and only while that adds more than
/// `few_new_parts` to their number.
constexpr int part_depth = 3;
constexpr double few_new_parts = 0.01;

/// For each part, which is a vertex of `coarse`, its host: itself if it has evidence within its
/// community, or else its strongest neighbor that has, or else `no_label`.
buffer<label_id> evident_hosts(const level& coarse, const buffer<label_id>& communities) {
  buffer<group> wholes(coarse.size(), group{});
  for (std::size_t part = 0; part < coarse.size(); ++part) {
    wholes[communities[part]] = wholes[communities[part]] + coarse.groups[part];
  }
  buffer<label_id> evident(coarse.size());
  for (label_id part = 0; part < coarse.size(); ++part) {
    evident[part] =
        evidence_of(coarse.groups[part], {wholes[communities[part]]}) > 0 ? part : no_label;
  }
  buffer<label_id> hosts = evident;
  for (std::size_t part = 0; part < coarse.size(); ++part) {
    std::pair best(0.0, no_label);
    coarse.graph->for_each_vote(part, [&](label_id other, double votes) {
      best = evident[other] != no_label ? std::max(best, {votes, other}) : best;
    });
    hosts[part] = evident[part] != no_label ? evident[part] : best.second;
  }
  return hosts;
}

/// Divides each community into the parts that have evidence within it. The largest keeps its
/// number, and the others get new ones.
clustering divide_by_evidence(const level& finest, clustering communities, double resolution,
                              run_state& run) {
  subdivision inner(finest, communities.of, run.threads);
  const clustering parts = inner.by_own_modularity(resolution, run);
  if (!run.going()) {
    return communities;
  }
  const auto [coarse, owners] = inner.contract(parts, run.threads);
  const buffer<label_id> hosts = evident_hosts(coarse, owners);
  buffer<label_id> largest(communities.count, no_label);
  for (label_id part = 0; part < parts.count; ++part) {
    label_id& best = largest[owners[part]];
    if (hosts[part] == part &&
        (best == no_label || coarse.groups[part].members > coarse.groups[best].members)) {
      best = part;
    }
  }
  buffer<label_id> numbers(parts.count, no_label);
  for (std::size_t v = 0; v < parts.of.size(); ++v) {
    if (const label_id host = hosts[parts.of[v]];
        host != no_label && host != largest[owners[host]]) {
      numbers[host] =
          numbers[host] == no_label ? static_cast<label_id>(communities.count++) : numbers[host];
      communities.of[v] = numbers[host];
    }
  }
  return communities;
}

}  // namespace

clustering evident_parts(const level& graph, clustering communities, double resolution,
                         run_state& run) {
  const level finest = without_directions(graph, run.threads);
  for (int turn = 0; turn < part_depth; ++turn) {
    const auto before = static_cast<double>(communities.count);
    communities = divide_by_evidence(finest, std::move(communities), resolution, run);
    if (static_cast<double>(communities.count) <= (1 + few_new_parts) * before) {
      break;
    }
  }
  return communities;
}

}  // namespace labelprop::detail
