// The rarer parts of the rule, which its visit does not inline.
#include "engine/multilevel/penalty.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace labelprop::detail {

decision<label_id> penalized::go_alone(const move_terms& terms) const {
  // If k labels are unused, at most 2k vertices have company. So a round draws O(n) times in all.
  const std::size_t count = label_bound();
  label_id label = terms.vertex;
  for (std::size_t draw = 0; draw < count; ++draw) {
    if (label != terms.own && sums_->out[label] == 0 &&
        (sums_->in.empty() || sums_->in[label] == 0)) {
      return {.state = label, .unsettled = true};
    }
    label = static_cast<label_id>(mix(terms.key, draw) % count);
  }
  return {.state = terms.own, .unsettled = true};
}

decision<label_id> penalized::decide_exactly(const neighborhood<label_id>& around, scratch& space,
                                             const round_context& round) const {
  const label_id own = around.own;
  const auto each_vote = [&](auto add) {
    for (std::size_t i = 0; i < around.labels.size(); ++i) {
      add(around.labels[i], level_->graph->worth(around.first_arc + i));
    }
  };
  // The misses of the cache then overlap.
  for (std::size_t i = 0; sums_->by_slice && i <= around.labels.size(); ++i) {
    sums_->by_slice->expect(around.vertex, i == 0 ? own : around.labels[i - 1]);
  }
  double own_votes = 0;
  double others = 0;
  double positive = 0;
  each_vote([&](label_id label, double vote) {
    // Neither the label nor the sign is predictable, so there is no branch on them.
    const auto is_own = static_cast<double>(label == own);
    const double if_positive = (vote + std::abs(vote)) / 2;
    own_votes += is_own * vote;
    others += (1 - is_own) * if_positive;
    positive += if_positive;
  });
  if (settings_.resolution == 0 && own_votes > others) {
    return {.state = own};
  }
  // A vertex that may go alone never settles for a negative sum, so it does not matter how low that
  // is. Scaling by the positive votes keeps them precise beside a huge negative one.
  const double volume = may_leave_ && positive > 0 ? positive : in_volume_[around.vertex];
  const chooser self{around.vertex, own, random_rank(round.key, around.vertex).key,
                     std::max<std::size_t>(around.labels.size(), 1),
                     point_scale(volume > 0 ? volume : 1)};
  const auto in_points = [&](double votes) {
    return static_cast<points>(std::max(self.scale.real_points(votes), -all_points));
  };
  own_votes -= slice_penalty(self.vertex, own, own);
  const move_terms terms =
      terms_at(self, {.own = in_points(own_votes), .others = in_points(others)}, round);
  if (!terms.might_win(in_points(others))) {
    return unbeaten(terms);
  }

  space.exact.count(around.labels.size(), label_bound(), each_vote);
  std::int64_t best = terms.own_gain;
  const auto offer = [&](label_id label, double sum) {
    // Reading a penalty may miss the cache, so that comes last.
    if (in_points(sum) + terms.bonus(terms.rank(label)) >= score_of(best) && label != own) {
      const points votes = in_points(sum - slice_penalty(self.vertex, label, own));
      const std::int64_t gain = terms.gain_for(label, static_cast<std::uint32_t>(votes));
      best = gain > best && may_join(self.vertex, label, static_cast<std::uint32_t>(votes)) ? gain
                                                                                            : best;
    }
  };
  space.exact.for_each(offer);
  if (const label_id camp = terms.might_win(0) ? camp_without_votes(terms, space.exact) : no_label;
      camp != no_label) {
    offer(camp, 0);
  }
  return best == terms.own_gain ? unbeaten(terms) : decision<label_id>{terms.label_with(best)};
}

label_id penalized::camp_without_votes(const move_terms& terms, const tally<double>& votes) const {
  constexpr std::size_t most_tried = 32;
  const std::size_t count = std::min(settings_.camps, label_bound());
  label_id best = no_label;
  for (std::size_t i = 0; i < std::min(count, most_tried); ++i) {
    const auto camp = static_cast<label_id>(((terms.key % count) + i) % count);
    if (camp != terms.own && votes.of(camp) == 0 &&
        (best == no_label || terms.penalty_of(camp) < terms.penalty_of(best))) {
      best = camp;
    }
  }
  return best;
}

std::int64_t penalized::best_allowed(const move_terms& terms, std::int64_t highest,
                                     ballot_list list) const {
  const label_id first = terms.label_with(highest);
  const points its_votes =
      score_of(highest) - terms.bonus(terms.rank(first)) + terms.penalty_of(first);
  if (may_join(terms.vertex, first, static_cast<std::uint32_t>(its_votes))) {
    return highest;
  }
  std::int64_t best = terms.own_gain;
  for (std::size_t i = 0; i < list.count; ++i) {
    if (list.votes[i] > 0 && list.labels[i] != first) {
      const std::int64_t gain = terms.gain_for(list.labels[i], list.votes[i]);
      best = gain > best && may_join(terms.vertex, list.labels[i], list.votes[i]) ? gain : best;
    }
  }
  return best;
}

bool penalized::may_join(vertex_id v, label_id label, std::uint32_t votes) const {
  return (!is_limited_ || sums_->sizes[label] + level_->sizes[v] <= level_->max_size) &&
         (!sums_->has_guard ||
          sums_->guarded[v].terms.allow(scale_of(v).weight_of(votes), as_real(sums_->out[label]),
                                        as_real(sums_->outer[label])));
}

}  // namespace labelprop::detail
