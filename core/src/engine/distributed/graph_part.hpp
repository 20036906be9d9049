// One rank's share of a graph.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "engine/distributed/reduction.hpp"
#include "engine/rounds/scope.hpp"

namespace labelprop::detail {

/// Which rank a vertex belongs to.
struct ownership {
  /// The least id of each rank but the first. Without them, a hash scatters the ids.
  std::optional<std::vector<global_id>> starts = {};

  [[nodiscard]] std::size_t owner_of(global_id id, const ranks& all) const {
    return starts
               ? static_cast<std::size_t>(std::ranges::upper_bound(*starts, id) - starts->begin())
               : home_of(id, all);
  }
};

/// Where another rank keeps a vertex.
struct address {
  std::uint32_t rank;
  vertex_id place;
};

template <plain_data Value>
struct placed {
  vertex_id place;
  Value value;
};

/// The rank's own vertices come first, by ascending id, and have rows. Then come the ghosts: the
/// vertices of other ranks that these rows name.
struct graph_part {
  ranks* all = nullptr;
  ownership owners = {};
  id_table ids{};
  bool symmetric = true;
  rows voters = {};
  rows listeners = {};             ///< Empty if `symmetric`, and without weights.
  weight_range weights = {};       ///< The range over all ranks.
  buffer<double> leaving = {};     ///< As from `leaving_weights`, if it was built for that.
  buffer<address> originals = {};  ///< The address of each ghost's original.
  buffer<arc_id> first_copy = {};  ///< Offsets into `copy_list`, by own vertex.
  buffer<address> copy_list = {};

  [[nodiscard]] std::size_t own_count() const { return voters.vertex_count(); }
  [[nodiscard]] std::size_t known_count() const { return ids.size(); }
  [[nodiscard]] std::size_t owner_of(global_id id) const { return owners.owner_of(id, *all); }
  [[nodiscard]] const rows& listener_rows() const { return symmetric ? voters : listeners; }

  /// Where a known vertex is at home.
  [[nodiscard]] address original_of(std::size_t v) const {
    return v < own_count()
               ? address{static_cast<std::uint32_t>(all->self()), static_cast<vertex_id>(v)}
               : originals[v - own_count()];
  }

  /// The ghosts that an own vertex has on other ranks.
  [[nodiscard]] std::span<const address> copies_of(std::size_t v) const {
    return {copy_list.data() + first_copy[v], copy_list.data() + first_copy[v + 1]};
  }

  template <plain_data Value>
  void post_to_copies(messages<placed<Value>>& out, std::size_t v, Value value) const {
    for (const address copy : copies_of(v)) {
      out[copy.rank].push_back({copy.place, value});
    }
  }

  template <plain_data Value>
  void post_to_original(messages<placed<Value>>& out, std::size_t v, Value value) const {
    const address original = original_of(v);
    out[original.rank].push_back({original.place, value});
  }

  /// Calls `take(place, value)` for what the ranks have posted here.
  template <plain_data Value, std::invocable<vertex_id, Value> Take>
  void deliver(messages<placed<Value>>& out, Take take) const {
    for_each_item(all->exchange(out),
                  [&](const placed<Value>& item, std::size_t) { take(item.place, item.value); });
  }

  /// Copies the value of each own vertex to its ghosts.
  void copy_to_ghosts(raw_array values) const {
    raw_messages<vertex_id> out(*all, values.item_bytes());
    for (std::size_t v = 0; v < own_count(); ++v) {
      for (const address copy : copies_of(v)) {
        out.post(copy.rank, copy.place, values[v]);
      }
    }
    out.deliver([&](vertex_id ghost, std::span<const std::byte> value) {
      std::ranges::copy(value, values[ghost].begin());
    });
  }

  /// Extends the values of the own vertices by those of the ghosts.
  template <plain_data Value>
  void share(buffer<Value>& values) const {
    values.resize(known_count());
    copy_to_ghosts(raw_array(values));
  }
};

}  // namespace labelprop::detail
