// Levels whose vertices are spread over ranks.
#pragma once

#include <labelprop/engine/distributed/pieces.hpp>
#include <labelprop/engine/distributed/scope.hpp>
#include <labelprop/engine/modular/finest.hpp>

namespace labelprop::detail {

/// Its graph is a vote_part. The volumes and groups go on over the ghosts.
struct level_part : level {
  // NOLINTNEXTLINE(*-static-cast-downcast)
  [[nodiscard]] const vote_part& votes() const { return static_cast<const vote_part&>(*graph); }
  [[nodiscard]] std::size_t label_count() const { return votes().names().size(); }
  [[nodiscard]] part_clustering pieces(std::span<const label_id> labels,
                                       const team& threads) const {
    return pieces_of(votes(), labels, fixed, threads);
  }
};

inline level_part finest_level(const vote_part& graph, loops treatment, const run_state& run) {
  const graph_part& part = graph.part();
  level_part finest{{.graph = {std::shared_ptr<void>(), &graph}, .fixed = run.fixed}};
  begin_finest(finest, treatment, run.threads);
  part.share(finest.in_volume);
  if (!part.symmetric) {
    messages<placed<double>> out(graph.all().size());
    for (std::size_t ghost = part.own_count(); ghost < part.known_count(); ++ghost) {
      part.post_to_original(out, ghost, finest.out_volume[ghost]);
    }
    part.deliver(out, [&](vertex_id v, double out_volume) { finest.out_volume[v] += out_volume; });
    part.share(finest.out_volume);
  }
  measure_whole(finest, run.threads);
  return finest;
}

}  // namespace labelprop::detail
