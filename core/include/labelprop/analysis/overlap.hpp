// Degrees of membership: a vertex may be in several communities.
#pragma once

#include <labelprop/communities/partition.hpp>
#include <labelprop/config.hpp>
#include <labelprop/label_propagation.hpp>
#include <labelprop/support/errors.hpp>
#include <labelprop/support/text.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <tuple>
#include <vector>

namespace labelprop {

struct overlap_options {
  /// In place of a threshold: a community counts if the vertex has more edges to it than chance
  /// would give. With several runs it stands for 0.2.
  static constexpr double beyond_chance = std::numeric_limits<double>::lowest();

  /// A community other than the vertex's own counts from this share on, between 0 and 1 (Leung et
  /// al. 2009, section IV B).
  double threshold = beyond_chance;
  /// With 1 run, shares are of the votes that a vertex gets. With more, they are of the runs.
  std::int64_t runs = 1;
};

struct community_share {
  std::int64_t community = 0;
  double degree = 0;

  friend bool operator==(const community_share&, const community_share&) = default;
};

struct overlap {
  /// Each vertex has a share or more, the greatest first. The degrees are positive and sum to 1.
  std::vector<std::vector<community_share>> shares = {};
  std::vector<std::int64_t> communities = {};  ///< As from `label_propagation`.
  /// Beyond chance, the shares may name parts of those communities, under further numbers. Its
  /// `community_count` includes them.
  labelprop::summary summary = {};
};

namespace detail {

template <on_demand = void>
void check_overlap_options(const overlap_options& wanted) {
  if (!is_finite(wanted.threshold) || wanted.threshold > 1 ||
      (wanted.threshold < 0 && wanted.threshold != overlap_options::beyond_chance)) {
    throw_error(std::invalid_argument(
        concat("The threshold for overlap is ", wanted.threshold, ". It must be from 0 to 1.")));
  }
  if (wanted.runs < 1 || wanted.runs > 10'000) {
    throw_error(std::invalid_argument(concat("The number of runs for overlap is ", wanted.runs,
                                             ". It must be from 1 to 10000.")));
  }
}

template <variant_choice Variant>
overlap overlap_of(const csr_graph& csr, const overlap_options& wanted, const Variant& variant,
                   const options& settings, const inputs& given);

}  // namespace detail

/// Runs the variant, and says to what degree each vertex belongs to each community. A fixed vertex
/// belongs to its own alone. The other arguments and the errors are those of `label_propagation`.
template <adjacency Graph, variant_choice Variant = default_variant>
overlap find_overlap(const Graph& graph, const overlap_options& wanted = {},
                     const Variant& variant = {}, const options& settings = {},
                     const inputs& given = {}) {
  detail::check_overlap_options(wanted);
  return detail::overlap_of(detail::as_csr(graph, settings.threads, detail::signs_for(variant)),
                            wanted, detail::for_engine(variant), settings, given);
}

}  // namespace labelprop

#ifndef LABELPROP_COMPILED
#include <labelprop/analysis/evident_parts.hpp>
#include <labelprop/analysis/memberships.hpp>
#include <labelprop/engine/tally.hpp>
#include <labelprop/engine/ties.hpp>
#include <labelprop/engine/vote_graph.hpp>
#include <labelprop/graph/sort_rows.hpp>
#include <labelprop/support/random.hpp>

