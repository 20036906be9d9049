#pragma once

#include <labelprop/engine/rounds/numbering.hpp>
#include <labelprop/tracking/changes.hpp>

#include <map>

namespace labelprop::detail {

/// Who is in which community, and what became of each community during a batch.
///
/// A label is a place in a table, and is used again. The id that the caller sees is not: at the end
/// of a batch it follows the members. A community keeps an id if it has most of the old members
/// that are left, and these are the largest part of it.
///
/// A vertex that is alone has an id too, but the events see it as one that is not there.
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
             buffer<std::uint8_t> fixed, std::int64_t last_id) {
    last_id_ = last_id;
    fixed_ = std::move(fixed);
    for (vertex_id v = 0; v < labels.size(); ++v) {
      groups_.resize(std::max<std::size_t>(groups_.size(), labels[v] + 1));
      groups_[labels[v]].id = ids[v];
      last_id_ = std::max(last_id_, ids[v]);
      groups_[labels[v]].fixed_members += is_fixed(v) ? 1U : 0U;
      place(v, labels[v]);
    }
  }

  /// A label without members. It must get one in this batch.
  label_id fresh_label() {
    if (free_.empty()) {
      free_.push_back(static_cast<label_id>(groups_.size()));
      groups_.emplace_back();
    }
    const label_id label = free_.back();
    free_.pop_back();
    return label;
  }

  /// A vertex that is removed moves to `no_label`. A fixed one may not move otherwise.
  void move(vertex_id v, label_id to) {
    origins_.insert({v, label(v)});
    for (const label_id each : {label(v), to}) {
      if (each != no_label) {
        touched_.try_emplace(each, fate{.id = id(each), .size_before = reported_size(each)});
      }
    }
    if (is_fixed(v)) {
      fixed_[v] = 0;
      --groups_[label(v)].fixed_members;
    }
    place(v, to);
  }

  /// Settles the ids, and returns what happened.
  std::vector<event> close_batch() {
    count_flows();
    for (auto& [label, its] : touched_) {
      const bool inherits =
          its.source.label != no_label && touched_.at(its.source.label).successor.label == label;
      its.born = !inherits && reported_size(label) > 0;
      if (inherits) {
        groups_[label].id = touched_.at(its.source.label).id;
      } else if (members(label).empty()) {
        groups_[label].id = unnamed;
      } else if (its.size_before > 0 || its.id == unnamed) {
        groups_[label].id = ++last_id_;
      }
    }
    std::vector<event> events = list_events();
    for (const auto& [label, its] : touched_) {
      if (members(label).empty()) {
        groups_[label] = {};
        free_.push_back(label);
      }
    }
    origins_.clear();
    touched_.clear();
    return events;
  }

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

  void place(vertex_id v, label_id to) {
    labels_.resize(std::max<std::size_t>(labels_.size(), v + 1), no_label);
    places_.resize(labels_.size(), 0);
    if (labels_[v] != no_label) {
      buffer<vertex_id>& old = groups_[labels_[v]].members;
      places_[old.back()] = places_[v];
      old[places_[v]] = old.back();
      old.pop_back();
    }
    labels_[v] = to;
    if (to != no_label) {
      places_[v] = static_cast<std::uint32_t>(members(to).size());
      groups_[to].members.push_back(v);
    }
  }

  void count_flows() {
    counts flows;  // By the `pair_key` of the old label and the new.
    for (const auto& [label, its] : touched_) {
      flows[pair_key(label, label)] = its.size_before;
    }
    for (const auto& [v, before] : origins_) {
      const auto origin = static_cast<label_id>(before);
      if (origin != no_label && touched_.at(origin).size_before > 0) {
        --flows[pair_key(origin, origin)];
        ++flows[pair_key(origin, label(static_cast<vertex_id>(v)))];
      }
    }
    const auto offer = [](flow& best, flow next, bool wins_ties) {
      best = next.vertices > best.vertices || (wins_ties && next.vertices == best.vertices) ? next
                                                                                            : best;
    };
    for (const auto& [key, vertices] : flows) {
      const std::pair ends = pair_of(key);
      if (ends.second != no_label && vertices > 0 && reported_size(ends.second) > 0) {
        offer(touched_.at(ends.first).successor, {ends.second, vertices},
              ends.first == ends.second);
        offer(touched_.at(ends.second).source, {ends.first, vertices}, ends.first == ends.second);
      }
    }
    for (auto& [label, its] : touched_) {
      if (is_pinned(label)) {
        its.successor.label = its.source.label = label;
      }
    }
  }

  [[nodiscard]] std::vector<event> list_events() const {
    counts before;  // The size of each id.
    counts after;
    for (const auto& [label, its] : touched_) {
      before[its.id] = its.size_before;
      after[id(label)] = reported_size(label);
    }
    std::map<std::pair<std::int64_t, event_kind>, std::vector<std::int64_t>> happened;
    for (const auto& [label, its] : touched_) {
      if (its.born && 2 * its.source.vertices >= members(label).size()) {
        happened[{touched_.at(its.source.label).id, event_kind::division}].push_back(id(label));
      } else if (its.born) {
        happened[{id(label), event_kind::birth}];
      }
      if (its.size_before > 0 && after[its.id] == 0) {
        if (2 * its.successor.vertices > its.size_before) {
          happened[{id(its.successor.label), event_kind::union_of}].push_back(its.id);
        } else {
          happened[{its.id, event_kind::death}];
        }
      }
    }
    for (const auto& [name, size] : after) {
      const bool told = happened.contains({name, event_kind::union_of}) ||
                        happened.contains({name, event_kind::division});
      if (name != unnamed && !told && size > 0 && before[name] > 0 && size != before[name]) {
        happened[{name, size > before[name] ? event_kind::growth : event_kind::shrinkage}];
      }
    }
    std::vector<event> events;
    for (auto& [what, others] : happened) {
      std::sort(others.begin(), others.end());
      events.push_back(
          {what.second, what.first, before[what.first], after[what.first], std::move(others)});
    }
    return events;
  }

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
