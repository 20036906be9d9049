#include <labelprop/analysis/overlap.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "engine/analysis/evident_parts.hpp"
#include "engine/analysis/shares.hpp"
#include "engine/limits/size_limits.hpp"
#include "engine/multilevel/finest.hpp"
#include "engine/variants/parameters.hpp"
#include "engine/variants/run.hpp"

namespace labelprop::detail {

overlap overlap_of(const csr_graph& graph, const overlap_options& wanted,
                   const any_variant& variant, const options& settings, const inputs& given) {
  const partition first = find_partition(graph, variant, settings, given);
  const team& threads = first.threads;
  overlap found{.communities = first.communities(), .summary = first.summary};
  std::vector<std::int64_t> names(found.summary.community_count);
  for (std::size_t v = 0; v < first.numbers.size(); ++v) {
    names[first.numbers[v]] = found.communities[v];
  }

  ensemble runs{first.numbers};
  for (options next = settings;
       std::ssize(runs) < wanted.runs && found.summary.stop_reason != stop_reason::canceled;) {
    next.seed = mix(settings.seed, runs.size());
    const partition other = find_partition(graph, variant, next, given);
    runs.push_back(translate(other.numbers, first.numbers, threads));
    found.summary.rounds += other.summary.rounds;
    found.summary.updates += other.summary.updates;
    found.summary.stop_reason = std::max(found.summary.stop_reason, other.summary.stop_reason);
    found.summary.converged = found.summary.stop_reason == stop_reason::converged;
  }

  const vote_graph votes(graph, settings.mode, threads);
  run_state run{.settings = settings,
                .threads = threads,
                .observer = given.observer,
                .result = found.summary};
  const std::optional<level> finest = wanted.threshold < 0 && wanted.runs == 1
                                          ? std::optional(finest_level(votes, loops::ignored, run))
                                          : std::nullopt;
  // Parts are looked for if the variant joins groups by modularity, and is free to.
  const std::optional<double> resolution = resolution_of(variant);
  if (finest && resolution && weight_signs_for(variant) == weight_signs::positive &&
      !limits_of(variant).any() &&
      for_all(given.initial.size(), [&](std::size_t v) { return given.initial[v] < 0; })) {
    clustering parts =
        evident_parts(*finest, {std::move(runs[0]), names.size()}, std::min(*resolution, 1.0), run);
    runs[0] = std::move(parts.of);
    names.resize(run.result.community_count = parts.count);
    std::iota(names.begin(), names.end(), 0);
    run.result.converged = run.going();
    found.summary = run.result;
  }
  found.shares = share_out(finest ? finest->votes() : votes, runs, names, wanted, given, threads);
  first.copy_confidence(given);
  return found;
}

}  // namespace labelprop::detail

void labelprop::overlap_options::validate() const {
  if (!detail::is_finite(threshold) || threshold > 1 ||
      (threshold < 0 && threshold != beyond_chance)) {
    detail::reject("The threshold for overlap is ", threshold, ". It must be from 0 to 1.");
  }
  if (runs < 1 || runs > 10'000) {
    detail::reject("The number of runs for overlap is ", runs, ". It must be from 1 to 10000.");
  }
}
