// The visit to one block, tuned for the plurality rule. It gives what `visit_block` gives.
#pragma once

#include <labelprop/engine/kernels/avx2_vote.hpp>
#include <labelprop/engine/kernels/plain_block.hpp>

#ifdef LABELPROP_KERNELS
namespace labelprop::detail::avx2 {

template <kernel_rule Rule>
class block_kernel {
 public:
  block_kernel(const propagation<Rule>& state, typename propagation<Rule>::worker& self)
      : state_(&state),
        self_(&self),
        offsets_(state.graph->voters().offsets.data()),
        targets_(state.graph->voters().targets.data()),
        weights_(state.graph->weights().empty() ? nullptr : state.graph->weights().data()),
        labels_(state.states.data()),
        keeps_(all_keep(state) ? ~0U : 0U),
        usable_(state.instructions == instruction_set::avx2 &&
                (priced_rule<Rule> || state.rule.is_plain())),
        is_plain_(state.rule.is_plain()) {}

  /// The kernel reads whole octets, and so past the end of a row. The last blocks are not for it.
  [[nodiscard]] bool takes(block_job job) const {
    return usable_ && state_->size() - job.base >= block_size &&
           offsets_[job.base + block_size] + 8 <= state_->graph->voters().targets.size();
  }

  /// Requires `takes(job)` and `takes(next)`.
  LABELPROP_KERNEL void visit(block_job job, block_job next, const lane_order& order,
                              block_outcome<label_id>& result) const {
    constexpr octet lanes{0, 1, 2, 3, 4, 5, 6, 7};
    const auto before = load<octet>(labels_ + job.base);
    const std::uint64_t round_key = state_->round.key;
    const octet keys =
        scrambled(scrambled((lanes + job.base) ^ static_cast<std::uint32_t>(round_key)) +
                  static_cast<std::uint32_t>(round_key >> 32U));
    store(result.states.data(), before);
    const block_view<label_id> view(labels_, job.base, result.states.data());
    octet fresh = before;  // A copy of `result.states`, for the loops that read whole octets.
    unsigned unsettled = 0;
    unsigned ahead = state_->states.size() > cached_labels ? order.turns(next.due) : 0;
    for (unsigned turns = order.turns(job.due); turns != 0; turns &= turns - 1) {
      if (ahead != 0) {
        request_labels(next.base + order.first(ahead));
        ahead &= ahead - 1;
      }
      const unsigned lane = order.first(turns);
      const voter<octet> self{.own = octet{} + labels_[job.base + lane],
                              .key = octet{} + keys[lane],
                              .keeps = octet{} + keeps_};
      const lane_choice<octet> made = decide(job.base + lane, view, fresh, self);
      result.states[lane] = made.label[0];
      fresh = lanes == lane ? made.label : fresh;
      unsettled |= unsigned{made.tied} << lane;
    }
    for (; ahead != 0; ahead &= ahead - 1) {
      request_labels(next.base + order.first(ahead));
    }
    const unsigned changed = bits_of(~equal(before, fresh));
    result.base = job.base;
    result.changed = static_cast<std::uint8_t>(changed);
    result.unsettled = static_cast<std::uint8_t>(unsettled);
    self_->counts += {.updates = count(changed),
                      .newly_labeled = count(changed & bits_of(equal(before, octet{} + no_label))),
                      .undecided = count(unsettled & ~changed)};
  }

  /// The decision of one vertex from the states as they are. Requires `takes` of its block.
  [[nodiscard]] LABELPROP_KERNEL decision<label_id> decide(vertex_id v) const {
    const vertex_id base = v - (v % block_size);
    const lane_choice<octet> made =
        decide(v, {labels_, base, labels_ + base}, load<octet>(labels_ + base),
               {.own = octet{} + labels_[v],
                .key = octet{} + random_rank(state_->round.key, v).key,
                .keeps = octet{} + keeps_});
    return {.state = made.label[0], .unsettled = made.tied};
  }

