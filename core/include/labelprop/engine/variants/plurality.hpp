// The variants that are one plurality vote, and differ in their votes, ties and stop rule.
#pragma once

#include <labelprop/engine/scores/edge_scores.hpp>
#include <labelprop/engine/variants/plurality_vote.hpp>
#include <labelprop/variants/list.hpp>

namespace labelprop::detail {

template <voting_graph Graph>
void detect(Graph& graph, const classic& variant, run_state& run) {
  propagate_by_weight(graph, draw_ties{}, until_dominant, engine_options_of(variant), run);
}

template <voting_graph Graph>
void detect(Graph& graph, const retention& variant, run_state& run) {
  propagate_by_weight(graph, keep_ties, until_none_change, engine_options_of(variant), run);
}

template <voting_graph Graph>
void detect(Graph& graph, const fast& variant, run_state& run) {
  engine_options chosen = engine_options_of(variant);
  chosen.busy = busy_rounds::parallel;
  propagate_by_weight(graph, draw_ties{.rounds = 3}, until_few_change(variant.tolerance), chosen,
                      run);
}

template <voting_graph Graph>
void detect(Graph& graph, const active_list& variant, run_state& run) {
  propagate_by_weight(
      graph, draw_ties{}, until_dominant,
      {.schedule = schedule::active_list, .stop = variant.stop, .purity = variant.purity}, run);
}

template <voting_graph Graph>
void detect(Graph& graph, const strength& variant, run_state& run) {
  if (variant.c > 0) {
    score_votes(graph, cliques::triangles, run,
                [&](shared_neighbors shared) { return 1 + (variant.c * shared.count); });
  }
  propagate_by_weight(graph, draw_ties{}, until_dominant, engine_options_of(variant), run);
}

inline constexpr auto clustering_score = [](shared_neighbors shared) {
  const auto t = static_cast<double>(shared.count);
  return t < 2 ? 1 + t : (((2 * static_cast<double>(shared.links)) + 1) / (t - 1)) + 1;
};

template <voting_graph Graph>
void detect(Graph& graph, const edge_clustering& variant, run_state& run) {
  score_votes(graph, cliques::of_four, run, clustering_score);
  propagate_by_weight(graph, draw_ties{}, until_dominant, engine_options_of(variant), run);
}

template <graph_scope Scope>
struct smallest_label : ranked_ties {
  Scope whole;

  template <vote_amount Amount>
  choice choose(const neighborhood<label_id>& /*around*/, const tally<Amount>& sums,
                tally<double>& /*spare*/, const round_context& /*round*/) const {
    return highest_ranked(sums, [&](label_id label) { return whole.lowness(label); });
  }
};

template <voting_graph Graph>
void detect(Graph& graph, const cdlp& variant, run_state& run) {
  with_votes(graph, [&](auto votes) {
    const smallest_label<decltype(scope_of(graph))> ties{{}, scope_of(graph)};
    using rule = plurality<decltype(votes), std::remove_const_t<decltype(ties)>>;
    propagate(graph, rule(graph.known_count(), votes, ties), synchronous<rule>(false),
              for_rounds(variant.rounds), run);
  });
}

}  // namespace labelprop::detail
