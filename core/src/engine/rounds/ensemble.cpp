#include "engine/rounds/ensemble.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/graph/sort_rows.hpp"
#include "engine/rounds/pieces.hpp"
#include "engine/rounds/ties.hpp"

namespace labelprop::detail {
namespace {

/// Calls `visit(group, counts)` for each row of `members`, with the number of its vertices that
/// have each of the `labels`. A vertex counts for its size, if there are `sizes`.
[[gnu::noinline]] void count_labels_in(const rows& members, std::span<const label_id> labels,
                                       std::span<const label_id> sizes, const team& threads,
                                       callback<std::size_t, const tally<std::uint32_t>&> visit) {
  const auto count = [&](std::size_t first, std::size_t last, std::size_t /*thread*/) {
    tally<std::uint32_t> counts;
    for (std::size_t group = first; group < last; ++group) {
      if (members.degree(group) > 0) {
        counts.count(members.degree(group), labels.size(), [&](auto add) {
          for (const vertex_id v : members.row(group)) {
            add(labels[v], sizes.empty() ? 1 : sizes[v]);
          }
        });
        visit(group, counts);
      }
    }
  };
  threads.for_ranges(members.vertex_count(), members.grain(), count);
}

double jaccard(double shared, std::size_t one_size, std::size_t other_size) {
  return shared / (static_cast<double>(one_size + other_size) - shared);
}

}  // namespace

buffer<label_id> translate(std::span<const label_id> labels, std::span<const label_id> terms,
                           const team& threads, std::span<const label_id> sizes) {
  buffer<label_id> most(labels.size());
  count_labels_in(members_by_label(labels, labels.size(), threads), terms, sizes, threads,
                  [&](std::size_t community, const tally<std::uint32_t>& counts) {
                    most[community] =
                        highest_ranked(counts, [](label_id label) { return ~label; }).label;
                  });
  return project(labels, most, threads);
}

buffer<label_id> most_frequent(const ensemble& runs, const run_state& run) {
  buffer<label_id> labels(runs.front().size());
  run.threads.for_ranges(
      labels.size(), default_grain / 8, [&](std::size_t first, std::size_t last, std::size_t) {
        tally<std::uint32_t> counts;
        for (auto v = static_cast<vertex_id>(first); v < last; ++v) {
          counts.count(runs.size(), labels.size(), [&](auto add) {
            for (const buffer<label_id>& ended_with : runs) {
              add(ended_with[v], 1);
            }
          });
          labels[v] = highest_ranked(counts, random_rank(run.key_between_rounds(), v)).label;
        }
      });
  return labels;
}

clustering cores_of(const vote_graph& graph, const ensemble& runs, const team& threads) {
  const auto signature = [&](std::size_t v) {
    std::uint64_t hash = 0;
    for (const buffer<label_id>& labels : runs) {
      hash = (std::rotl(hash, 29) + labels[v]) * 0x9e3779b97f4a7c15U;
    }
    return hash >> 32U;
  };
  return pieces_of(graph, threads.map<label_id>(graph.vertex_count(), signature), {}, threads);
}

ensemble restricted(const ensemble& runs, const clustering& cores, const team& threads) {
  buffer<vertex_id> members(cores.count);  // Any one of each.
  for (vertex_id v = 0; v < cores.of.size(); ++v) {
    members[cores.of[v]] = v;
  }
  ensemble of_cores;
  for (const buffer<label_id>& labels : runs) {
    of_cores.push_back(numbered(project(members, labels, threads), labels.size()).of);
  }
  return of_cores;
}

buffer<double> stability_of(std::span<const label_id> communities, const ensemble& runs,
                            const team& threads) {
  const std::size_t n = communities.size();
  const rows members = members_by_label(communities, n, threads);
  buffer<double> stability(n, 0);
  buffer<label_id> sizes;
  for (const buffer<label_id>& labels : runs) {
    sizes.assign(n, 0);
    for (const label_id label : labels) {
      ++sizes[label];
    }
    count_labels_in(members, labels, {}, threads,
                    [&](std::size_t community, const tally<std::uint32_t>& counts) {
                      for (const vertex_id v : members.row(community)) {
                        stability[v] += jaccard(counts.of(labels[v]), members.degree(community),
                                                sizes[labels[v]]);
                      }
                    });
  }
  threads.for_each(n, [&](std::size_t v) { stability[v] /= static_cast<double>(runs.size()); });
  return stability;
}

double mean_overlap(const rows& members, const clustering& other, const team& threads) {
  const buffer<label_id> sizes = member_counts(other);
  buffer<double> sums(members.vertex_count(), 0);
  count_labels_in(members, other.of, {}, threads,
                  [&](std::size_t community, const tally<std::uint32_t>& counts) {
                    counts.for_each([&](label_id label, double shared) {
                      sums[community] +=
                          shared * jaccard(shared, members.degree(community), sizes[label]);
                    });
                  });
  const double sum = threads.sum(sums.size(), [&](std::size_t c) { return sums[c]; });
  return other.of.empty() ? 1 : sum / static_cast<double>(other.of.size());
}

}  // namespace labelprop::detail
