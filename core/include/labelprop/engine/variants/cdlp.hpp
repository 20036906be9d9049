#pragma once

#include <labelprop/engine/variants/plurality_vote.hpp>
#include <labelprop/variants/cdlp.hpp>

namespace labelprop::detail {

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
  refuse_preference(cdlp::name, run);
  with_votes(graph, [&](auto votes) {
    const smallest_label<decltype(scope_of(graph))> ties{{}, scope_of(graph)};
    using rule = plurality<decltype(votes), std::remove_const_t<decltype(ties)>>;
    propagate(graph, rule(graph.known_count(), votes, ties), synchronous<rule>(false),
              for_rounds(variant.rounds), run);
  });
}

}  // namespace labelprop::detail
