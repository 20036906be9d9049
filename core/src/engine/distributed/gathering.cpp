// Brings communities to single ranks, for `search_separately`.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>

#include "engine/distributed/scope.hpp"
#include "engine/graph/sort_rows.hpp"
#include "engine/multilevel/level.hpp"

namespace labelprop::detail {
namespace {

/// A rank takes a community of up to this many arcs, even if its own share of the graph is smaller.
constexpr double always_gathered_arcs = 0x1p24;

struct sent_vertex {
  global_id id;
  global_id community;
  vertex_id place;  ///< Where its owner has it.
  std::uint32_t is_fixed;
};

struct sent_arc {
  global_id listener;
  global_id voter;
  double worth;
};

/// The level of these arcs, whose ends have the places that `ids` gives.
level level_of(const messages<sent_arc>& sent, const id_table& ids, bool weighted, bool symmetric,
               const team& threads) {
  buffer<weighted_edge> arcs;
  for_each_item(sent, [&](const sent_arc& arc, std::size_t) {
    arcs.push_back({ids.find(arc.listener), ids.find(arc.voter), arc.worth});
  });
  rows voters =
      row_sorter(ids.size(), weighted, threads).sort(arcs.size(), [&](std::size_t i, auto add) {
        add(arcs[i].source, arcs[i].target, arcs[i].weight);
      });
  return {.graph = std::make_shared<vote_graph>(std::move(voters), symmetric, threads)};
}

}  // namespace

void all_ranks::gather_communities(const level& graph, clustering& communities,
                                   std::span<const std::uint8_t> is_chosen,
                                   callback<const level&, clustering&> divide,
                                   const team& threads) const {
  const vote_graph& votes = graph.votes();
  buffer<label_id>& labels = communities.of;
  const buffer<double> arc_counts = total_by_label(
      votes, labels, [&](vertex_id v) { return static_cast<double>(votes.voters().degree(v)); });
  const double most_arcs =
      std::max(always_gathered_arcs, graph.whole.arcs / static_cast<double>(all().size()));
  messages<sent_vertex> vertices(all().size());
  messages<sent_arc> arcs(all().size());
  for (vertex_id v = 0; v < graph.size(); ++v) {
    if (is_chosen[labels[v]] != 0 && arc_counts[labels[v]] <= most_arcs) {
      const global_id name = names_(labels[v]);
      const std::size_t host = home_of(name, all());
      vertices[host].push_back({part_->ids[v], name, v, graph.is_fixed(v) ? 1U : 0U});
      votes.for_each_vote(v, [&](vertex_id u, double worth) {
        if (labels[u] == labels[v]) {
          arcs[host].push_back({part_->ids[v], part_->ids[u], worth});
        }
      });
    }
  }
  vertices = all().exchange(vertices);

  id_table ids;
  id_table names;
  clustering found;
  buffer<std::uint8_t> fixed;
  for_each_item(vertices, [&](const sent_vertex& it, std::size_t) {
    ids.add(it.id);
    found.of.push_back(names.add(it.community));
    fixed.push_back(static_cast<std::uint8_t>(it.is_fixed));
  });
  found.count = names.size();
  const bool weighted = all().any(!votes.weights().empty());
  level gathered = level_of(all().exchange(arcs), ids, weighted, part_->symmetric, threads);
  gathered.fixed = std::move(fixed);
  divide(gathered, found);

  // As a piece is, a part is named after its least vertex.
  buffer<global_id> least(found.count, ~global_id{0});
  for (std::size_t v = 0; v < ids.size(); ++v) {
    least[found.of[v]] = std::min(least[found.of[v]], ids[v]);
  }
  messages<placed<global_id>> answers(all().size());
  for_each_item(vertices, [&](const sent_vertex& it, std::size_t owner) {
    answers[owner].push_back({it.place, least[found.of[ids.find(it.id)]] | from_vertex});
  });
  part_->deliver(answers, [&](vertex_id v, global_id name) { labels[v] = names_.add(name); });
  share_labels(labels);
  communities.count = names_.size();
}

}  // namespace labelprop::detail
