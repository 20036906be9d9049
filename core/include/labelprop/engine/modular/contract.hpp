// From a level to the one that has a vertex for each of its clusters, and back.
#pragma once

#include <labelprop/engine/modular/cluster_reader.hpp>

namespace labelprop::detail {

/// The rows and the sums of a level, before it has a vote_graph.
struct contracted {
  rows links;
  buffer<group> groups;
  buffer<std::uint8_t> fixed;
};

/// Whether two groups are one is a question without a direction. If each heard only its own voters,
/// a join might lower modularity, and labels would chase each other for ever. So a directed link
/// counts half each way.
inline void share_directions(contracted& sums, const graph_sums& whole, const team& threads) {
  for (double& weight : sums.links.weights) {
    weight = std::max(weight / 2, std::numeric_limits<double>::denorm_min());
  }
  sums.links = both_ways(sums.links, threads);
  for (group& it : sums.groups) {
    it.unit = it.in_volume > 0 || it.out_volume == 0 ? it.unit : whole.in_volume / whole.arcs;
    it.in_volume = it.out_volume = (it.in_volume + it.out_volume) / 2;
  }
}

inline contracted sum_clusters(const level& fine, const clustering& clusters, const team& threads,
                               lead* leads = nullptr) {
  const std::size_t count = clusters.count;
  const rows members = members_by_label(std::span(clusters.of).first(fine.size()), count, threads);
  contracted coarse{.links = {},
                    .groups = buffer<group>(count),
                    .fixed = buffer<std::uint8_t>(fine.fixed.empty() ? 0 : count, 0)};
  const std::size_t tasks = 1 + (fine.graph->voters().targets.size() / (4 * default_grain));
  const std::size_t grain = std::max<std::size_t>(1, divide_up(count, tasks));
  row_writer links(count, grain);
  std::vector<cluster_reader> readers(threads.size(), {fine, clusters, members, leads});
  threads.for_ranges(count, grain, [&](std::size_t first, std::size_t last, std::size_t thread) {
    readers[thread].read(first, last, coarse.groups.data(), links);
  });
  for (std::size_t v = 0; v < fine.fixed.size(); ++v) {
    coarse.fixed[clusters.of[v]] |= fine.fixed[v];
  }
  coarse.links = std::move(links).finish(threads);
  if (!fine.graph->symmetric()) {
    share_directions(coarse, fine.whole, threads);
  }
  return coarse;
}

/// The level above `fine`.
inline level level_of(contracted sums, const level& fine, const team& threads) {
  level coarse{.graph = std::make_shared<vote_graph>(std::move(sums.links), true, threads),
               .groups = std::move(sums.groups),
               .whole = fine.whole,
               .fixed = std::move(sums.fixed),
               .depth = fine.depth + 1,
               .max_size = fine.max_size};
  coarse.copy_volumes(threads);
  LABELPROP_ASSERT(coarse.votes().voters().is_sound(coarse.size()));
  LABELPROP_ASSERT(for_all(coarse.size(), [&](std::size_t v) {
    return std::ranges::count(coarse.votes().voters().row(v), v) == 0;
  }));
  return coarse;
}

/// Requires a level that has its `sizes`.
inline buffer<label_id> sizes_of(const level& fine, const clustering& clusters) {
  buffer<label_id> sizes(clusters.count, 0);
  for (std::size_t v = 0; v < fine.sizes.size(); ++v) {
    sizes[clusters.of[v]] += fine.sizes[v];
  }
  return sizes;
}

inline level contract(const level& fine, const clustering& clusters, const team& threads,
                      lead* leads = nullptr) {
  LABELPROP_ASSERT(
      for_all(fine.size(), [&](std::size_t v) { return clusters.of[v] < clusters.count; }));
  level coarse = level_of(sum_clusters(fine, clusters, threads, leads), fine, threads);
  if (!fine.sizes.empty()) {
    coarse.sizes = sizes_of(fine, clusters);
  }
  return coarse;
}

/// The level of some clusters on one machine, with the way back to their members.
template <any_level Level = level>
class contraction {
 public:
  /// Leads are noted only if they are wanted.
  contraction(const level& fine, clustering clusters, bool with_leads, const team& threads)
      : clusters_(std::move(clusters)),
        leads_(with_leads ? fine.size() : 0),
        coarse_{contract(fine, clusters_, threads, with_leads ? leads_.data() : nullptr)} {}

  [[nodiscard]] const clustering& clusters() const { return clusters_; }
  [[nodiscard]] const Level& coarse() const { return coarse_; }

  /// Each vertex with the label of its cluster. The members of a cluster whose neighbors all have
  /// its label hear no other.
  [[nodiscard]] led_labels expand(std::span<const label_id> upper, const team& threads) const {
    led_labels fine{.labels = project(clusters_.of, upper, threads)};
    if (!leads_.empty()) {
      const rows& links = coarse_.graph->voters();
      const auto lead_of = [&](std::size_t c) {
        const std::span<const vertex_id> row = links.row(c);
        const auto is_alike = [&](std::size_t i) { return upper[row[i]] == upper[c]; };
        return for_all(row.size(), is_alike) ? sole_lead : 0;
      };
      const buffer<lead> of_cluster = threads.map<lead>(coarse_.size(), lead_of, links.grain());
      fine.leads = threads.map<lead>(
          leads_.size(), [own = leads_.data(), from = of_cluster.data(), of = clusters_.of.data()](
                             std::size_t v) { return own[v] | from[of[v]]; });
    }
    return fine;
  }

 private:
  clustering clusters_;
  buffer<lead> leads_;
  Level coarse_;
};

/// Contracts the vertices of each label, and gives them the label, or `no_label`, that
/// `label_all(coarse)` returns for their cluster. Across ranks, `coarse` may be of either kind, and
/// there are no leads.
template <callable<const level&> LabelAll>
led_labels on_contraction(const level& fine, buffer<label_id> labels, const team& threads,
                          LabelAll label_all) {
  const contraction<> above(fine, compacted(std::move(labels), threads), true, threads);
  return above.expand(label_all(above.coarse()), threads);
}

/// The same for values of any kind. `solve(coarse, sums)` gets the sum of `value_of(v)` over each
/// cluster, and returns a value for it.
template <plain_data Value, callable<std::size_t> ValueOf,
          callable<const level&, buffer<Value>> Solve>
buffer<Value> solve_on_contraction(const level& fine, buffer<label_id> labels, const Value& zero,
                                   ValueOf value_of, const team& threads, Solve solve) {
  const clustering clusters = compacted(std::move(labels), threads);
  buffer<Value> values(clusters.count, zero);
  for (std::size_t v = 0; v < fine.size(); ++v) {
    values[clusters.of[v]] += value_of(v);
  }
  values = solve(contract(fine, clusters, threads), std::move(values));
  return threads.map<Value>(fine.size(), [&](std::size_t v) { return values[clusters.of[v]]; });
}

}  // namespace labelprop::detail
