// The visit to one vertex under a penalized rule. It gives what the rule's own `decide` gives.
#pragma once

#include <cstddef>
#include <cstdint>

#include "engine/kernels/avx2_ballots.hpp"
#include "engine/kernels/avx2_row.hpp"
#include "engine/rounds/propagation.hpp"

#ifdef LABELPROP_KERNELS
namespace labelprop::detail::avx2 {

/// It has the members of a `plurality_visit`.
template <kernel_rule Rule>
class penalized_visit {
 public:
  penalized_visit(const propagation<Rule>& state, typename propagation<Rule>::worker& self)
      : state_(&state), self_(&self), is_plain_(state.rule.is_plain(state.round)) {}

  [[nodiscard]] bool is_usable() const { return !state_->rule.sums_exactly(); }

  [[nodiscard]] bool keeps_own() const { return !state_->rule.redraws(1, 4, 1, state_->round); }

  /// Whether no label has a penalty for the vertex. The bound on all weights answers that without
  /// reading any.
  [[nodiscard]] LABELPROP_KERNEL_PART bool only_counts(vertex_id v) const {
    return is_plain_ && has_no_penalty(v, state_->rule.weight_bound());
  }

  [[nodiscard]] LABELPROP_KERNEL_PART unsigned counting_lanes(vertex_id base) const {
    if (!is_plain_) {
      return 0;
    }
    const Rule& rule = state_->rule;
    const double relative_penalty = rule.relative_penalty(rule.weight_bound());
    const double* const bounds = rule.vertex_bounds() + base;
    return bits_of(as<wide_quartet>(load<reals>(bounds) * relative_penalty < 1)) |
           (bits_of(as<wide_quartet>(load<reals>(bounds + 4) * relative_penalty < 1)) << 4U);
  }

  /// Counting votes is quicker than summing points. It gives the same if neither the vertex's label
  /// nor the winner has a penalty.
  [[nodiscard]] LABELPROP_KERNEL_PART lane_choice<octet> decide(const row_view& row,
                                                                const voter<octet>& self,
                                                                bool counts) const {
    const vertex_id v = row.vertex;
    const label_id own = self.own[0];

    if (is_plain_ && row.degree <= max_counted_pairs &&
        (counts || has_no_penalty(v, state_->rule.label_weight(own)))) {
      const label_id* const heard = row.heard_into(self_->voter_states);
      const auto [its, all] = votes_for(own, heard, row.degree);
      if (its == all || is_majority(its, all)) {
        return {.label = self.own, .tied = false};
      }
      const bool draws = state_->rule.redraws(its, all, 1, state_->round);
      const voter<octet> now{
          .own = self.own, .key = self.key, .keeps = octet{} + (draws ? 0U : ~0U)};
      const lane_choice<octet> made = row.degree <= 8 ? count_votes(load<octet>(heard), now)
                                                      : count_votes(heard, row.degree, now);
      if (counts || has_no_penalty(v, state_->rule.label_weight(made.label[0]))) {
        return {.label = made.label, .tied = made.tied && draws};
      }
    }
    const decision<label_id> made =
        row.degree == 0
            ? decision<label_id>{own}
            : weigh(row.vertex, row.degree, row.voters, row.weights, row.fresh, own, self.key[0]);
    return {.label = octet{} + made.state, .tied = made.unsettled};
  }

 private:
  [[nodiscard]] LABELPROP_KERNEL_PART bool has_no_penalty(vertex_id v, fraction weight) const {
    return state_->rule.vertex_bounds()[v] * state_->rule.relative_penalty(weight) < 1;
  }

  /// Reads the row once, and lists the votes for other labels. The members of the `row_view` are
  /// passed one by one, so that they stay in registers.
  [[nodiscard, gnu::noinline]] LABELPROP_KERNEL decision<label_id> weigh(
      vertex_id v, std::size_t degree, const vertex_id* voters, const double* weights, octet fresh,
      label_id own, std::uint32_t key) const {
    const row_view row{v, degree, voters, weights, state_->states.data(), fresh};
    const Rule& rule = state_->rule;
    const point_scale scale = rule.scale_of(v);
    const octet one_vote = octet{} + (weights == nullptr ? scale.of(1) : 0);
    ballot_list list = self_->scratch.box.open(degree);
    octet own_votes = {};
    octet other_votes = {};
    for (std::size_t i = 0; i < degree; i += 8) {
      row.request_after(i, state_->states.size());
      const octet heard = row.heard_from(i);
      const octet cast = weights == nullptr ? one_vote : points_of(weights + i, scale);
      const octet is_own = equal(heard, octet{} + own);
      const octet is_other = ~(is_own | equal(heard, octet{} + no_label));
      own_votes += cast & is_own;
      other_votes += cast & is_other;
      append(list, heard, cast, bits_of(is_other));
    }
    const divided_votes divided{.own = static_cast<points>(sum_of(own_votes)),
                                .others = static_cast<points>(sum_of(other_votes))};
    const chooser self{v, own, key, degree, scale};
    if (rule.surely_stays(self, divided)) {
      return {.state = own};
    }
    const move_terms terms = rule.terms_at(self, divided, state_->round);
    if (list.count == 0 || !terms.might_win(divided.others)) {
      return rule.unbeaten(terms);
    }
    if (list.count <= 8) {
      const auto used = ~lanes_from<octet>(list.count);
      const octet labels = load<octet>(list.labels) & used;
      return choose_among(rule, terms, static_cast<std::uint32_t>(divided.own), labels,
                          merged(labels, load<octet>(list.votes) & used) & used, list);
    }
    const bool by_pairs = list.count <= max_penalized_pairs;
    if (!by_pairs) {
      self_->scratch.box.merge(list, rule.label_bound());
    }
    store(list.labels + list.count, octet{} + no_label);
    store(list.votes + list.count, octet{});
    if (by_pairs) {
      merge_pairs(list);
    }
    return choose_among(rule, terms, static_cast<std::uint32_t>(divided.own), list);
  }

  const propagation<Rule>* state_;
  typename propagation<Rule>::worker* self_;
  bool is_plain_;
};

}  // namespace labelprop::detail::avx2
#endif