 private:
  static constexpr bool weighted = std::same_as<Rule, plurality<weighted_votes, draw_ties>>;
  /// Fewer labels than this stay in the cache, and requesting them only costs time.
  static constexpr std::size_t cached_labels = std::size_t{1} << 18;

  /// A tie leaves a vertex unsettled only if it draws.
  [[nodiscard]] LABELPROP_KERNEL_PART bool redraws(bool tied) const {
    return (unsigned{tied} & ~keeps_) != 0;
  }

  static bool all_keep(const propagation<Rule>& state) {
    if constexpr (priced_rule<Rule>) {
      return !state.rule.redraws(1, 4, 1, state.round);  // As for any vertex of up to 4 votes.
    } else {
      return state.rule.keeps_own(state.round);
    }
  }

  LABELPROP_KERNEL_PART static std::uint64_t count(unsigned bits) {
    return static_cast<std::uint64_t>(std::popcount(bits));
  }

  /// Requests the voters' labels. A hub needs only the first: its loop has enough loads under way.
  LABELPROP_KERNEL_PART void request_labels(vertex_id v) const {
    const vertex_id* row = targets_ + offsets_[v];
    const vertex_id* const end = row + std::min<arc_id>(offsets_[v + 1] - offsets_[v], 256);
    for (bool more = true; more; row += 4, more = row < end) {
#pragma GCC unroll 4
      for (std::size_t i = 0; i < 4; ++i) {
        prefetch_outer(labels_ + row[i]);
      }
    }
  }

  /// The labels of the voters on the next 8 arcs. Lanes from `left` on get `no_label`.
  [[nodiscard]] LABELPROP_KERNEL_PART octet read_labels(vertex_id v, arc_id arc, std::size_t left,
                                                        octet fresh) const {
    const auto voters = load<octet>(targets_ + arc);
    const octet stale = gather(labels_, targets_ + arc);
    return ((voters ^ v) / block_size == 0 ? look_up(fresh, voters) : stale) |
           lanes_from<octet>(std::min<std::size_t>(left, 8));
  }

  /// A short vote reads through the view, and so waits only for the neighbors that it has in the
  /// block. Through `fresh` it would wait for every earlier visit, which takes longer than its own.
  [[nodiscard]] LABELPROP_KERNEL_PART lane_choice<octet> decide(vertex_id v,
                                                                block_view<label_id> view,
                                                                octet fresh,
                                                                const voter<octet>& self) const {
    const arc_id first = offsets_[v];
    const std::size_t degree = offsets_[v + 1] - first;
    const vertex_id* const row = targets_ + first;
    if constexpr (priced_rule<Rule>) {
      if (degree > 4 || !is_plain_ || !state_->rule.all_penalties_are_negligible(v)) {
        return decide_priced(v, first, degree, fresh, self);
      }
    } else if (weighted || degree > 8) {
      return decide_long(v, first, degree, fresh, self);
    } else if (degree > 4) {
      const lane_choice<octet> made = count_votes(read_labels(v, first, degree, fresh), self);
      return {.label = made.label, .tied = redraws(made.tied)};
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
            .tied = redraws(made.tied)};
  }

  /// Fills the thread's `voter_states`, up to whole octets.
  [[nodiscard]] LABELPROP_KERNEL_PART const label_id* read_row(vertex_id v, arc_id first,
                                                               std::size_t degree,
                                                               octet fresh) const {
    if (self_->voter_states.size() < degree + 8) {
      self_->voter_states.resize(2 * (degree + 8));
    }
    label_id* const row_labels = self_->voter_states.data();
    for (std::size_t i = 0; i < degree; i += 8) {
      store(row_labels + i, read_labels(v, first + i, degree - i, fresh));
    }
    return row_labels;
  }

