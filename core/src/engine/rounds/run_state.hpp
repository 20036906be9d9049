// What one call carries from its start to its result, whatever the variant.
#pragma once

#include <labelprop/options.hpp>

#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <vector>

#include "engine/support/instruction_set.hpp"
#include "engine/support/parallel.hpp"
#include "engine/support/random.hpp"

namespace labelprop::detail {

/// Labels are below the number of vertices.
using label_id = std::uint32_t;

inline constexpr label_id no_label = std::numeric_limits<label_id>::max();

/// The initial value of a community that has none, as when it split off from the one that kept it.
inline constexpr std::int64_t nameless = -1;

/// What rules and schedules know of the round that is under way.
struct round_context {
  /// An age past every early phase that a rule may have, such as that of drawing ties.
  static constexpr std::int64_t mature = std::numeric_limits<std::int64_t>::max() / 2;

  std::uint64_t key = 0;  ///< The source of this round's random choices.
  std::int64_t age = 0;   ///< Earlier rounds of this propagation that counted toward the limit.
};

/// `mix(key, v)` is for the choices of vertex `v`, and `mix(key, order_subject)` for the schedule.
inline constexpr std::uint64_t order_subject = std::uint64_t{1} << 32U;

struct round_counts {
  std::uint64_t updates = 0;
  std::uint64_t newly_labeled = 0;  ///< Updates of vertices that had no label.
  std::uint64_t undecided = 0;      ///< Vertices that kept their label only by chance.

  [[nodiscard]] double moving() const { return static_cast<double>(updates + undecided); }

  /// Counts one visit.
  void add(label_id before, label_id after, bool unsettled) {
    const auto changed = static_cast<std::uint64_t>(before != after);
    updates += changed;
    newly_labeled += changed & static_cast<std::uint64_t>(before == no_label);
    undecided += (changed ^ 1U) & static_cast<std::uint64_t>(unsettled);
  }

  round_counts& operator+=(const round_counts& other) {
    updates += other.updates;
    newly_labeled += other.newly_labeled;
    undecided += other.undecided;
    return *this;
  }
};

struct shared_graph;  // In multilevel/finest.hpp.

struct run_state {
  options settings;
  team threads;
  std::function<bool(const round_info&)> observer;

  buffer<label_id> labels = {};
  buffer<std::uint8_t> fixed = {};  ///< Empty if no vertex is fixed.
  /// Label `i` stands for the caller's `initial_values[i]`. Higher labels are of communities that
  /// no initial label reached.
  buffer<std::int64_t> initial_values = {};
  std::int64_t greatest_value = nameless;   ///< The greatest initial label, even if it died out.
  std::span<const double> preference = {};  ///< Empty once it is folded into the votes.
  std::span<const double> vertex_weights = {};  ///< As in `inputs`, like the next.
  std::span<const double> vertex_in_weights = {};
  /// If not null, `stages` gets the labels at the stages of a relaxing attenuation.
  std::vector<buffer<label_id>>* stages = nullptr;
  buffer<double> confidence = {};    ///< Empty unless the caller wants it.
  bool confidence_is_final = false;  ///< Else the share of each vertex's votes is still to come.
  instruction_set instructions = best_instruction_set();
  const search_tuning* tuning = &default_tuning();
  shared_graph* shared = nullptr;  ///< Null unless other runs are on the same graph.

  summary result = {};
  std::int64_t counted_rounds = 0;  ///< Rounds that count toward `max_rounds`.

  /// False once the run has been canceled or has reached the round limit.
  [[nodiscard]] bool going() const { return result.stop_reason == stop_reason::converged; }

  /// Calls the observer, who may cancel.
  void report(const round_info& news) {
    if (observer && !observer(news)) {
      result.stop_reason = stop_reason::canceled;
    }
  }

  /// Ends the run if it has reached the round limit.
  [[nodiscard]] bool may_begin_round() {
    if (going() && counted_rounds >= settings.max_rounds) {
      result.stop_reason = stop_reason::round_limit;
    }
    return going();
  }

  /// For a search that chooses the number of its trials itself. The round limit holds for each.
  /// Returns `going()`.
  [[nodiscard]] bool begin_trial() {
    counted_rounds = 0;
    return going();
  }

  /// Takes the counts of the whole graph.
  void end_round(const round_counts& counts) {
    counted_rounds += counts.newly_labeled > 0 ? 0 : 1;
    result.updates += counts.updates;
    report({.round = ++result.rounds, .updates = counts.updates});
  }

  /// The source of the next random choices that are not those of a round.
  [[nodiscard]] std::uint64_t key_between_rounds() const {
    return mix(mix(1, settings.seed), static_cast<std::uint64_t>(result.rounds));
  }

  /// A run for a trial or a search on the side, whose rounds this one neither counts nor reports.
  /// Its random choices depend on the `subject`.
  [[nodiscard]] run_state side_run(std::uint64_t subject, const team& its_threads) const {
    return {
        .settings = {.seed = mix(key_between_rounds(), subject), .max_rounds = settings.max_rounds},
        .threads = its_threads,
        .observer = {},
        .instructions = instructions,
        .tuning = tuning};
  }
};

}  // namespace labelprop::detail
