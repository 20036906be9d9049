// The visit to one vertex under the plurality rule, if that `is_plain`.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>

#include "engine/kernels/avx2_weights.hpp"
#include "engine/rounds/propagation.hpp"

#ifdef LABELPROP_KERNELS
namespace labelprop::detail::avx2 {

template <kernel_rule Rule>
class plurality_visit {
 public:
  plurality_visit(const propagation<Rule>& state, typename propagation<Rule>::worker& self)
      : state_(&state), self_(&self) {}

  [[nodiscard]] bool is_usable() const { return state_->rule.is_plain(); }

  /// Whether a vertex of up to 4 votes keeps its label on a tie.
  [[nodiscard]] bool keeps_own() const { return state_->rule.keeps_own(state_->round); }

  /// Whether the vertex just counts its votes, and a bit for each of a block that does.
  static bool only_counts(vertex_id /*v*/) { return !weighted; }
  static unsigned counting_lanes(vertex_id /*base*/) { return weighted ? 0 : 0xff; }

  /// A tie leaves the vertex unsettled only if it draws.
  [[nodiscard]] LABELPROP_KERNEL_PART lane_choice<octet> decide(const row_view& row,
                                                                const voter<octet>& self,
                                                                bool /*counts*/) const {
    lane_choice<octet> made;  // NOLINT(*-member-init)
    if constexpr (weighted) {
      made = weigh(row, self);
    } else {
      made = row.degree <= 8 ? count_votes(row.heard_from(0), self) : count_long(row, self);
    }
    return {.label = made.label, .tied = (unsigned{made.tied} & ~self.keeps[0]) != 0};
  }

 private:
  static constexpr bool weighted = std::same_as<typename Rule::amount, double>;
  /// Above this degree it pays to try a likely winner before all pairs or the table.
  static constexpr std::size_t long_row = 24;

  [[nodiscard]] LABELPROP_KERNEL_PART lane_choice<octet> count_long(
      const row_view& row, const voter<octet>& self) const {
    const std::size_t degree = row.degree;
    const label_id* const heard = row.heard_into(self_->voter_states);
    if (standing_of(self.own[0], heard, degree) != standing::open) {
      return {.label = self.own, .tied = false};
    }
    if (degree > long_row) {
      const label_id likely = heard[heard[0] == heard[degree - 1] ? 0 : degree / 2];
      if (standing_of(likely, heard, degree) == standing::majority) {
        return {.label = octet{} + likely, .tied = false};
      }
    }
    return degree > max_counted_pairs ? by_table(heard, nullptr, degree, self)
                                      : count_votes(heard, degree, self);
  }

  [[nodiscard]] LABELPROP_KERNEL_PART lane_choice<octet> weigh(const row_view& row,
                                                               const voter<octet>& self) const {
    LABELPROP_ASSERT(row.weights != nullptr);
    running_count count(row, self.own[0], self_->voter_states);
    if (row.degree > long_row && !count.is_decided()) {
      count.count_on();
    }
    if (count.is_decided()) {
      return {.label = octet{} + count.leader(), .tied = false};
    }
    const label_id* const heard = self_->voter_states.data();
    return row.degree > max_weighed_pairs ? by_table(heard, row.weights, row.degree, self)
                                          : weigh_votes(heard, row.weights, row.degree, self);
  }

  /// Some voter must have a label.
  [[nodiscard, gnu::noinline]] LABELPROP_KERNEL lane_choice<octet> by_table(
      const label_id* row_labels, [[maybe_unused]] const double* weights, std::size_t degree,
      const voter<octet>& self) const {
    using amount = typename Rule::amount;
    ballot_box<amount>& box = self_->scratch.box;
    ballots<amount> list = box.open(degree);
    octet bounds = {};
    for (std::size_t i = 0; i < degree; i += 8) {
      const auto heard = load<octet>(row_labels + i);
      const octet votes = ~equal(heard, octet{} + no_label);
      store(list.labels + i, heard & votes);
      bounds = greater(bounds, heard + 1);
      if constexpr (weighted) {
        const weight_octet cast = weight_octet::from(weights + i).where(votes);
        store(list.votes + i, cast.low);
        store(list.votes + i + 4, cast.high);
      } else {
        store(list.votes + i, votes & 1U);
      }
    }
    list.count = degree;
    box.merge(list, greatest(bounds)[0]);
    std::fill_n(list.votes + list.count, 8, 0);
    return draw_dominant(list.labels, list.votes, list.count, self);
  }

  const propagation<Rule>* state_;
  typename propagation<Rule>::worker* self_;
};

}  // namespace labelprop::detail::avx2
#endif
