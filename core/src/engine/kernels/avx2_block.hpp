// The visit to one block. It gives what `visit_block` gives.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "engine/kernels/avx2_penalized.hpp"
#include "engine/kernels/avx2_plurality.hpp"
#include "engine/kernels/avx2_sparse.hpp"
#include "engine/kernels/plain_block.hpp"

#ifdef LABELPROP_KERNELS
namespace labelprop::detail::avx2 {

template <kernel_rule Rule>
class block_kernel {
 public:
  block_kernel(const propagation<Rule>& state, typename propagation<Rule>::worker& self)
      : state_(&state),
        self_(&self),
        one_(state, self),
        offsets_(state.graph->voters().offsets.data()),
        targets_(state.graph->voters().targets.data()),
        weights_(state.graph->weights().empty() ? nullptr : state.graph->weights().data()),
        labels_(state.states.data()),
        keeps_(one_.keeps_own() ? ~0U : 0U),
        usable_(state.instructions == instruction_set::avx2 && one_.is_usable()) {}

  /// The kernel reads whole octets, and so past the end of a row. The last blocks are not for it.
  [[nodiscard]] bool takes(block_job job) const {
    return usable_ && state_->size() - job.base >= block_size &&
           offsets_[job.base + block_size] + 8 <= state_->graph->voters().targets.size();
  }

  /// Requires `takes(job)` and `takes(next)`.
  LABELPROP_KERNEL void visit(block_job job, block_job next, const lane_order& order,
                              block_outcome<label_id>& result) const {
    const std::uint64_t round_key = state_->round.key;
    const voter<octet> all{
        .own = load<octet>(labels_ + job.base),
        .key = scrambled(scrambled((lanes + job.base) ^ static_cast<std::uint32_t>(round_key)) +
                         static_cast<std::uint32_t>(round_key >> 32U)),
        .keeps = octet{} + keeps_};
    next.due = state_->states.size() > cached_labels ? next.due : 0;
    const unsigned counting = one_.counting_lanes(job.base);
    const block_choices made =
        counting == 0xff && std::popcount(job.due) > 2 && is_sparse_block(offsets_ + job.base)
            ? visit_at_once(job, next, order, all)
            : visit_in_turn(job, next, order, all, counting, result);
    store(result.states.data(), made.labels);
    const unsigned changed = bits_of(~equal(all.own, made.labels));
    result.base = job.base;
    result.changed = static_cast<std::uint8_t>(changed);
    result.unsettled = static_cast<std::uint8_t>(made.unsettled);
    self_->counts += {.updates = count(changed),
                      .newly_labeled = count(changed & bits_of(equal(all.own, octet{} + no_label))),
                      .undecided = count(made.unsettled & ~changed)};
  }

  /// The decision of one vertex from the states as they are. Requires `takes` of its block.
  [[nodiscard]] LABELPROP_KERNEL decision<label_id> decide(vertex_id v) const {
    const vertex_id base = v - (v % block_size);
    const lane_choice<octet> made =
        decide(v, {labels_, base, labels_ + base}, load<octet>(labels_ + base),
               {.own = octet{} + labels_[v],
                .key = octet{} + random_rank(state_->round.key, v).key,
                .keeps = octet{} + keeps_},
               one_.only_counts(v));
    return {.state = made.label[0], .unsettled = made.tied};
  }

 private:
  static constexpr octet lanes{0, 1, 2, 3, 4, 5, 6, 7};

  LABELPROP_KERNEL_PART static std::uint64_t count(unsigned bits) {
    return static_cast<std::uint64_t>(std::popcount(bits));
  }

  /// Requests the labels of the voters of consecutive vertices. A hub needs only the first.
  LABELPROP_KERNEL_PART void request_labels(vertex_id v, vertex_id to) const {
    const vertex_id* row = targets_ + offsets_[v];
    const vertex_id* const end = row + std::min<arc_id>(offsets_[to] - offsets_[v], 256);
    for (bool more = true; more; row += 4, more = row < end) {
#pragma GCC unroll 4
      for (std::size_t i = 0; i < 4; ++i) {
        prefetch_outer(labels_ + row[i]);
      }
    }
  }

