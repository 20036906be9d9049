#include "engine/distributed/part_builder.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>

#include "engine/graph/sort_rows.hpp"

namespace labelprop::detail {

void arc_channel::deliver(ranks& all, id_table& ids) {
  const messages<far_arc> in = all.exchange(out_);
  const messages<double> weights = all.exchange(out_weights_);
  for (std::size_t r = 0; r < in.size(); ++r) {
    for (std::size_t i = 0; i < in[r].size(); ++i) {
      if (constexpr std::size_t ahead = 8; i + ahead < in[r].size()) {
        ids.expect(in[r][i + ahead].from);
        ids.expect(in[r][i + ahead].to);
      }
      append_weight(weights_, arcs_.size(), i < weights[r].size() ? weights[r][i] : 1);
      arcs_.push_back({ids.add(in[r][i].from), ids.add(in[r][i].to)});
    }
  }
}

rows arc_channel::take_rows(std::size_t count, bool weighted, const team& threads) {
  const auto source = [&](std::size_t i, auto add) {
    const plain_edge arc = arcs_[i];
    add(arc.source, arc.target, i < weights_.size() ? weights_[i] : 1);
  };
  return row_sorter(count, weighted, threads).sort(arcs_.size(), source, [&] {
    arcs_ = {};
    weights_ = {};
  });
}

part_builder::part_builder(ranks& all, ownership owners, mode travel, bool sums_leaving)
    : part_{.all = &all, .owners = std::move(owners), .symmetric = travel == mode::all},
      travel_(travel),
      sums_leaving_(sums_leaving && travel == mode::all),
      vertices_(all.size()),
      leaving_(all.size()),
      voters_(all),
      listeners_(all) {
  check_mode(travel);
}

void part_builder::add_edge(global_id source, global_id target, double weight) {
  if (!is_valid_weight(weight)) {
    reject_weight(weight, "(", source, ", ", target, ")");
  }
  if (weight == 0) {
    add_vertex(source);
    add_vertex(target);
    return;
  }
  if (sums_leaving_) {
    // In this unit no sum overflows.
    leaving_[part_.owner_of(source)].push_back({source, weight * 0x1p-40});
  }
  if (travel_ == mode::out) {
    std::swap(source, target);
  }
  add_arc(source, target, weight);
  if (part_.symmetric && source != target) {
    add_arc(target, source, weight);
  }
}

void part_builder::add_arc(global_id listener, global_id voter, double weight) {
  voters_.post(part_.owner_of(listener), listener, voter, weight);
  if (!part_.symmetric) {
    listeners_.post(part_.owner_of(voter), voter, listener, 1);
  }
  ++pending_;
}

void part_builder::collect(callback<bool&> add_some) {
  constexpr std::size_t batch = std::size_t{1} << 16;
  for (bool more = true, others = true; others; others = part_.all->any(more)) {
    while (more && pending_ < batch) {
      add_some(more);
    }
    for_each_item(part_.all->exchange(vertices_),
                  [&](global_id id, std::size_t) { part_.ids.add(id); });
    voters_.deliver(*part_.all, part_.ids);
    listeners_.deliver(*part_.all, part_.ids);
    for_each_item(part_.all->exchange(leaving_), [&](const keyed<double>& edge, std::size_t) {
      part_.leaving.resize(part_.ids.size(), 0);
      part_.leaving[part_.ids.find(edge.key)] += edge.value;
    });
    pending_ = 0;
  }
}

graph_part part_builder::finish(const team& threads, bool weighted) && {
  ranks& all = *part_.all;
  const std::size_t own = order_vertices();
  part_.voters = voters_.take_rows(own, all.any(weighted || voters_.has_weights()), threads);
  if (!part_.symmetric) {
    part_.listeners = listeners_.take_rows(own, false, threads);
  }
  const weight_range mine = range_of(part_.voters.weights, threads);
  part_.weights.greatest = all.real_max(mine.greatest);
  part_.weights.least = std::bit_cast<double>(~all.max(~std::bit_cast<std::uint64_t>(mine.least)));
  find_originals();
  return std::move(part_);
}

std::size_t part_builder::order_vertices() {
  buffer<global_id> sorted(part_.ids.size());
  for (std::size_t v = 0; v < sorted.size(); ++v) {
    sorted[v] = part_.ids[v];
  }
  const auto ghosts = std::partition(sorted.begin(), sorted.end(), [&](global_id id) {
    return part_.owner_of(id) == part_.all->self();
  });
  std::sort(sorted.begin(), ghosts);
  std::sort(ghosts, sorted.end());
  const auto own = static_cast<std::size_t>(ghosts - sorted.begin());
  buffer<vertex_id> places(sorted.size());
  for (vertex_id v = 0; v < sorted.size(); ++v) {
    places[part_.ids.find(sorted[v])] = v;
  }
  part_.ids = id_table();
  part_.ids = id_table(std::move(sorted));
  buffer<double> leaving(sums_leaving_ ? own : 0, 0);
  for (std::size_t v = 0; v < part_.leaving.size(); ++v) {
    if (places[v] < own) {
      leaving[places[v]] = part_.leaving[v];
    }
  }
  part_.leaving = std::move(leaving);
  voters_.renumber(places);
  listeners_.renumber(places);
  return own;
}

void part_builder::find_originals() {
  const std::size_t own = part_.own_count();
  buffer<keyed<vertex_id>> ghosts;
  for (auto v = static_cast<vertex_id>(own); v < part_.known_count(); ++v) {
    ghosts.push_back({.key = part_.ids[v], .value = v});
  }
  query(
      *part_.all, std::span(ghosts), [&](global_id id) { return part_.owner_of(id); },
      [&](messages<keyed<vertex_id>>& requests) { list_copies(requests); });
  part_.originals.reserve(ghosts.size());
  for (const auto& [id, place] : ghosts) {
    part_.originals.push_back({static_cast<std::uint32_t>(part_.owner_of(id)), place});
  }
}

void part_builder::list_copies(messages<keyed<vertex_id>>& requests) {
  buffer<arc_id>& ends = part_.first_copy;
  ends.assign(part_.own_count() + 1, 0);
  for (buffer<keyed<vertex_id>>& some : requests) {
    for (keyed<vertex_id>& request : some) {
      request.key = part_.ids.find(request.key);
      ++ends[request.key];
    }
  }
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  part_.copy_list.resize(ends.back());
  for (std::uint32_t r = 0; r < requests.size(); ++r) {
    for (keyed<vertex_id>& request : requests[r]) {
      part_.copy_list[--ends[request.key]] = {r, request.value};
      request.value = static_cast<vertex_id>(request.key);
    }
  }
}

}  // namespace labelprop::detail
