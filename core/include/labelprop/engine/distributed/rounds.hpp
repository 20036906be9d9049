// The schedules of one machine, with the changed labels sent to the ghosts between their steps.
#pragma once

#include <labelprop/engine/distributed/vote_part.hpp>
#include <labelprop/engine/schedules/block_order.hpp>
#include <labelprop/engine/schedules/synchronous.hpp>

namespace labelprop::detail {

/// The places of vertices repeat from rank to rank, so their random choices need another source.
inline void draw_apart(round_context& round, const ranks& all) {
  round.key = mix(round.key, (2 * order_subject) + all.self());
}

/// Sends the states of these vertices to their ghosts, and stores those that arrive.
template <update_rule Rule>
void trade_changes(const vote_part& graph, propagation<Rule>& state,
                   std::span<const vertex_id> changed) {
  struct update {
    typename Rule::state_type state;  // In place of the label, the lower half of its name.
    std::uint32_t upper;

    [[nodiscard]] global_id name() const { return (global_id{upper} << 32U) | label_of(state); }
  };
  label_names& names = graph.names();
  std::vector<update> updates(changed.size());
  for (std::size_t i = 0; i < changed.size(); ++i) {  // Apart, so that the cache misses overlap.
    const global_id name = names(label_of(state.states[changed[i]]));
    updates[i] = {with_label(state.states[changed[i]], static_cast<label_id>(name)),
                  static_cast<std::uint32_t>(name >> 32U)};
  }
  messages<placed<update>> out(graph.all().size());
  for (std::size_t i = 0; i < changed.size(); ++i) {
    graph.part().post_to_copies(out, changed[i], updates[i]);
  }
  for (const buffer<placed<update>>& in : graph.all().exchange(out)) {
    for (std::size_t i = 0; i < in.size(); ++i) {
      if (constexpr std::size_t ahead = 16; i + ahead < in.size()) {
        names.expect(in[i + ahead].value.name());
      }
      const label_id label = names.add(in[i].value.name());
      if constexpr (keeps_sums<Rule>) {
        if (label >= state.rule.sums().volumes.size()) {
          state.rule.sums().grow(names.size());
        }
      }
      state.store(in[i].place, with_label(in[i].value.state, label));
    }
  }
}

/// Within a round a rank follows only the moves of its own vertices and its ghosts. This makes the
/// sums of their labels exact again.
template <keeps_sums Rule>
void settle_volumes(const vote_part& graph, const propagation<Rule>& state) {
  const label_names& names = graph.names();
  bool moved = false;
  for (std::size_t v = 0; v < state.states.size() && !moved; ++v) {
    moved = state.states[v] != v;
  }
  if (!graph.all().any(moved)) {
    return;
  }
  const auto settle = [&](buffer<std::uint64_t>& by_label, auto share_of) {
    pool<std::uint64_t, std::plus<>> sums(names.size());
    for (vertex_id v = 0; v < state.states.size(); ++v) {
      if (state.states[v] != no_label) {
        sums.offer(state.states[v], v < state.size() ? share_of(v) : 0);
      }
    }
    sums.settle(graph.all(), std::cref(names));
    state.threads.for_each(by_label.size(), [&](std::size_t label) {
      by_label[label] = sums.has(label) ? sums[label] : 0;
    });
  };
  auto& kept = state.rule.sums();
  kept.grow(names.size());
  settle(kept.volumes, [&](vertex_id v) { return state.rule.share_of(v); });
  kept.bound_volumes(state.threads);
  if (kept.has_guard) {
    settle(kept.outer, [&](vertex_id v) { return kept.guarded[v].outer; });
  }
}

/// Neighbors on two ranks choose blind to each other if their turns fall between the same two
/// trades. They seldom do so twice, so they do not swap labels for ever.
template <update_rule Rule>
class random_across {
 public:
  explicit random_across(const vote_part& graph) : graph_(&graph) {}

  void run_round(propagation<Rule>& state) {
    draw_apart(state.round, graph_->all());
    if constexpr (keeps_sums<Rule>) {
      settle_volumes(*graph_, state);
    }
    blocks_.begin_round(state);
    for (std::size_t step = 0; step < block_order<Rule>::steps; step += steps_per_trade) {
      blocks_.run_steps(state, step, steps_per_trade);
      if (graph_->all().size() > 1) {
        trade_changes(*graph_, state, blocks_.changed_in(step, steps_per_trade));
      }
    }
    wake_listeners(state);
  }

 private:
  static constexpr std::size_t steps_per_trade = 4;

  /// Ghosts have no rows. So the rank of a changed vertex finds who must look again, and says so.
  void wake_listeners(propagation<Rule>& state) const {
    if (graph_->all().any(state.disturbs_most(blocks_.changed()))) {
      state.wake_all();
      return;
    }
    state.wake_disturbed(blocks_.changed());
    messages<vertex_id> calls(graph_->all().size());
    for (std::size_t ghost = state.size(); ghost < state.states.size(); ++ghost) {
      if (std::exchange(state.disturbed[ghost], 0) != 0) {
        const address original = graph_->part().original_of(ghost);
        calls[original.rank].push_back(original.place);
      }
    }
    for_each_item(graph_->all().exchange(calls),
                  [&](vertex_id v, std::size_t) { state.active.add(v); });
  }

  const vote_part* graph_;
  block_order<Rule> blocks_;
};

/// One trade a round, so every vertex sees just what it would on one machine. None sleeps.
template <update_rule Rule>
class synchronous_across {
 public:
  synchronous_across(const vote_part& graph, synchronous<Rule> order)
      : graph_(&graph), order_(std::move(order)) {}

  void run_round(propagation<Rule>& state) {
    draw_apart(state.round, graph_->all());
    const std::vector before(state.states.data(), state.states.data() + state.size());
    state.last_updates = std::numeric_limits<std::uint64_t>::max();
    order_.run_round(state);
    std::vector<vertex_id> changed;
    for (vertex_id v = 0; v < before.size(); ++v) {
      if (state.states[v] != before[v]) {
        changed.push_back(v);
      }
    }
    trade_changes(*graph_, state, changed);
  }

 private:
  const vote_part* graph_;
  synchronous<Rule> order_;
};

}  // namespace labelprop::detail
