// What multilevel/contraction.hpp does, for a level that is spread over ranks. A small level is
// gathered on every rank, and all then work on it alike.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>

#include "engine/distributed/part_builder.hpp"
#include "engine/distributed/scope.hpp"
#include "engine/graph/sort_rows.hpp"
#include "engine/multilevel/contraction.hpp"

namespace labelprop::detail {
namespace {

/// What one rank has of the clusters that it knows. Each goes by the vertex where its label began.
struct local_clusters {
  struct sums {
    group votes;
    std::uint8_t fixed;
  };

  id_table ids = id_table();
  clustering clusters = {};
  contracted part = {};

  local_clusters(const all_ranks& whole, const level& fine, buffer<label_id> labels,
                 const team& threads) {
    const label_names& names = whole.names();
    buffer<label_id> numbers(names.size(), no_label);
    for (label_id& label : labels) {
      label_id& number = numbers[label];
      label = number = number == no_label ? ids.add(names(label) & ~from_vertex) : number;
    }
    numbers = buffer<label_id>();
    clusters = {.of = std::move(labels), .count = ids.size()};
    part = sum_clusters(fine, clusters, threads);
  }

  [[nodiscard]] keyed<sums> sums_of(std::size_t c) const {
    return {ids[c], {part.groups[c], part.fixed.empty() ? std::uint8_t{0} : part.fixed[c]}};
  }
};

/// The graph of a coarse level that stays spread over the ranks.
struct spread_graph {
  explicit spread_graph(graph_part made) : part(std::move(made)) {}

  graph_part part;
  all_ranks scope{part};
  vote_graph votes = scope.votes(std::nullopt, team(1));
};

/// Each cluster lives on the rank of its vertex, so that neighbors stay together. `owned` gets the
/// level's graph.
level spread_level(local_clusters& local, const level& fine, const graph_part& below,
                   std::shared_ptr<const spread_graph>& owned, const team& threads) {
  ranks& all = *below.all;
  part_builder builder(all, below.owners, mode::all);
  messages<keyed<local_clusters::sums>> out(all.size());
  std::size_t next = 0;
  const auto add_cluster = [&](std::size_t c) {
    const rows& links = local.part.links;
    builder.add_vertex(local.ids[c]);
    for (arc_id arc = links.offsets[c]; arc < links.offsets[c + 1]; ++arc) {
      builder.add_arc(local.ids[c], local.ids[links.targets[arc]], links.weights[arc]);
    }
    if (local.part.groups[c].members > 0 || local.sums_of(c).value.fixed != 0) {
      out[below.owner_of(local.ids[c])].push_back(local.sums_of(c));
    }
  };
  builder.collect([&](bool& has_more) {
    if (next < local.ids.size()) {
      add_cluster(next++);
    }
    has_more = next < local.ids.size();
  });
  local.part = {};

  owned = std::make_shared<spread_graph>(std::move(builder).finish(threads, true));
  const std::size_t own = owned->part.own_count();
  level coarse{.graph = {owned, &owned->votes},
               .groups = buffer<group>(own, group{}),
               .whole = fine.whole,
               .fixed = buffer<std::uint8_t>(all.any(!fine.fixed.empty()) ? own : 0, 0),
               .depth = fine.depth + 1,
               .has_directed_weights = fine.has_directed_weights};
  for_each_item(all.exchange(out), [&](const keyed<local_clusters::sums>& share, std::size_t) {
    const vertex_id v = owned->part.ids.find(share.key);
    coarse.groups[v] = coarse.groups[v] + share.value.votes;
    if (share.value.fixed != 0) {
      coarse.fixed[v] = 1;
    }
  });
  owned->part.share(coarse.groups);
  coarse.copy_volumes(threads);
  return coarse;
}

/// The same level on every rank. `ids` gets those of its vertices.
level gathered_level(const local_clusters& local, const level& fine, ranks& all, id_table& ids,
                     const team& threads) {
  buffer<keyed<local_clusters::sums>> mine(local.ids.size());
  for (std::size_t c = 0; c < mine.size(); ++c) {
    mine[c] = local.sums_of(c);
  }
  contracted whole;
  for (const auto& [id, share] : all.gather(mine)) {
    const vertex_id v = ids.add(id);
    whole.groups.resize(ids.size(), group{});
    whole.fixed.resize(ids.size(), 0);
    whole.groups[v] = whole.groups[v] + share.votes;
    whole.fixed[v] |= share.fixed;
  }
  if (std::ranges::count(whole.fixed, 1) == 0) {
    whole.fixed.clear();
  }
  const rows& links = local.part.links;
  buffer<weighted_edge> arcs;
  for (std::size_t c = 0; c < links.vertex_count(); ++c) {
    for (arc_id arc = links.offsets[c]; arc < links.offsets[c + 1]; ++arc) {
      arcs.push_back(
          {ids.find(local.ids[c]), ids.find(local.ids[links.targets[arc]]), links.weights[arc]});
    }
  }
  arcs = all.gather(arcs);
  whole.links =
      row_sorter(ids.size(), true, threads).sort(arcs.size(), [&](std::size_t i, auto add) {
        add(arcs[i].source, arcs[i].target, arcs[i].weight);
      });
  return level_of(std::move(whole), fine, threads);
}

/// Whether all of the coarse level, with the copies that gathering makes, takes no more memory than
/// a rank's share of the caller's graph.
bool is_small(const local_clusters& local, const level& fine, ranks& all) {
  constexpr double always_small = 4096;
  const double own_work =
      ((4 * fine.whole.members) + fine.whole.arcs) / static_cast<double>(all.size());
  return static_cast<double>(all.sum(local.part.links.work())) <=
         std::max(always_small, own_work / 8);
}

class contraction_on_ranks final : public contraction {
 public:
  contraction_on_ranks(const all_ranks& whole, const level& fine, buffer<label_id> labels,
                       const team& threads)
      : below_(&whole), local_(whole, fine, std::move(labels), threads) {
    if (is_small(local_, fine, whole.all())) {
      coarse_ = gathered_level(local_, fine, whole.all(), gathered_ids_, threads);
    } else {
      coarse_ = spread_level(local_, fine, whole.part(), spread_, threads);
    }
    if (whole.all().any(!fine.weights.empty())) {
      coarse_.weights =
          sum_values(fine.size(), vertex_weight{}, [&](std::size_t v) { return fine.weights[v]; });
      share_values(coarse_.votes(), coarse_.weights);
    }
  }

