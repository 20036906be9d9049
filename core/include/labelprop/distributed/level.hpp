// Levels whose vertices are spread over ranks, for `balanced`.
#pragma once

#include <labelprop/distributed/graph_part.hpp>
#include <labelprop/distributed/part_builder.hpp>
#include <labelprop/distributed/pieces.hpp>
#include <labelprop/distributed/vote_part.hpp>
#include <labelprop/modular/level.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>

namespace labelprop::detail {

/// The caller's graph. The volumes go on over the ghosts, and `total` is over all ranks.
struct level_part : level {
  const vote_part* whole;

  [[nodiscard]] const vote_part& votes() const { return *whole; }
  [[nodiscard]] std::size_t label_count() const { return whole->names().size(); }
  [[nodiscard]] part_clustering pieces(std::span<const label_id> labels,
                                       const team& threads) const {
    return pieces_across(*whole, labels, fixed, threads);
  }
};

inline level_part finest_level(const vote_part& graph, const run_state& run) {
  const graph_part& part = graph.part();
  level_part finest{finest_level(static_cast<const vote_graph&>(graph), run), &graph};
  finest.total = graph.all().real_sum(finest.total);
  part.share(finest.in_volume);
  if (!part.symmetric) {
    messages<placed<double>> out(graph.all().size());
    for (std::size_t ghost = part.own_count(); ghost < part.known_count(); ++ghost) {
      part.post_to_original(out, ghost, finest.out_volume[ghost]);
    }
    part.deliver(out, [&](vertex_id v, double out_volume) { finest.out_volume[v] += out_volume; });
    part.share(finest.out_volume);
  }
  return finest;
}

/// A graph of clusters, which a hash scatters over the ranks. It has `out_volume` for ghosts too,
/// and no rows of listeners.
struct coarse_part {
  std::unique_ptr<graph_part> part;
  level sums;
};

/// `clusters` has the local number of each known vertex's cluster, and `names` its global id.
inline coarse_part contract_across(ranks& all, const level& fine, const clustering& clusters,
                                   const id_table& names, const team& threads) {
  struct volumes {
    double in_volume;
    double out_volume;
    double inside;
    std::uint8_t fixed;
  };
  part_builder builder(all, {}, mode::all);
  messages<keyed<volumes>> out(all.size());
  {
    const level local = contract(fine, clusters, threads);
    const rows& links = local.graph->voters();
    builder.collect(names.size(), [&](std::size_t c) {
      builder.add_vertex(names[c]);
      for (arc_id arc = links.offsets[c]; arc < links.offsets[c + 1]; ++arc) {
        builder.add_voter(names[c], names[links.targets[arc]], links.weights[arc]);
      }
      out[home_of(names[c], all)].push_back(
          {names[c],
           {local.in_volume[c], local.out_volume_of(c), local.inside[c],
            local.fixed.empty() ? std::uint8_t{0} : local.fixed[c]}});
    });
  }
  auto part = std::make_unique<graph_part>(std::move(builder).finish(threads, true));
  const std::size_t own = part->own_count();
  level sums{.graph = std::make_shared<vote_graph>(
                 part->voters, part->voters, part->known_count() - own, std::nullopt, threads),
             .in_volume = buffer<double>(own, 0),
             .out_volume = buffer<double>(own, 0),
             .inside = buffer<double>(own, 0),
             .total = fine.total,
             .fixed = buffer<std::uint8_t>(own, 0)};
  for_each_item(all.exchange(out), [&](const keyed<volumes>& share, std::size_t) {
    const vertex_id v = part->ids.find(share.key);
    sums.in_volume[v] += share.value.in_volume;
    sums.out_volume[v] += share.value.out_volume;
    sums.inside[v] += share.value.inside;
    sums.fixed[v] |= share.value.fixed;
  });
  part->share(sums.out_volume);
  return {.part = std::move(part), .sums = std::move(sums)};
}

}  // namespace labelprop::detail
