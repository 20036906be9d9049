// Soft labels (Zhu and Ghahramani 2002), of which each vertex keeps only the best few.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>

#include "engine/rounds/run_state.hpp"

namespace labelprop::detail {

/// This much of a class's share of the seeds is subtracted from its score. It is below 1, so that
/// the greater sum wins among classes that have just their share.
inline constexpr float background_share = 0.95F;

/// A class whose score is this many times below the best is dropped, since it would decide nothing.
inline constexpr float hopeless_ratio = 8;

/// The best classes of a vertex, best first. It takes half a cache line, however many classes there
/// are.
struct class_scores {
  static constexpr std::size_t kept = 4;

  std::array<label_id, kept> classes;
  std::array<float, kept> scores;

  /// No scores. Each unused place has a spare class of its own, so that adding it up needs no
  /// branch.
  static constexpr class_scores none(std::size_t class_count) {
    const auto spare = static_cast<label_id>(class_count);
    return {{spare, spare + 1, spare + 2, spare + 3}, {}};
  }

  [[nodiscard]] label_id best() const { return scores[0] > 0 ? classes[0] : no_label; }
  [[nodiscard]] float total() const { return (scores[0] + scores[1]) + (scores[2] + scores[3]); }

  [[nodiscard]] float of(label_id wanted) const {
    float score = 0;
    for (std::size_t i = 0; i < kept; ++i) {
      score += classes[i] == wanted ? scores[i] : 0;
    }
    return score;
  }

  /// Keeps the greatest sums, in descending order.
  class_scores& operator+=(const class_scores& other) {
    for (std::size_t i = 0; i < kept && other.scores[i] > 0; ++i) {
      auto at = static_cast<std::size_t>(
          std::find(classes.begin(), classes.end() - 1, other.classes[i]) - classes.begin());
      scores[at] = classes[at] == other.classes[i] ? scores[at] + other.scores[i]
                                                   : std::max(scores[at], other.scores[i]);
      classes[at] = scores[at] == other.scores[i] ? other.classes[i] : classes[at];
      for (; at > 0 && scores[at] > scores[at - 1]; --at) {
        std::swap(scores[at], scores[at - 1]);
        std::swap(classes[at], classes[at - 1]);
      }
    }
    return *this;
  }
};

/// Adds up the scores that one vertex hears. It has a place for each class, which is twice as fast
/// as a tally.
class class_sums {
 public:
  /// `shares` has each class's share of the seeds.
  explicit class_sums(std::span<const float> shares)
      : shares_(shares), sums_(shares.size() + class_scores::kept, 0) {}

  /// Forgets the last vertex and adds anew. `voters(add)` calls `add(scores, factor)` at most
  /// `count` times.
  template <std::invocable<void (*)(const class_scores&, float)> Voters>
  void add_up(std::size_t count, Voters voters) {
    if (heard_.size() < class_scores::kept * count) {
      heard_.resize(2 * class_scores::kept * count);
      kept_.resize(heard_.size());
    }
    // Locals, which the compiler can keep in registers while the loop stores to the sums.
    double* const sums = sums_.data();
    label_id* next = heard_.data();
    double total = 0;
    voters([&](const class_scores& each, float factor) {
      std::memcpy(next, each.classes.data(), sizeof each.classes);
      for (std::size_t i = 0; i < class_scores::kept; ++i) {
        sums[each.classes[i]] += static_cast<double>(factor) * each.scores[i];
        next += each.scores[i] > 0 ? 1 : 0;
      }
      total += static_cast<double>(factor) * each.total();
    });
    heard_count_ = static_cast<std::size_t>(next - heard_.data());
    total_ = static_cast<float>(total);
  }

  /// The classes with the highest `sum - total * share of the seeds` (Calder et al. 2020). Without
  /// that, the class with the most seeds takes all of a well-mixed graph. `likely` is a guess at
  /// the best class, or `no_label`, and `key` breaks ties. The sums are forgotten.
  class_scores take_best(label_id likely, std::uint32_t key) {
    const float background = background_share * total_;

    const float least =
        likely == no_label
            ? 0
            : std::max(0.0F, static_cast<float>(sums_[likely]) - (background * shares_[likely])) /
                  hopeless_ratio;
    std::size_t count = 0;
    for (const label_id each : std::span(heard_).first(heard_count_)) {
      const auto sum = static_cast<float>(std::exchange(sums_[each], 0));
      kept_[count] = {each, sum};
      count += sum > least ? 1U : 0U;
    }
    count = total_ < least_total ? 0 : count;
    std::array<std::uint64_t, class_scores::kept> top{};
    const std::span<const class_sum> kept(kept_.data(), count);
    for (const auto [label, sum] : kept) {
      const float excess = sum - (background * shares_[label]);
      std::uint64_t entry = (std::uint64_t{ordered_bits(excess)} << 32U) | (label ^ key);
      for (std::uint64_t& place : top) {
        const std::uint64_t held = place;
        place = held > entry ? held : entry;
        entry ^= held ^ place;
      }
    }
    class_scores best = class_scores::none(shares_.size());
    for (std::size_t i = 0; i < std::min(top.size(), count); ++i) {
      best.classes[i] = static_cast<label_id>(top[i]) ^ key;
    }
    for (const auto [label, sum] : kept) {
      for (std::size_t i = 0; i < class_scores::kept; ++i) {
        best.scores[i] += best.classes[i] == label ? std::max(least_score, sum) : 0;
      }
    }
    return best;
  }

 private:
  struct class_sum {
    label_id label;
    float sum;
  };

  static constexpr float least_total = 1e-3F;   ///< A smaller total gives no class.
  static constexpr float least_score = 1e-20F;  ///< Subnormal numbers are slow.

  /// Ascends as the value does.
  static std::uint32_t ordered_bits(float value) {
    const auto bits = std::bit_cast<std::uint32_t>(value);
    return bits ^ (-(bits >> 31U) | (1U << 31U));
  }

  std::span<const float> shares_;
  buffer<double> sums_;     // Doubles, so that the order of the voters does not show in a float.
  buffer<label_id> heard_;  // With repeats.
  buffer<class_sum> kept_;
  std::size_t heard_count_ = 0;
  float total_ = 0;
};

}  // namespace labelprop::detail