namespace labelprop::detail {

/// Another run's result in the terms of the first: a community stands for the one that has most of
/// its members.
template <on_demand = void>
buffer<label_id> translate(const partition& other, const partition& first, const team& threads) {
  const rows members = row_sorter(other.summary().community_count, false, threads)
                           .sort(other.size(), [&](std::size_t v, auto add) {
                             add(other.numbers()[v], static_cast<vertex_id>(v), 1);
                           });
  buffer<label_id> labels(other.size());
  tally<std::uint32_t> counts;
  for (std::size_t community = 0; community < members.vertex_count(); ++community) {
    counts.count(members.degree(community), other.size(), [&](auto add) {
      for (const vertex_id v : members.row(community)) {
        add(first.numbers()[v], 1);
      }
    });
    const label_id most = highest_ranked(counts, [](label_id label) { return ~label; }).label;
    for (const vertex_id v : members.row(community)) {
      labels[v] = most;
    }
  }
  return labels;
}

/// `names` has the caller's name for each label.
template <on_demand = void>
std::vector<community_share> shares_of(const tally<double>& sums, label_id own, double threshold,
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
  std::ranges::sort(shares, {}, [&](community_share share) {
    return std::tuple(-share.degree, share.community != names[own], share.community);
  });
  if (shares.empty()) {
    shares.push_back({.community = names[own], .degree = 1});
  }
  return shares;
}

/// The shares of each vertex, from the labels of the `runs`.
template <on_demand = void>
std::vector<std::vector<community_share>> share_out(const vote_graph& votes,
                                                    const std::vector<buffer<label_id>>& runs,
                                                    const std::vector<std::int64_t>& names,
                                                    const overlap_options& wanted,
                                                    const inputs& given, const team& threads) {
  const auto is_fixed = [&](std::size_t v) {
    return !given.fixed.empty() && given.fixed[v] && given.initial[v] >= 0;
  };
  std::vector<std::vector<community_share>> shares(votes.vertex_count());
  const auto count_all = [&](const rows& arcs, double threshold, auto cast) {
    threads.for_ranges(
        shares.size(), arcs.grain(), [&](std::size_t first, std::size_t last, std::size_t) {
          tally<double> sums;
          for (std::size_t v = first; v < last; ++v) {
            sums.count(runs.size() + arcs.degree(v), names.size(),
                       [&](auto add) { is_fixed(v) ? add(runs[0][v], 1) : cast(v, add); });
            shares[v] = shares_of(sums, runs[0][v], threshold, names);
          }
        });
  };
  const rows& voters = votes.voters();
  if (wanted.runs > 1) {
    count_all(voters, wanted.threshold < 0 ? 0.2 : wanted.threshold, [&](std::size_t v, auto add) {
      std::ranges::for_each(runs, [&](const buffer<label_id>& labels) { add(labels[v], 1); });
    });
  } else if (wanted.threshold < 0) {
    const rows explained = find_memberships(votes, runs[0], names.size(), is_fixed, threads);
    count_all(explained, 0, [&](std::size_t v, auto add) {
      for (arc_id arc = explained.offsets[v]; arc < explained.offsets[v + 1]; ++arc) {
        add(explained.targets[arc], explained.weights[arc]);
      }
    });
  } else {
    count_all(voters, wanted.threshold, [&](std::size_t v, auto add) {
      for (arc_id arc = voters.offsets[v]; arc < voters.offsets[v + 1]; ++arc) {
        add(runs[0][voters.targets[arc]], votes.worth(arc));
      }
    });
  }
  return shares;
}

/// The resolution at which to look for parts, if the variant joins groups and is free to.
template <variant_choice Variant>
std::optional<double> parting_resolution([[maybe_unused]] const Variant& variant) {
  if constexpr (std::same_as<Variant, any_variant>) {
    return variant.visit([](const auto& chosen) { return parting_resolution(chosen); });
  } else if constexpr (limited_variant<Variant>) {
    return has_limits(variant) ? std::nullopt : std::optional(std::min(variant.resolution, 1.0));
  } else {
    return std::nullopt;
  }
}

template <variant_choice Variant>
overlap overlap_of(const csr_graph& csr, const overlap_options& wanted, const Variant& variant,
                   const options& settings, const inputs& given) {
  const partition first = find_communities(csr, variant, settings, given);
  const team& threads = first.threads();
  overlap found{.summary = first.summary()};
  first.copy_to(found.communities);
  std::vector<std::int64_t> names(found.summary.community_count);
  for (std::size_t v = 0; v < first.size(); ++v) {
    names[first.numbers()[v]] = found.communities[v];
  }

  std::vector<buffer<label_id>> runs{first.numbers()};
  for (options next = settings;
       std::ssize(runs) < wanted.runs && found.summary.stop_reason != stop_reason::canceled;) {
    next.seed = mix(settings.seed, runs.size());
    const partition other = find_communities(csr, variant, next, given);
    runs.push_back(translate(other, first, threads));
    found.summary.rounds += other.summary().rounds;
    found.summary.updates += other.summary().updates;
    found.summary.stop_reason = std::max(found.summary.stop_reason, other.summary().stop_reason);
    found.summary.converged = found.summary.stop_reason == stop_reason::converged;
  }

  const vote_graph votes(csr, settings.mode, threads);
  const bool by_chance = wanted.threshold < 0 && wanted.runs == 1;
  if (const auto resolution = parting_resolution(variant);
      resolution && by_chance &&
      std::ranges::all_of(given.initial, [](std::int64_t label) { return label < 0; })) {
    run_state run{.settings = settings,
                  .threads = threads,
                  .observer = given.observer,
                  .result = found.summary};
    clustering parts = evident_parts(votes, {std::move(runs[0]), names.size()}, *resolution, run);
    runs[0] = std::move(parts.of);
    names.resize(run.result.community_count = parts.count);
    std::iota(names.begin(), names.end(), 0);
    run.result.converged = run.going();
    found.summary = run.result;
  }
  found.shares = share_out(votes, runs, names, wanted, given, threads);
  first.copy_confidence(given);
  return found;
}

}  // namespace labelprop::detail
#endif
