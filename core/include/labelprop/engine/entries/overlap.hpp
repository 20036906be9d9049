#pragma once

#include <labelprop/engine/analysis/evident_parts.hpp>
#include <labelprop/engine/analysis/memberships.hpp>
#include <labelprop/engine/rounds/ensemble.hpp>
#include <labelprop/engine/variants/run.hpp>

namespace labelprop::detail {

/// `names` has the caller's name for each label.
inline std::vector<community_share> shares_of(const tally<double>& sums, label_id own,
                                              double threshold,
                                              const std::vector<std::int64_t>& names) {
  double all = 0;
  sums.for_each([&](label_id, double sum) { all += sum; });
  std::vector<community_share> shares;
  double kept = 0;
  sums.for_each([&](label_id label, double sum) {
    if (label == own || sum >= tie_floor(threshold * all)) {
      shares.push_back({.community = names[label], .degree = sum});
      kept += sum;
    }
  });
  for (community_share& share : shares) {
    share.degree /= kept;
  }
  std::sort(shares.begin(), shares.end(), [&](community_share a, community_share b) {
    const bool is_first =
        b.community != names[own] && (a.community == names[own] || a.community < b.community);
    return a.degree != b.degree ? a.degree > b.degree : is_first;
  });
  if (shares.empty()) {
    shares.push_back({.community = names[own], .degree = 1});
  }
  return shares;
}

/// The shares of each vertex, from the labels of the `runs`.
inline std::vector<std::vector<community_share>> share_out(
    const vote_graph& votes, const ensemble& runs, const std::vector<std::int64_t>& names,
    const overlap_options& wanted, const inputs& given, const team& threads) {
  const buffer<std::uint8_t> fixed = fixed_flags(given, threads);
  std::vector<std::vector<community_share>> shares(votes.vertex_count());
  const auto count_all = [&](const rows& arcs, double threshold, auto cast) {
    threads.for_ranges(shares.size(), arcs.grain(),
                       [&](std::size_t first, std::size_t last, std::size_t) {
                         tally<double> sums;
                         for (std::size_t v = first; v < last; ++v) {
                           sums.count(runs.size() + arcs.degree(v), names.size(), [&](auto add) {
                             !fixed.empty() && fixed[v] != 0 ? add(runs[0][v], 1) : cast(v, add);
                           });
                           shares[v] = shares_of(sums, runs[0][v], threshold, names);
                         }
                       });
  };
  const rows& voters = votes.voters();
  if (wanted.runs > 1) {
    count_all(voters, wanted.threshold < 0 ? tuning::share_of_runs : wanted.threshold,
              [&](std::size_t v, auto add) {
                for (const buffer<label_id>& labels : runs) {
                  add(labels[v], 1);
                }
              });
  } else if (wanted.threshold < 0) {
    const rows explained = find_memberships(votes, runs[0], names.size(), fixed, threads);
    count_all(explained, 0, [&](std::size_t v, auto add) { explained.for_each_arc(v, add); });
  } else {
    count_all(voters, wanted.threshold, [&](std::size_t v, auto add) {
      votes.for_each_vote(v, [&](vertex_id u, double vote) { add(runs[0][u], vote); });
    });
  }
  return shares;
}

LABELPROP_ENTRY overlap overlap_of(const csr_graph& graph, const overlap_options& wanted,
                                   const method& how, const options& settings,
                                   const inputs& given) {
  const partition first = find_partition(graph, how, settings, given);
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
    const partition other = find_partition(graph, how, next, given);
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
  if (finest && how.resolution && !how.is_signed && !how.has_limits &&
      for_all(given.initial.size(), [&](std::size_t v) { return given.initial[v] < 0; })) {
    clustering parts = evident_parts(*finest, {std::move(runs[0]), names.size()},
                                     std::min(*how.resolution, 1.0), run);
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

LABELPROP_ENTRY void labelprop::overlap_options::validate() const {
  if (!detail::is_finite(threshold) || threshold > 1 ||
      (threshold < 0 && threshold != beyond_chance)) {
    detail::reject("The threshold for overlap is ", threshold, ". It must be from 0 to 1.");
  }
  if (runs < 1 || runs > 10'000) {
    detail::reject("The number of runs for overlap is ", runs, ". It must be from 1 to 10000.");
  }
}