  [[nodiscard]] LABELPROP_KERNEL_PART lane_choice<octet> decide_priced(
      vertex_id v, arc_id first, std::size_t degree, octet fresh, const voter<octet>& self) const {
    const Rule& rule = state_->rule;
    const label_id own = self.own[0];
    const label_id* const row_labels = read_row(v, first, degree, fresh);
    const neighborhood<label_id> around{
        .vertex = v, .own = own, .labels = {row_labels, degree}, .first_arc = first};
    if (weights_ != nullptr) {
      return as_lanes(rule.weigh(around, divide_weights(own, row_labels, weights_ + first, degree),
                                 self_->scratch, state_->round));
    }
    const auto [its, all] = votes_for(own, row_labels, degree);
    const bool negligible = is_plain_ && rule.penalty_is_negligible(v, own);
    if (its == all || (negligible && is_majority(its, all))) {
      return {.label = self.own, .tied = false};
    }
    if (negligible && degree > max_counted_pairs) {
      return as_lanes(by_table(v));
    }
    if (negligible) {
      const bool draws = rule.redraws(its, all, 1, state_->round);
      const voter<octet> now{
          .own = self.own, .key = self.key, .keeps = octet{} + (draws ? 0U : ~0U)};
      const lane_choice<octet> made = degree <= 8 ? count_votes(load<octet>(row_labels), now)
                                                  : count_votes(row_labels, degree, now);
      if (rule.penalty_is_negligible(v, made.label[0])) {
        return {.label = made.label, .tied = made.tied && draws};
      }
    }
    return as_lanes(
        rule.weigh(around, divided_votes{its, all - its}, self_->scratch, state_->round));
  }

  LABELPROP_KERNEL_PART static lane_choice<octet> as_lanes(decision<label_id> made) {
    return {.label = octet{} + made.state, .tied = made.unsettled};
  }

  [[nodiscard]] LABELPROP_KERNEL_PART lane_choice<octet> decide_long(
      vertex_id v, arc_id first, std::size_t degree, octet fresh, const voter<octet>& self) const {
    const label_id* const row_labels = read_row(v, first, degree, fresh);
    if (standing_in(self.own[0], row_labels, first, degree) != standing::open) {
      return {.label = self.own, .tied = false};
    }
    // In a large vote it pays to try a likely winner first.
    if (degree > 24) {
      const label_id likely = row_labels[row_labels[0] == row_labels[degree - 1] ? 0 : degree / 2];
      if (standing_in(likely, row_labels, first, degree) == standing::majority) {
        return {.label = octet{} + likely, .tied = false};
      }
    }
    if (degree <= (weighted ? max_weighed_pairs : max_counted_pairs)) {
      const lane_choice<octet> made = weighted
                                          ? weigh_votes(row_labels, weights_ + first, degree, self)
                                          : count_votes(row_labels, degree, self);
      return {.label = made.label, .tied = redraws(made.tied)};
    }
    return as_lanes(by_table(v));
  }

  [[nodiscard]] LABELPROP_KERNEL_PART standing standing_in(label_id label,
                                                           const label_id* row_labels, arc_id first,
                                                           std::size_t degree) const {
    return weighted ? standing_of(label, row_labels, weights_ + first, degree)
                    : standing_of(label, row_labels, degree);
  }

  [[nodiscard, gnu::noinline]] decision<label_id> by_table(vertex_id v) const {
    return state_->rule.decide(
        {.vertex = v,
         .own = labels_[v],
         .labels = {self_->voter_states.data(), offsets_[v + 1] - offsets_[v]},
         .first_arc = offsets_[v]},
        self_->scratch, state_->round);
  }

  const propagation<Rule>* state_;
  typename propagation<Rule>::worker* self_;
  const arc_id* offsets_;
  const vertex_id* targets_;
  const double* weights_;
  const label_id* labels_;
  std::uint32_t keeps_;
  bool usable_;
  bool is_plain_;
};

}  // namespace labelprop::detail::avx2
#endif
