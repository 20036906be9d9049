// The rarer parts of the rule, which its visit does not inline.
#include "engine/multilevel/penalty.hpp"

#include <algorithm>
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
  double own_votes = 0;
  double others = 0;
  double positive = 0;
  each_vote([&](label_id label, double vote) {
    own_votes += static_cast<double>(label == own) * vote;
    others += static_cast<double>(label != own) * std::max(vote, 0.0);
    positive += std::max(vote, 0.0);
  });
  // A vertex that may be alone never settles for a negative sum, so the size of one is no matter.
  // Then even a huge negative vote leaves the positive ones their points.
  const double volume = may_leave_ && positive > 0 ? positive : in_volume_[around.vertex];
  const chooser self{around.vertex, own, random_rank(round.key, around.vertex).key,
                     std::max<std::size_t>(around.labels.size(), 1),
                     point_scale(volume > 0 ? volume : 1)};
  const auto in_points = [&](double votes) {
    return static_cast<points>(std::max(self.scale.real_points(votes), -all_points));
  };
  const move_terms terms =
      terms_at(self, {.own = in_points(own_votes), .others = in_points(others)}, round);
  if (!terms.might_win(in_points(others))) {
    return unbeaten(terms);
  }

  space.exact.count(around.labels.size(), label_bound(), each_vote);
  ballot_list list = space.box.open(around.labels.size() + 1);
  const auto offer = [&](label_id label, double votes) {
    if (label != own && label != no_label && terms.might_win(in_points(votes))) {
      list.labels[list.count] = label;
      list.votes[list.count++] = static_cast<std::uint32_t>(in_points(votes));
    }
  };
  space.exact.for_each([&](label_id label, double votes) {
    offer(votes > 0 || settings_.camps > 0 ? label : no_label, votes);
  });
  offer(camp_without_votes(terms, space.exact), 0);
  return winner(terms, terms.best_gain(list), list, false);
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
  const points its_votes = static_cast<points>(highest >> 32U) - terms.bonus(terms.rank(first)) +
                           terms.penalty_of(first);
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