  [[nodiscard]] const level& coarse() const override { return coarse_; }
  [[nodiscard]] const clustering& clusters() const override { return local_.clusters; }

  /// There are no vote margins on ranks.
  [[nodiscard]] labels_with_margins expand(std::span<const label_id> upper,
                                           const team& threads) const override {
    constexpr global_id unlabeled = ~global_id{0};
    buffer<global_id> names = threads.map<global_id>(coarse_.size(), [&](std::size_t v) {
      if (upper[v] == no_label) {
        return unlabeled;
      }
      return spread_ ? spread_->scope.names()(upper[v]) : gathered_ids_[upper[v]] | from_vertex;
    });
    buffer<global_id> of_clusters(local_.ids.size());
    fetch_down(raw_array(names), raw_array(of_clusters));
    buffer<label_id> labels(of_clusters.size());
    std::ranges::transform(of_clusters, labels.begin(), [&](global_id name) {
      return name == unlabeled ? no_label : below_->names().add(name);
    });
    return {.labels = project(local_.clusters.of, labels, threads)};
  }

 protected:
  void send_up(raw_array of_clusters,
               callback<vertex_id, const std::byte*> receive) const override {
    raw_messages<global_id> out(below_->all(), of_clusters.item_bytes());
    for (std::size_t c = 0; c < local_.ids.size(); ++c) {
      // Every rank has a gathered vertex.
      const std::size_t first = spread_ ? owner_of(c) : 0;
      for (std::size_t r = first; r < (spread_ ? first + 1 : below_->all().size()); ++r) {
        out.post(r, local_.ids[c], of_clusters[c]);
      }
    }
    out.deliver([&](global_id id, std::span<const std::byte> value) {
      receive(coarse_ids().find(id), value.data());
    });
  }

  void fetch_down(raw_array upper, raw_array of_clusters) const override {
    if (!spread_) {
      for (std::size_t c = 0; c < local_.ids.size(); ++c) {
        std::ranges::copy(upper[gathered_ids_.find(local_.ids[c])], of_clusters[c].begin());
      }
      return;
    }
    ranks& all = below_->all();
    messages<keyed<label_id>> questions(all.size());
    for (label_id c = 0; c < local_.ids.size(); ++c) {
      questions[owner_of(c)].push_back({local_.ids[c], c});
    }
    raw_messages<label_id> answers(all, upper.item_bytes());
    for_each_item(all.exchange(questions), [&](const keyed<label_id>& asked, std::size_t sender) {
      answers.post(sender, asked.value, upper[coarse_ids().find(asked.key)]);
    });
    answers.deliver([&](label_id c, std::span<const std::byte> value) {
      std::ranges::copy(value, of_clusters[c].begin());
    });
  }

 private:
  [[nodiscard]] std::size_t owner_of(std::size_t cluster) const {
    return below_->part().owner_of(local_.ids[cluster]);
  }
  [[nodiscard]] const id_table& coarse_ids() const {
    return spread_ ? spread_->part.ids : gathered_ids_;
  }

  const all_ranks* below_;
  local_clusters local_;
  std::shared_ptr<const spread_graph> spread_;  // Null if the level is gathered.
  id_table gathered_ids_;
  level coarse_;
};

}  // namespace

std::unique_ptr<contraction> all_ranks::contract(const level& fine, buffer<label_id> labels,
                                                 const team& threads) const {
  return std::make_unique<contraction_on_ranks>(*this, fine, std::move(labels), threads);
}

}  // namespace labelprop::detail
