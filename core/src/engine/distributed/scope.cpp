// The members of all_ranks, but for those in contraction.cpp, flood.cpp, gathering.cpp and
// pieces.cpp.
#include "engine/distributed/scope.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "engine/distributed/modularity.hpp"

namespace labelprop::detail {
namespace {

template <plain_data Value>
void total_by_name(const all_ranks& whole, std::span<const label_id> labels, buffer<Value>& sums) {
  keyed_reduction<Value, std::plus<>> totals(whole.names().size());
  for (const label_id label : labels) {
    if (label != no_label && !totals.has(label)) {
      totals.offer(label, sums[label]);
    }
  }
  totals.reduce(whole.all(), std::cref(whole.names()));
  for (std::size_t label = 0; label < sums.size(); ++label) {
    sums[label] = totals.has(label) ? totals[label] : 0;
  }
}

/// A change travels as the two halves of its label's name, so that it needs no padding, and with
/// `Words == 3` its `extra`.
template <std::size_t Words>
buffer<state_change> exchange_as(const all_ranks& whole, std::span<const state_change> changes) {
  using update = std::array<std::uint32_t, Words>;
  const auto name_in = [](const update& it) { return (global_id{it[1]} << 32U) | it[0]; };
  label_names& names = whole.names();
  buffer<update> updates(changes.size());
  for (std::size_t i = 0; i < changes.size(); ++i) {  // Apart, so that the cache misses overlap.
    const global_id name = names(changes[i].label);
    updates[i].back() = changes[i].extra;
    updates[i][0] = static_cast<std::uint32_t>(name);
    updates[i][1] = static_cast<std::uint32_t>(name >> 32U);
  }
  messages<placed<update>> out(whole.all().size());
  for (std::size_t i = 0; i < changes.size(); ++i) {
    whole.part().post_to_copies(out, changes[i].vertex, updates[i]);
  }
  buffer<state_change> arrived;
  for (const buffer<placed<update>>& in : whole.all().exchange(out)) {
    for (std::size_t i = 0; i < in.size(); ++i) {
      if (constexpr std::size_t ahead = 16; i + ahead < in.size()) {
        names.expect(name_in(in[i + ahead].value));
      }
      arrived.push_back(
          {in[i].place, names.add(name_in(in[i].value)), Words > 2 ? in[i].value.back() : 0});
    }
  }
  return arrived;
}

}  // namespace

vote_graph all_ranks::votes(std::optional<weight_range> range, const team& threads) const {
  return {part_->voters,
          part_->listener_rows(),
          part_->known_count() - part_->own_count(),
          *this,
          range,
          threads};
}

void all_ranks::share_labels(buffer<label_id>& labels) const {
  labels.resize(part_->own_count());
  labels.resize(part_->known_count(), no_label);
  messages<placed<global_id>> out(all().size());
  for (std::size_t v = 0; v < part_->own_count(); ++v) {
    if (labels[v] != no_label) {
      part_->post_to_copies(out, v, names_(labels[v]));
    }
  }
  part_->deliver(out, [&](vertex_id ghost, global_id name) { labels[ghost] = names_.add(name); });
}

void all_ranks::total_each(std::span<double> parts) const {
  const std::vector<double> of_ranks = all().gather(std::vector(parts.begin(), parts.end()));
  std::ranges::fill(parts, 0);
  for (std::size_t i = 0; i < of_ranks.size(); ++i) {
    parts[i % parts.size()] += of_ranks[i];
  }
}

void all_ranks::total_of_labels(std::span<const label_id> labels, buffer<double>& sums) const {
  total_by_name(*this, labels, sums);
}

void all_ranks::exact_total_of_labels(std::span<const label_id> labels,
                                      buffer<std::uint64_t>& sums) const {
  total_by_name(*this, labels, sums);
}

buffer<vertex_id> all_ranks::share_changed(raw_array values,
                                           std::span<const vertex_id> changed) const {
  raw_messages<vertex_id> out(all(), values.item_bytes());
  for (const vertex_id v : changed) {
    if (v < part_->own_count()) {
      for (const address copy : part_->copies_of(v)) {
        out.post(copy.rank, copy.place, values[v]);
      }
    }
  }
  buffer<vertex_id> ghosts;
  out.deliver([&](vertex_id ghost, std::span<const std::byte> value) {
    std::ranges::copy(value, values[ghost].begin());
    ghosts.push_back(ghost);
  });
  return ghosts;
}

void all_ranks::add_up_ghosts(buffer<double>& values) const {
  messages<placed<double>> out(all().size());
  for (std::size_t ghost = part_->own_count(); ghost < part_->known_count(); ++ghost) {
    part_->post_to_original(out, ghost, values[ghost]);
  }
  part_->deliver(out, [&](vertex_id v, double value) { values[v] += value; });
  part_->share(values);
}

double all_ranks::modularity(const vote_graph& graph, std::span<const label_id> labels,
                             const team& threads) const {
  buffer<global_id> communities = threads.map<global_id>(graph.vertex_count(), [&](std::size_t v) {
    return labels[v] == no_label ? ~global_id{0} : names_(labels[v]);
  });
  return modularity_of_part(*part_, std::move(communities), 1, threads);
}

class_table all_ranks::classes(const run_state& run) const {
  const buffer<std::int64_t> known =
      run.threads.map<std::int64_t>(run.labels.size(), [&](std::size_t v) {
        return run.labels[v] == no_label ? nameless
                                         : static_cast<std::int64_t>(names_(run.labels[v]));
      });
  const buffer<std::int64_t> values =
      distinct(all().gather(distinct_labels(std::span(known).first(part_->own_count()))));
  class_table table{.labels = {}, .of = ranks_among(values, known, run.threads)};
  for (const std::int64_t value : values) {
    table.labels.push_back(names_.add(static_cast<global_id>(value)));
  }
  return table;
}

buffer<std::uint8_t> all_ranks::label_unreached(run_state& run,
                                                std::span<const label_id> groups) const {
  if (!has_initial_labels(run) ||
      !all().any(std::ranges::find(run.labels, no_label) != run.labels.end())) {
    return {};
  }
  buffer<std::uint8_t> reached(run.labels.size(), 0);
  for (vertex_id v = 0; v < reached.size(); ++v) {
    reached[v] = run.labels[v] != no_label ? 1 : 0;
    if (run.labels[v] == no_label) {
      run.labels[v] = groups.empty() ? v : groups[v];
    }
  }
  reached.resize(part_->own_count());
  return reached;
}

std::uint64_t all_ranks::own_key(std::uint64_t round_key) const {
  return mix(round_key, (2 * order_subject) + all().self());
}

buffer<state_change> all_ranks::exchange(std::span<const state_change> changes,
                                         bool with_extra) const {
  return with_extra ? exchange_as<3>(*this, changes) : exchange_as<2>(*this, changes);
}

buffer<vertex_id> all_ranks::notify_owners(std::span<const vertex_id> ghosts) const {
  messages<vertex_id> out(all().size());
  for (const vertex_id ghost : ghosts) {
    const address original = part_->original_of(ghost);
    out[original.rank].push_back(original.place);
  }
  buffer<vertex_id> named;
  for_each_item(all().exchange(out), [&](vertex_id v, std::size_t) { named.push_back(v); });
  return named;
}

}  // namespace labelprop::detail
