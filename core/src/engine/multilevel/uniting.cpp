#include "engine/multilevel/uniting.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>

#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/local_moving.hpp"
#include "engine/multilevel/quality.hpp"

namespace labelprop::detail {

level among_loose_groups(const level& coarse, const run_state& run) {
  const buffer<std::uint8_t> loose =
      run.threads.map<std::uint8_t>(coarse.groups.size(), [&](std::size_t v) {
        return is_loose(coarse.groups[v], coarse.whole, run.tuning->sampling);
      });
  level part = coarse;
  keep_arcs(part, run.threads,
            [&](vertex_id v, vertex_id u) { return (loose[v] & loose[u]) != 0; });
  return part;
}

buffer<label_id> unite_pieces(const level& coarse, double resolution, run_state& run) {
  const team& threads = run.threads;
  const std::uint64_t loose = threads.count_if(coarse.size(), [&](std::size_t v) {
    return is_loose(coarse.groups[v], coarse.whole, run.tuning->sampling);
  });
  buffer<label_id> labels = singletons(coarse);
  run_state trial = run.side_run(0, threads);
  if (coarse.scope().total(loose) < 2 ||
      move_vertices(among_loose_groups(coarse, run),
                    {.resolution = run.tuning->merging.uniting_resolution * resolution}, labels,
                    trial) == 0) {
    return labels;
  }
  const std::unique_ptr<contraction> above = contract_labels(coarse, labels, threads);
  const auto saved_by = [](const level& graph, std::size_t v) {
    return nats_saved_by(graph.groups[v], graph.whole);
  };
  const buffer<double> by_pieces =
      above->sum_values(coarse.size(), 0.0, [&](std::size_t v) { return saved_by(coarse, v); });
  buffer<std::uint8_t> pays = threads.map<std::uint8_t>(by_pieces.size(), [&](std::size_t c) {
    return saved_by(above->coarse(), c) > by_pieces[c] + decisive_nats;
  });
  pays = above->expand_values(coarse.size(), std::move(pays), threads);
  // A label may have begun at a vertex outside its union, so the unions are named anew.
  level united = coarse;
  united.fixed.clear();
  keep_arcs(united, threads,
            [&](vertex_id v, vertex_id u) { return pays[v] != 0 && labels[v] == labels[u]; });
  return united.pieces(buffer<label_id>(labels.size(), 0), threads).of;
}

}  // namespace labelprop::detail
