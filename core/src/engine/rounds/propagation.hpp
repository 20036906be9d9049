#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "engine/rounds/active_set.hpp"
#include "engine/rounds/rule.hpp"

namespace labelprop::detail {

/// `view(u)` is the state of `u` as the visited vertex sees it.
template <class View, class State>
concept state_view = requires(const View& view, vertex_id u) {
  { view(u) } -> std::convertible_to<State>;
};

/// One propagation under way: the state of each vertex, and the visit that all schedules share.
///
/// Invariant between rounds: a visit to a vertex that is not active would change nothing.
template <update_rule Rule>
struct propagation {
  using state_type = typename Rule::state_type;

  /// What one thread has to itself.
  struct alignas(2 * cache_line) worker {
    typename Rule::scratch scratch;
    buffer<state_type> voter_states;
    round_counts counts;
  };

  const vote_graph* graph;
  Rule rule;
  team threads;
  std::span<state_type> states;  ///< Those of the vertices, and of any ghosts.
  std::span<const std::uint8_t> fixed;
  instruction_set instructions = instruction_set::portable;
  active_set active{graph->vertex_count(), threads};
  buffer<std::uint8_t> disturbed = {};  ///< A byte each, which threads can set without a lock.
  /// A list of the active vertices, while they are so few that a list pays.
  std::optional<buffer<vertex_id>> few = {};
  /// If false, visits wake nobody and all vertices stay active, which is cheaper while most change.
  bool tracking = true;
  std::uint64_t last_updates = 0;  ///< The changes of the last round, or a guess for the first.
  round_context round = {};
  std::vector<worker> workers = std::vector<worker>(threads.size());

  [[nodiscard]] std::size_t size() const { return graph->vertex_count(); }
  [[nodiscard]] bool is_fixed(vertex_id v) const { return !fixed.empty() && fixed[v] != 0; }

  /// The vertices of a block that are active and not fixed.
  [[nodiscard]] std::uint8_t movable(std::size_t block) const {
    unsigned mask = active.block(block);
    for (unsigned rest = fixed.empty() ? 0 : mask; rest != 0; rest &= rest - 1) {
      const vertex_id v = active_set::first_of(block, rest);
      mask ^= fixed[v] != 0 ? active_set::bit(v) : 0U;
    }
    return static_cast<std::uint8_t>(mask);
  }

  /// The view in which every change shows at once.
  [[nodiscard]] auto current() const {
    return [all = states.data()](vertex_id u) { return all[u]; };
  }

  [[gnu::always_inline]] void prefetch_voters(vertex_id v) const {
    if constexpr (keeps_sums<Rule>) {
      rule.expect(v, states[v]);
    }
    const std::span<const vertex_id> row = graph->voters().row(v);
    for (const vertex_id u : row.first(std::min<std::size_t>(row.size(), 64))) {
      prefetch(&states[u]);
    }
  }

  /// Chooses the cheapest way to know who needs a visit in the coming round. It depends on the
  /// graph and the labels alone, never on the number of threads.
  void choose_bookkeeping() {
    const std::size_t n = size();
    // One thread works through the list, so on a large graph it must stay a vanishing share.
    const std::size_t list_limit = std::min(512 + static_cast<std::size_t>(std::sqrt(n)), n / 32);
    tracking = last_updates < n / 2;
    if (!tracking) {
      wake_all();
    } else if (few && few->size() > list_limit) {
      few.reset();
    } else if (!few && active.count(threads) <= list_limit) {
      few = active.list(threads);
    }
  }

  void wake_all() {
    active.fill(threads);
    few.reset();
  }

  /// Once many have changed, finding out who may sleep would cost more than it saves.
  [[nodiscard]] bool disturbs_most(const active_set& changed) const {
    const auto n = static_cast<double>(size());
    const auto arcs = static_cast<double>(graph->voters().targets.size());
    const auto changes = static_cast<double>(changed.count(threads));
    return changes > n / 3 || (changes > n / 8 && changes * arcs > 4 * n * n);
  }

  /// Wakes the listeners of the changed vertices, for a schedule whose visits wake nobody.
  void wake_listeners(const active_set& changed) {
    if (disturbs_most(changed)) {
      wake_all();
    } else {
      wake_disturbed(changed);
    }
  }

  /// Wakes each listener that must look again. A ghost stays marked in `disturbed`.
  void wake_disturbed(const active_set& changed) {
    const rows& listeners = graph->listeners();
    disturbed.resize(states.size() + (2 * cache_line * (workers.size() + 1)), 0);
    changed.for_lists(threads, listeners.grain(),
                      [&](std::span<const vertex_id> list, std::size_t thread) {
                        const std::size_t nobody = states.size() + (2 * cache_line * (thread + 1));
                        for (std::size_t i = 0; i < list.size(); ++i) {
                          if (i + 8 < list.size()) {
                            prefetch(&listeners.offsets[list[i + 8]]);
                            prefetch(&states[list[i + 8]]);
                            prefetch(listeners.row(list[i + 4]).data());
                          }
                          mark_disturbed(list[i], nobody);
                        }
                      });
    active.add_marked(disturbed, threads);
  }