  /// `all` has a vertex in each lane.
  [[nodiscard]] LABELPROP_KERNEL_PART block_choices visit_at_once(block_job job, block_job next,
                                                                  const lane_order& order,
                                                                  const voter<octet>& all) const {
    if (next.due != 0) {
      request_labels(next.base, next.base + block_size);
    }
    return sparse_block(job.base, offsets_ + job.base, targets_, labels_,
                        load<octet>(order.turn_of_each()))
        .decide(all, -(((octet{} + job.due) >> lanes) & 1U));
  }

  /// `counting` has a bit for each vertex that only counts its votes.
  [[nodiscard]] LABELPROP_KERNEL_PART block_choices
  visit_in_turn(block_job job, block_job next, const lane_order& order, const voter<octet>& all,
                unsigned counting, block_outcome<label_id>& result) const {
    store(result.states.data(), all.own);
    const block_view<label_id> view(labels_, job.base, result.states.data());
    // A copy of `result.states`, for the loops that read whole octets.
    block_choices made{.labels = all.own, .unsettled = 0};
    unsigned ahead = order.turns(next.due);
    for (unsigned turns = order.turns(job.due); (turns | ahead) != 0; turns &= turns - 1) {
      if (ahead != 0) {
        const vertex_id later = next.base + order.first(ahead);
        request_labels(later, later + 1);
        ahead &= ahead - 1;
      }
      if (turns == 0) {
        continue;
      }
      const unsigned lane = order.first(turns);
      const voter<octet> self{.own = octet{} + labels_[job.base + lane],
                              .key = octet{} + all.key[lane],
                              .keeps = all.keeps};
      const lane_choice<octet> its =
          decide(job.base + lane, view, made.labels, self, ((counting >> lane) & 1U) != 0);
      result.states[lane] = its.label[0];
      made.labels = lanes == lane ? its.label : made.labels;
      made.unsettled |= unsigned{its.tied} << lane;
    }
    return made;
  }

  /// A short vote reads through the view, and so waits only for the neighbors that it has in the
  /// block. Through `fresh` it would wait for every earlier visit, which takes longer than its own.
  [[nodiscard]] LABELPROP_KERNEL_PART lane_choice<octet> decide(vertex_id v,
                                                                block_view<label_id> view,
                                                                octet fresh,
                                                                const voter<octet>& self,
                                                                bool counts) const {
    const arc_id first = offsets_[v];
    const std::size_t degree = offsets_[v + 1] - first;
    const vertex_id* const row = targets_ + first;
    if (degree > 4 || !counts) {
      return one_.decide(
          {v, degree, row, weights_ == nullptr ? nullptr : weights_ + first, labels_, fresh}, self,
          counts);
    }
    if (degree == 1) {
      const label_id only = view(row[0]);
      return {.label = octet{} + (only == no_label ? self.own[0] : only), .tied = false};
    }
    const lane_choice<quartet> made = count_votes(
        quartet{view(row[0]), view(row[1]), view(row[2]), view(row[3])} |
            lanes_from<quartet>(degree),
        {.own = low_half(self.own), .key = low_half(self.key), .keeps = low_half(self.keeps)});
    return {.label = __builtin_shufflevector(made.label, made.label, 0, 1, 2, 3, 0, 1, 2, 3),
            .tied = (unsigned{made.tied} & ~keeps_) != 0};
  }

  const propagation<Rule>* state_;
  typename propagation<Rule>::worker* self_;
  std::conditional_t<penalized_rule<Rule>, penalized_visit<Rule>, plurality_visit<Rule>> one_;
  const arc_id* offsets_;
  const vertex_id* targets_;
  const double* weights_;
  const label_id* labels_;
  std::uint32_t keeps_;
  bool usable_;
};

}  // namespace labelprop::detail::avx2
#endif
