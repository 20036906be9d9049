#pragma once

#include <labelprop/tracking/changes.hpp>

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <tuple>
#include <vector>

#include "engine/rounds/run_state.hpp"

namespace labelprop::detail {

/// Which vertex is in which community, and what became of each community during a batch.
///
/// A label is a place in a table, and is used again. The id that the caller sees is not: at the end
/// of a batch it follows the members. A community keeps an id if it has most of the old members
/// that are left, and these are the largest part of it.
///
/// An isolated vertex has an id too, but events ignore it.
class community_table {
 public:
  [[nodiscard]] label_id label(vertex_id v) const {
    return v < labels_.size() ? labels_[v] : no_label;
  }
  [[nodiscard]] std::int64_t id(label_id label) const { return groups_[label].id; }
  [[nodiscard]] std::span<const vertex_id> members(label_id label) const {
    return groups_[label].members;
  }
  [[nodiscard]] std::size_t label_bound() const { return groups_.size(); }
  [[nodiscard]] std::size_t count() const { return groups_.size() - free_.size(); }

  [[nodiscard]] bool is_fixed(vertex_id v) const { return v < fixed_.size() && fixed_[v] != 0; }

  /// Whether a vertex is fixed to the label, which then keeps its id.
  [[nodiscard]] bool is_pinned(label_id label) const { return groups_[label].fixed_members > 0; }

  /// The communities to begin with: a label `0..k-1` and an id for each vertex. `fixed` may be
  /// empty. New ids are above these, and above `last_id`.
  void begin(std::span<const label_id> labels, std::span<const std::int64_t> ids,
             buffer<std::uint8_t> fixed, std::int64_t last_id);

  /// A label without members. It must get one in this batch.
  label_id fresh_label();

  /// A vertex that is removed moves to `no_label`. A fixed one may not move otherwise.
  void move(vertex_id v, label_id to);

  /// Settles the ids, and returns what happened.
  std::vector<event> close_batch();

  static auto saved_members(maybe_const<community_table> auto& it) {
    return std::tie(it.labels_, it.places_, it.fixed_, it.groups_, it.free_, it.last_id_);
  }

 private:
  static constexpr std::int64_t unnamed = -1;

  using counts = std::map<std::int64_t, std::size_t>;

  struct group {
    buffer<vertex_id> members = {};
    std::int64_t id = unnamed;
    std::size_t fixed_members = 0;

    static auto saved_members(maybe_const<group> auto& it) {
      return std::tie(it.members, it.id, it.fixed_members);
    }
  };

  struct flow {
    label_id label = no_label;
    std::size_t vertices = 0;
  };

  struct fate {
    std::int64_t id = unnamed;  // The id before the batch.
    std::size_t size_before = 0;
    flow successor = {};  // Where most of its old members are, of those that are left.
    flow source = {};     // Where most of its present members were, of those that are not new.
    bool born = false;
  };

  [[nodiscard]] std::size_t reported_size(label_id label) const {
    return members(label).size() > 1 || is_pinned(label) ? members(label).size() : 0;
  }

  void place(vertex_id v, label_id to);

  void count_flows();

  [[nodiscard]] std::vector<event> list_events() const;

  buffer<label_id> labels_;
  buffer<std::uint32_t> places_;  // The place of each vertex among its group's members.
  buffer<std::uint8_t> fixed_;
  std::vector<group> groups_;
  buffer<label_id> free_;
  std::int64_t last_id_ = -1;
  counts origins_;  // The old labels of the vertices that moved.
  std::map<label_id, fate> touched_;
};

}  // namespace labelprop::detail
