#include "engine/analysis/shares.hpp"

#include <labelprop/analysis/overlap.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/analysis/memberships.hpp"
#include "engine/rounds/start.hpp"
#include "engine/rounds/tally.hpp"

namespace labelprop::detail {
namespace {

/// The share of several runs from which a community counts, unless the caller gives one.
constexpr double share_of_runs = 0.2;

/// `names` has the caller's name for each label.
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
  std::ranges::sort(shares, [&](community_share a, community_share b) {
    const bool is_first =
        b.community != names[own] && (a.community == names[own] || a.community < b.community);
    return a.degree != b.degree ? a.degree > b.degree : is_first;
  });
  if (shares.empty()) {
    shares.push_back({.community = names[own], .degree = 1});
  }
  return shares;
}

}  // namespace

std::vector<std::vector<community_share>> share_out(const vote_graph& votes, const ensemble& runs,
                                                    const std::vector<std::int64_t>& names,
                                                    const overlap_options& wanted,
                                                    const inputs& given, const team& threads) {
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
    count_all(voters, wanted.threshold < 0 ? share_of_runs : wanted.threshold,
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

}  // namespace labelprop::detail
