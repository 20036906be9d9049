// The visit to one vertex under the plurality rule, if that `is_plain`.
#pragma once

#include <labelprop/engine/kernels/avx2_row.hpp>
#include <labelprop/engine/rounds/propagation.hpp>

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
    const lane_choice<octet> made = !weighted && row.degree <= 8
                                        ? count_votes(row.heard_from(0), self)
                                        : decide_long(row, self);
    return {.label = made.label, .tied = (unsigned{made.tied} & ~self.keeps[0]) != 0};
  }

 private:
  static constexpr bool weighted = std::same_as<typename Rule::amount, double>;

  [[nodiscard]] LABELPROP_KERNEL_PART lane_choice<octet> decide_long(
      const row_view& row, const voter<octet>& self) const {
    const std::size_t degree = row.degree;
    const label_id* const heard = row.heard_into(self_->voter_states);
    if (standing_in(self.own[0], heard, row) != standing::open) {
      return {.label = self.own, .tied = false};
    }
    // In a large vote it pays to try a likely winner first.
    if (degree > 24) {
      const label_id likely = heard[heard[0] == heard[degree - 1] ? 0 : degree / 2];
      if (standing_in(likely, heard, row) == standing::majority) {
        return {.label = octet{} + likely, .tied = false};
      }
    }
    if (degree > (weighted ? max_weighed_pairs : max_counted_pairs)) {
      return by_table(heard, row.weights, degree, self);
    }
    return weighted ? weigh_votes(heard, row.weights, degree, self)
                    : count_votes(heard, degree, self);
  }

  LABELPROP_KERNEL_PART static standing standing_in(label_id label, const label_id* heard,
                                                    const row_view& row) {
    return weighted ? standing_of(label, heard, row.weights, row.degree)
                    : standing_of(label, heard, row.degree);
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
        store(list.votes + i, only_where(low_half(votes), load<reals>(weights + i)));
        store(list.votes + i + 4,
              only_where(low_half(swapped<4>(votes)), load<reals>(weights + i + 4)));
      } else {
        store(list.votes + i, votes & 1U);
      }
    }
    list.count = degree;
    list = box.merged(list, greatest(bounds)[0]);
    std::fill_n(list.votes + list.count, 8, 0);
    return draw_dominant(list.labels, list.votes, list.count, self);
  }

  const propagation<Rule>* state_;
  typename propagation<Rule>::worker* self_;
};

}  // namespace labelprop::detail::avx2
#endif
