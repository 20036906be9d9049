// Sums and minima by a global key. Each key has a home rank, so no rank sees all keys.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/distributed/id_table.hpp"
#include "engine/distributed/messages.hpp"
#include "engine/support/random.hpp"

namespace labelprop::detail {

inline std::size_t home_of(global_id key, const ranks& all) {
  return below(mix(0, key), all.size());
}

template <plain_data Value>
struct keyed {
  global_id key;
  Value value;
};

/// Sends each entry to the rank `where(key)`, whose `answer` gets all that arrived there and
/// changes their values. These then replace the entries' own.
template <plain_data Value, std::invocable<global_id> Where,
          std::invocable<messages<keyed<Value>>&> Answer>
void query(ranks& all, std::span<keyed<Value>> entries, Where where, Answer answer) {
  messages<keyed<Value>> questions(all.size());
  for (const keyed<Value>& entry : entries) {
    questions[where(entry.key)].push_back(entry);
  }
  questions = all.exchange(questions);
  answer(questions);
  messages<Value> answers(all.size());
  for_each_item(questions, [&](const keyed<Value>& entry, std::size_t sender) {
    answers[sender].push_back(entry.value);
  });
  answers = all.exchange(answers);
  std::vector<std::size_t> taken(all.size());
  for (keyed<Value>& entry : entries) {
    const std::size_t source = where(entry.key);
    entry.value = answers[source][taken[source]++];
  }
}

struct lesser {
  std::uint64_t operator()(std::uint64_t a, std::uint64_t b) const { return std::min(a, b); }
};

/// Combines the values that the ranks offer for each key. Here a key goes by its place, such as a
/// label, whose global id `key_of` gives.
template <plain_data Value, std::regular_invocable<Value, Value> Combine>
class keyed_reduction {
 public:
  explicit keyed_reduction(std::size_t places) : entry_of_(places, id_table::absent) {}

  void offer(std::size_t place, Value value) {
    vertex_id& entry = entry_of_[place];
    if (entry == id_table::absent) {
      entry = static_cast<vertex_id>(entries_.size());
      entries_.push_back({.key = place, .value = value});
    } else {
      entries_[entry].value = Combine()(entries_[entry].value, value);
    }
  }

  /// `others` are further offers, by global id, whose outcome this rank does not need.
  template <std::invocable<std::size_t> KeyOf>
  void reduce(ranks& all, KeyOf key_of, std::span<const keyed<Value>> others = {}) {
    for (keyed<Value>& entry : entries_) {
      entry.key = key_of(entry.key);
    }
    entries_.insert(entries_.end(), others.begin(), others.end());
    query(all, std::span(entries_), [&](global_id key) { return home_of(key, all); }, combine);
  }

  [[nodiscard]] bool has(std::size_t place) const { return entry_of_[place] != id_table::absent; }

  /// The combined value. Requires that this rank has made an offer for the place.
  Value operator[](std::size_t place) const { return entries_[entry_of_[place]].value; }

 private:
  static void combine(messages<keyed<Value>>& offers) {
    id_table keys;
    buffer<Value> outcomes;
    for (buffer<keyed<Value>>& some : offers) {
      for (keyed<Value>& offer : some) {
        offer.key = keys.add(offer.key);
        if (offer.key == outcomes.size()) {
          outcomes.push_back(offer.value);
        } else {
          outcomes[offer.key] = Combine()(outcomes[offer.key], offer.value);
        }
      }
    }
    for (buffer<keyed<Value>>& some : offers) {
      for (keyed<Value>& offer : some) {
        offer.value = outcomes[offer.key];
      }
    }
  }

  buffer<vertex_id> entry_of_;
  buffer<keyed<Value>> entries_;
};

using keyed_minimum = keyed_reduction<std::uint64_t, lesser>;

}  // namespace labelprop::detail
