#include "detection/findings.hpp"

#include <labelprop/core.hpp>
#include <labelprop/variants/any_variant.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "detection/updates.hpp"
#include "input/text_file.hpp"

namespace labelprop::cli {

findings find(const csr_graph& graph, const arguments& given, const inputs& data) {
  findings found;
  if (given.overlap) {
    overlap shared = find_overlap(graph, *given.overlap, given.variant, given.settings, data);
    found = {.communities = std::move(shared.communities),
             .result = shared.summary,
             .shares = std::move(shared.shares)};
  }
  if (given.levels) {
    hierarchy nested = find_hierarchy(graph, given.variant, given.settings, data);
    found.communities = std::move(nested.communities);
    found.result = nested.summary;
    found.levels = std::move(nested.levels);
  }
  if (!given.overlap && !given.levels) {
    found.result = label_propagation(graph, found.communities, given.variant, given.settings, data);
  }
  return found;
}

void measure(findings& found, const csr_graph& graph, const arguments& given) {
  const int threads = given.settings.threads;
  if (given.reading.signs == weight_signs::positive) {
    found.modularity = modularity(graph, found.communities, 1, threads);
    found.figures = runs_of(given.variant) > 1
                        ? find_statistics(graph, found.communities, found.confidence, threads)
                        : find_statistics(graph, found.communities, threads);
    found.isolated = isolated_vertices(found.figures);
    return;
  }
  found.frustration = frustration(graph, found.communities, threads);
  found.figures = find_statistics(graph.without_negative_edges(), found.communities, threads);
  std::vector<bool> has_edge(graph.vertex_count());
  for (vertex_id v = 0; v < has_edge.size(); ++v) {
    for (const vertex_id u : graph.neighbors(v)) {
      has_edge[u] = has_edge[v] = true;
    }
  }
  found.isolated = std::min(isolated_vertices(found.figures),
                            static_cast<std::uint64_t>(std::ranges::count(has_edge, false)));
}

void score(const findings& found, const known_groups& truth, report& done) {
  std::vector<std::size_t> scored;
  for (std::size_t v = 0; v < truth.size(); ++v) {
    if (!truth[v].empty() && found.communities[v] >= 0) {
      scored.push_back(v);
    }
  }
  const auto at_scored = [&](auto value_at) {
    std::vector<decltype(value_at(0))> values(scored.size());
    std::ranges::transform(scored, values.begin(), value_at);
    return values;
  };
  if (std::ranges::all_of(scored, [&](std::size_t v) { return truth[v].size() == 1; })) {
    const auto ours = at_scored([&](std::size_t v) { return found.communities[v]; });
    const auto known = at_scored([&](std::size_t v) { return truth[v].front(); });
    done.truth = {.nmi = nmi(ours, known), .ari = ari(ours, known)};
  }
  if (!done.truth || !found.shares.empty()) {
    const auto ours = at_scored([&](std::size_t v) {
      return found.shares.empty() ? std::vector<community_share>{{found.communities[v], 1}}
                                  : found.shares[v];
    });
    const auto known = at_scored([&](std::size_t v) { return truth[v]; });
    done.cover = {.f1 = best_match_f1(ours, known), .nmi = overlapping_nmi(ours, known)};
  }
}

void number_in_file_order(findings& found, const input_graph& graph, std::int64_t first_new) {
  if (graph.file_order.empty()) {
    return;
  }
  // Returns a function from an old number to the new one. The numbers have no gaps. Those that
  // only shares have come last, and stay.
  const auto numbering_of = [&](const auto& communities, std::int64_t first) {
    std::vector<std::int64_t> numbers(communities.size(), -1);
    std::int64_t next = first;
    for (const vertex_id v : graph.file_order) {
      const std::int64_t place = communities[v] - first;
      if (place >= 0 && numbers[static_cast<std::size_t>(place)] < 0) {
        numbers[static_cast<std::size_t>(place)] = next++;
      }
    }
    return [first, numbers]<std::integral Number>(Number old) {
      const std::int64_t number = old < first ? -1 : numbers[static_cast<std::size_t>(old - first)];
      return number < 0 ? old : static_cast<Number>(number);
    };
  };
  for (hierarchy::level& level : found.levels) {
    std::ranges::transform(level.communities, level.communities.begin(),
                           numbering_of(level.communities, 0));
  }
  const auto renumbered = numbering_of(found.communities, first_new);
  std::ranges::transform(found.communities, found.communities.begin(), renumbered);
  for (std::vector<community_share>& shares : found.shares) {
    for (community_share& share : shares) {
      share.community = renumbered(share.community);
    }
  }
}

findings track(input_graph& graph, const arguments& given, const inputs& data,
               const community_names& names) {
  const text_file updates = text_file::read(given.updates, given.reading.encoding);
  tracker communities(graph.names.size(),
                      weighted_edges_of(graph, given.settings.mode != mode::all),
                      graph.directed ? directedness::directed : directedness::undirected,
                      *given.variant.get_if<balanced>(), given.settings, data);
  findings found{.result = communities.first_run()};
  found.events = follow_updates(updates, communities, graph.names,
                                [&](std::int64_t community) { return names[community]; });
  found.communities = communities.communities();
  found.result.community_count = communities.community_count();
  found.modularity = communities.modularity();
  found.figures = communities.statistics();
  found.isolated = isolated_vertices(found.figures);
  return found;
}

}  // namespace labelprop::cli