  /// A function that says whether the listener at a place in the row of `v` must look again, now
  /// that `v` has this state.
  [[nodiscard, gnu::always_inline]] auto disturbance_by(vertex_id v, state_type changed) const {
    if constexpr (penalized_rule<Rule>) {
      return rule.disturbance_by(v, changed, round);
    } else {
      return [this, changed](std::size_t /*place*/, vertex_id /*listener*/, state_type its) {
        return rule.disturbs(changed, its);
      };
    }
  }

  /// Four at a time and without a branch, since the end of a short row is hard to predict. A
  /// listener that may sleep marks the byte `nobody` instead.
  void mark_disturbed(vertex_id v, std::size_t nobody) {
    const std::span<const vertex_id> row = graph->listeners().row(v);
    const auto disturbs = disturbance_by(v, states[v]);
    std::uint8_t* const marks = disturbed.data();
    const state_type* const all = states.data();
    for (std::size_t first = 0; first < row.size(); first += 4) {
#pragma GCC unroll 4
      for (std::size_t i = 0; i < 4; ++i) {
        const std::size_t place = std::min(first + i, row.size() - 1);
        const vertex_id u = row[place];
        const std::size_t stays = std::size_t{disturbs(place, u, all[u])} - 1;
        shared_word(marks[u ^ ((u ^ nobody) & stays)]).store(1);
      }
    }
  }

  template <state_view<state_type> View>
  decision<state_type> decide(vertex_id v, View view, worker& self,
                              const round_context& when) const {
    if (is_fixed(v)) {
      return {.state = view(v)};
    }
    const std::span<const vertex_id> row = graph->voters().row(v);
    if (self.voter_states.size() < row.size()) {
      self.voter_states.resize(2 * row.size());
    }
    // No branch depends on a label here, so the cache misses overlap.
    std::transform(row.data(), row.data() + row.size(), self.voter_states.begin(), view);
    return rule.decide({.vertex = v,
                        .own = view(v),
                        .labels = {self.voter_states.data(), row.size()},
                        .first_arc = graph->voters().offsets[v]},
                       self.scratch, when);
  }

  /// Counts the decision of `v`, and calls `wake` for each vertex that needs a visit because of it.
  template <state_view<state_type> View, std::invocable<vertex_id> Wake>
  void announce(vertex_id v, decision<state_type> next, View view, worker& self, Wake wake) const {
    const state_type before = view(v);
    self.counts.add(label_of(before), label_of(next.state), next.unsettled);
    if (!tracking) {
      return;
    }
    if (next.unsettled) {
      wake(v);
    }
    if (next.state != before) {
      const std::span<const vertex_id> row = graph->listeners().row(v);
      const auto disturbs = disturbance_by(v, next.state);
      for (std::size_t place = 0; place < row.size(); ++place) {
        if (disturbs(place, row[place], view(row[place]))) {
          wake(row[place]);
        }
      }
    }
  }

  /// Threads may store the states of different vertices at once.
  void store(vertex_id v, state_type next) {
    if constexpr (keeps_sums<Rule>) {
      if (next != states[v]) {
        rule.moved(v, states[v], next);
      }
    }
    states[v] = next;
  }

  /// Carries out a decision on the calling thread, so that the change shows at once.
  template <std::invocable<vertex_id> Wake>
  void update(vertex_id v, decision<state_type> next, Wake wake) {
    announce(v, next, current(), workers[0], wake);
    store(v, next.state);
  }

  round_counts take_counts() {
    round_counts total;
    for (worker& each : workers) {
      total += std::exchange(each.counts, {});
    }
    return total;
  }

  /// Whether no vertex would change if it kept its label on a tie. The search ends at the first
  /// that would, so it costs next to nothing until the last rounds.
  [[nodiscard]] bool settled() {
    const round_context keeping{.age = round_context::mature};
    const auto would_change = [&](vertex_id v, worker& self) {
      return label_of(decide(v, current(), self, keeping).state) != label_of(states[v]);
    };
    if (few) {
      return std::ranges::none_of(*few, [&](vertex_id v) { return would_change(v, workers[0]); });
    }
    std::atomic<bool> found = false;
    threads.for_ranges(
        active.block_count(), graph->voters().grain().over_bundles(active_set::block_size),
        [&](std::size_t first, std::size_t last, std::size_t thread) {
          const auto test = [&](vertex_id v) { return would_change(v, workers[thread]); };
          if (!found && active.any_of(first, last, test)) {
            found = true;
          }
        });
    return !found;
  }
};

}  // namespace labelprop::detail
