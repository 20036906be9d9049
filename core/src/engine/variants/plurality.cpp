// The variants that are one plurality vote, and differ in their votes, ties and stop rule.
#include "engine/scores/edge_scores.hpp"
#include "engine/variants/detect.hpp"
#include "engine/variants/plurality_vote.hpp"

namespace labelprop::detail {
namespace {

struct smallest_label : ranked_ties {
  const distributed_scope* ranks;  ///< On one machine it is null, and labels are in order.

  template <vote_amount Amount>
  choice choose(const neighborhood<label_id>& /*around*/, const tally<Amount>& sums,
                tally<double>& /*spare*/, const round_context& /*round*/) const {
    return ranks == nullptr
               ? highest_ranked(sums, [](label_id label) { return ~label; })
               : highest_ranked(sums, [&](label_id label) { return ranks->tie_rank(label); });
  }
};

}  // namespace

void detect(vote_graph& graph, const classic& variant, run_state& run) {
  propagate_by_weight(graph, draw_ties{}, until_dominant, engine_options_of(variant), run);
}

void detect(vote_graph& graph, const retention& variant, run_state& run) {
  propagate_by_weight(graph, keep_ties, until_none_change, engine_options_of(variant), run);
}

void detect(vote_graph& graph, const fast& variant, run_state& run) {
  engine_options chosen = engine_options_of(variant);
  chosen.busy = busy_rounds::parallel;
  propagate_by_weight(graph, draw_ties{.rounds = 3}, until_few_change(variant.tolerance), chosen,
                      run);
}

void detect(vote_graph& graph, const active_list& variant, run_state& run) {
  propagate_by_weight(
      graph, draw_ties{}, until_dominant,
      {.schedule = schedule::active_list, .stop = variant.stop, .purity = variant.purity}, run);
}

void detect(vote_graph& graph, const strength& variant, run_state& run) {
  if (variant.c > 0) {
    score_votes(graph, cliques::triangles, run,
                [&](shared_neighbors shared) { return 1 + (variant.c * shared.count); });
  }
  propagate_by_weight(graph, draw_ties{}, until_dominant, engine_options_of(variant), run);
}

void detect(vote_graph& graph, const edge_clustering& variant, run_state& run) {
  score_votes(graph, cliques::of_four, run, clustering_score);
  propagate_by_weight(graph, draw_ties{}, until_dominant, engine_options_of(variant), run);
}

void detect(vote_graph& graph, const cdlp& variant, run_state& run) {
  with_votes(graph, [&](auto votes) {
    const smallest_label ties{{}, graph.scope().distributed()};
    using rule = plurality<decltype(votes), smallest_label>;
    propagate(graph, rule(graph.known_count(), votes, ties), synchronous<rule>(false),
              for_rounds(variant.rounds), run);
  });
}

}  // namespace labelprop::detail
