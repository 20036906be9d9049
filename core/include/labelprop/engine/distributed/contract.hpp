// What modular/contract.hpp does, for a level that is spread over ranks. A small level is gathered
// on every rank, and all then work on it alike.
#pragma once

#include <labelprop/engine/distributed/level.hpp>
#include <labelprop/engine/distributed/part_builder.hpp>
#include <labelprop/engine/modular/contract.hpp>

namespace labelprop::detail {

/// What one rank has of the clusters that it knows. Each goes by the vertex where its label began.
struct local_clusters {
  struct sums {
    group votes;
    std::uint8_t fixed;
  };

  id_table ids = id_table();
  clustering clusters = {};
  contracted part = {};

  local_clusters(const level_part& fine, buffer<label_id> labels, const team& threads) {
    const label_names& names = fine.votes().names();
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

/// Each cluster lives on the rank of its vertex, so that neighbors stay together.
inline level_part spread_level(local_clusters& local, const level_part& fine, const team& threads) {
  const graph_part& below = fine.votes().part();
  ranks& all = *below.all;
  part_builder builder(all, below.owners, mode::all);
  messages<keyed<local_clusters::sums>> out(all.size());
  builder.collect(local.ids.size(), [&](std::size_t c) {
    const rows& links = local.part.links;
    builder.add_vertex(local.ids[c]);
    for (arc_id arc = links.offsets[c]; arc < links.offsets[c + 1]; ++arc) {
      builder.add_arc(local.ids[c], local.ids[links.targets[arc]], links.weights[arc]);
    }
    if (local.part.groups[c].members > 0 || local.sums_of(c).value.fixed != 0) {
      out[below.owner_of(local.ids[c])].push_back(local.sums_of(c));
    }
  });
  local.part = {};

  struct owned_part {
    graph_part part;
    label_names names{part.ids};
    vote_part votes{part, names};

    explicit owned_part(graph_part made) : part(std::move(made)) {}
  };
  const auto owned = std::make_shared<owned_part>(std::move(builder).finish(threads, true));
  const std::size_t own = owned->part.own_count();
  level_part coarse{{.graph = {owned, &owned->votes},
                     .groups = buffer<group>(own, group{}),
                     .whole = fine.whole,
                     .fixed = buffer<std::uint8_t>(all.any(!fine.fixed.empty()) ? own : 0, 0),
                     .depth = fine.depth + 1}};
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
inline level gathered_level(const local_clusters& local, const level_part& fine, id_table& ids,
                            const team& threads) {
  ranks& all = fine.votes().all();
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
inline bool is_small(const local_clusters& local, const level_part& fine) {
  constexpr double trifle = 4096;
  ranks& all = fine.votes().all();
  const double own_work =
      ((4 * fine.whole.members) + fine.whole.arcs) / static_cast<double>(all.size());
  return static_cast<double>(all.sum(local.part.links.work())) <= std::max(trifle, own_work / 8);
}

/// For each of the local clusters, the value that `solve(coarse, ids)` returns for its vertex on
/// the level above. That level is of either kind, and `ids` are those of its vertices.
template <plain_data Value, callable<const level_part&, const id_table&> Solve>
buffer<keyed<Value>> ask_above(local_clusters& local, const level_part& fine, const team& threads,
                               Solve solve) {
  buffer<keyed<Value>> upper(local.ids.size());
  for (std::size_t c = 0; c < upper.size(); ++c) {
    upper[c] = {.key = local.ids[c], .value = {}};
  }
  const auto look_up = [](buffer<keyed<Value>>& asked, const id_table& ids,
                          const buffer<Value>& found) {
    for (auto& [id, value] : asked) {
      value = found[ids.find(id)];
    }
  };
  if (is_small(local, fine)) {
    id_table ids;
    const level coarse = gathered_level(local, fine, ids, threads);
    look_up(upper, ids, solve(coarse, ids));
  } else {
    const level_part coarse = spread_level(local, fine, threads);
    const graph_part& part = coarse.votes().part();
    const buffer<Value> found = solve(coarse, part.ids);
    const auto answer = [&](messages<keyed<Value>>& questions) {
      for (buffer<keyed<Value>>& some : questions) {
        look_up(some, part.ids, found);
      }
    };
    inquire(*part.all, std::span(upper), [&](global_id id) { return part.owner_of(id); }, answer);
  }
  return upper;
}

template <callable<const level_part&> LabelAll>
led_labels on_contraction(const level_part& fine, buffer<label_id> labels, const team& threads,
                          LabelAll label_all) {
  constexpr global_id unlabeled = ~global_id{0};
  local_clusters local(fine, std::move(labels), threads);
  const auto name_all = [&]<any_level Coarse>(const Coarse& coarse,
                                              [[maybe_unused]] const id_table& ids) {
    const buffer<label_id> found = label_all(coarse);
    return threads.map<global_id>(coarse.size(), [&](std::size_t v) {
      if constexpr (std::same_as<Coarse, level_part>) {
        return found[v] == no_label ? unlabeled : coarse.votes().names()(found[v]);
      } else {
        return found[v] == no_label ? unlabeled : ids[found[v]] | from_vertex;
      }
    });
  };
  const buffer<keyed<global_id>> upper = ask_above<global_id>(local, fine, threads, name_all);
  buffer<label_id> by_cluster(upper.size());
  std::ranges::transform(upper, by_cluster.begin(), [&](const keyed<global_id>& each) {
    return each.value == unlabeled ? no_label : fine.votes().names().add(each.value);
  });
  return {.labels = project(local.clusters.of, by_cluster, threads)};
}

template <plain_data Value, callable<std::size_t> ValueOf,
          callable<const level_part&, buffer<Value>> Solve>
buffer<Value> solve_on_contraction(const level_part& fine, buffer<label_id> labels,
                                   const Value& zero, ValueOf value_of, const team& threads,
                                   Solve solve) {
  ranks& all = fine.votes().all();
  local_clusters local(fine, std::move(labels), threads);
  const auto solve_sums = [&]<any_level Coarse>(const Coarse& coarse, const id_table& ids) {
    buffer<keyed<Value>> mine(local.ids.size());
    for (std::size_t c = 0; c < mine.size(); ++c) {
      mine[c] = {.key = local.ids[c], .value = zero};
    }
    for (std::size_t v = 0; v < fine.size(); ++v) {
      mine[local.clusters.of[v]].value += value_of(v);
    }
    buffer<Value> sums(coarse.size(), zero);
    const auto add = [&](const keyed<Value>& part, std::size_t /*sender*/) {
      sums[ids.find(part.key)] += part.value;
    };
    if constexpr (std::same_as<Coarse, level_part>) {
      messages<keyed<Value>> out(all.size());
      for (const keyed<Value>& part : mine) {
        out[coarse.votes().part().owner_of(part.key)].push_back(part);
      }
      for_each_item(all.exchange(out), add);
    } else {
      for (const keyed<Value>& part : all.gather(mine)) {
        add(part, 0);
      }
    }
    return solve(coarse, std::move(sums));
  };
  const buffer<keyed<Value>> upper = ask_above<Value>(local, fine, threads, solve_sums);
  return threads.map<Value>(fine.size(),
                            [&](std::size_t v) { return upper[local.clusters.of[v]].value; });
}

}  // namespace labelprop::detail
