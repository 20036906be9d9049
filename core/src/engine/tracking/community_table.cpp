#include "engine/tracking/community_table.hpp"

#include <labelprop/tracking/changes.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "engine/rounds/numbering.hpp"

namespace labelprop::detail {

void community_table::begin(std::span<const label_id> labels, std::span<const std::int64_t> ids,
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

label_id community_table::fresh_label() {
  if (free_.empty()) {
    free_.push_back(static_cast<label_id>(groups_.size()));
    groups_.emplace_back();
  }
  const label_id label = free_.back();
  free_.pop_back();
  return label;
}

void community_table::move(vertex_id v, label_id to) {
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

std::vector<event> community_table::close_batch() {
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

void community_table::place(vertex_id v, label_id to) {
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

void community_table::count_flows() {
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
      offer(touched_.at(ends.first).successor, {ends.second, vertices}, ends.first == ends.second);
      offer(touched_.at(ends.second).source, {ends.first, vertices}, ends.first == ends.second);
    }
  }
  for (auto& [label, its] : touched_) {
    if (is_pinned(label)) {
      its.successor.label = its.source.label = label;
    }
  }
}

std::vector<event> community_table::list_events() const {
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
    std::ranges::sort(others);
    events.push_back(
        {what.second, what.first, before[what.first], after[what.first], std::move(others)});
  }
  return events;
}

}  // namespace labelprop::detail
