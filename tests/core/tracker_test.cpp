#include <labelprop/core.hpp>
#include <labelprop/tracking/tracker.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "generators/streams.hpp"
#include "generators/support.hpp"
#include "support/checks.hpp"
#include "support/forms.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(tracking)

namespace {

using batch = std::vector<change>;
using events = std::vector<event>;

tracker tracker_of(const edge_graph& graph, const options& settings = {},
                   const inputs& given = {}) {
  return {graph.n, graph.edges, graph.directed ? directedness::directed : directedness::undirected,
          {},      settings,    given};
}

/// The change for each pair of a vertex from `first` and a later one from `second`, six each.
batch for_pairs(vertex_id first, vertex_id second, change::action what) {
  batch changes;
  for (vertex_id u = first; u < first + 6; ++u) {
    for (vertex_id v = std::max(second, u + 1); v < second + 6; ++v) {
      changes.push_back({what, u, v});
    }
  }
  return changes;
}

/// A random change that is possible, made to the plain copy of the graph too.
change random_change(edge_graph& graph, std::vector<bool>& present,
                     generators::random_stream& random) {
  const auto u = static_cast<vertex_id>(random.below(graph.n + 1));
  const auto v = static_cast<vertex_id>(random.below(graph.n));
  const auto weight = static_cast<double>(random.below(4));
  const std::size_t kind = random.below(12);
  if (u == graph.n || !present[u] || !present[v]) {
    const vertex_id absent = u == graph.n || !present[u] ? u : v;
    present.resize(graph.n = std::max<std::size_t>(graph.n, absent + 1));
    present[absent] = true;
    return change::add_vertex(absent);
  }
  if (kind == 0) {
    std::erase_if(graph.edges,
                  [&](weighted_edge edge) { return edge.source == u || edge.target == u; });
    present[u] = false;
    return change::remove_vertex(u);
  }
  if (kind < 6 || graph.edges.empty()) {
    graph.add(u, v, weight);
    return change::add_edge(u, v, weight);
  }
  const weighted_edge chosen = graph.edges[random.below(graph.edges.size())];
  const auto newest =
      std::find_if(graph.edges.rbegin(), graph.edges.rend(), [&](weighted_edge edge) {
        return (edge.source == chosen.source && edge.target == chosen.target) ||
               (!graph.directed && edge.source == chosen.target && edge.target == chosen.source);
      });
  if (kind < 8) {
    newest->weight = weight;
    return change::set_weight(chosen.source, chosen.target, weight);
  }
  graph.edges.erase(newest.base() - 1);
  return change::remove_edge(chosen.source, chosen.target);
}

std::map<std::int64_t, std::size_t> sizes_of(const labels& communities) {
  std::map<std::int64_t, std::size_t> sizes;
  for (const std::int64_t community : communities) {
    ++sizes[community];
  }
  sizes.erase(-1);
  return sizes;
}

/// The sizes of the communities that events speak of: all but the lone vertices that are not fixed.
std::map<std::int64_t, std::size_t> reported_sizes(const labels& communities,
                                                   const std::vector<bool>& fixed) {
  auto sizes = sizes_of(communities);
  for (std::size_t v = 0; v < communities.size(); ++v) {
    if (sizes[communities[v]] <= 1 && (v >= fixed.size() || !fixed[v])) {
      sizes.erase(communities[v]);
    }
  }
  return sizes;
}

/// Whether the events account for each id that began or ended and each size that changed.
bool tell_the_story(const events& told, std::map<std::int64_t, std::size_t> sizes,
                    std::map<std::int64_t, std::size_t> now, std::set<std::int64_t>& used) {
  bool truthful = true;
  const auto old = sizes;
  for (const event& each : told) {
    truthful =
        truthful && each.size_before == (old.contains(each.community) ? old.at(each.community) : 0);
    truthful = truthful && (each.kind != event_kind::birth || used.insert(each.community).second);
    sizes[each.community] = each.size;
    for (const std::int64_t other : each.others) {
      sizes[other] = each.kind == event_kind::division ? now[other] : 0;
      truthful = truthful && (each.kind != event_kind::division || used.insert(other).second);
    }
  }
  std::erase_if(sizes, [](auto each) { return each.second == 0; });
  return truthful && sizes == now;
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_of_the_six_events_can_be_provoked) {
  using enum event_kind;
  tracker communities = tracker_of(ring_of_cliques(20, 6));
  BOOST_TEST_REQUIRE(communities.community_count() == 20U);

  batch new_clique = for_pairs(120, 120, change::action::add_edge);
  for (vertex_id v = 126; v-- > 120;) {
    new_clique.insert(new_clique.begin(), change::add_vertex(v));
  }
  BOOST_TEST((communities.apply(new_clique) == events{{birth, 20, 0, 6}}));
  BOOST_TEST((communities.apply({change::add_vertex(126), change::add_edge(126, 14)}) ==
              events{{growth, 2, 6, 7}}));
  BOOST_TEST((communities.apply({change::remove_vertex(126)}) == events{{shrinkage, 2, 7, 6}}));

  const events united = communities.apply(for_pairs(30, 36, change::action::add_edge));
  const std::int64_t kept = communities.community(30);
  BOOST_TEST((kept == 5 || kept == 6));
  BOOST_TEST((united == events{{union_of, kept, 6, 12, {11 - kept}}}));
  BOOST_TEST((communities.apply(for_pairs(30, 36, change::action::remove_edge)) ==
              events{{division, kept, 12, 6, {21}}}));

  batch gone;
  for (vertex_id v = 60; v < 66; ++v) {
    gone.push_back(change::remove_vertex(v));
  }
  BOOST_TEST((communities.apply(gone) == events{{death, 10, 6, 0}}));
  BOOST_TEST(communities.community(60) == -1);
}

BOOST_AUTO_TEST_CASE(a_weight_alone_can_move_a_vertex) {
  tracker communities = tracker_of(ring_of_cliques(20, 6));
  communities.apply({change::add_edge(1, 8, 0)});
  BOOST_TEST(communities.community(1) == 0);
  communities.apply({change::set_weight(8, 1, 50)});
  BOOST_TEST(communities.community(1) == communities.community(8));
}

BOOST_AUTO_TEST_CASE(untouched_communities_keep_their_ids_and_members) {
  const edge_graph graph = disjoint_copies(karate(), 4);
  tracker communities = tracker_of(graph);
  const labels before = communities.communities();
  BOOST_TEST(before == run(graph, "balanced").communities);
  for (vertex_id v = 0; v < 30; ++v) {
    communities.apply({change::remove_vertex(v), change::add_edge(34 + v, 33)});
    const labels after = communities.communities();
    BOOST_TEST(std::equal(before.begin() + 68, before.end(), after.begin() + 68));
  }
  BOOST_TEST(communities.apply({}).empty());
}

BOOST_AUTO_TEST_CASE(a_bad_batch_is_refused_whole) {
  edge_graph graph = path(4);
  graph.directed = true;
  tracker communities = tracker_of(graph);
  const labels before = communities.communities();
  const auto refusal = [&](change second, change third) {
    const std::string message =
        message_of([&] { communities.apply({change::remove_edge(2, 3), second, third}); });
    BOOST_TEST(communities.communities() == before);
    return message;
  };
  const change harmless = change::add_edge(0, 0);
  BOOST_TEST(contains(refusal(harmless, change::remove_edge(2, 3)),
                      "Change 2 of the batch: There is no edge (2, 3)"));
  BOOST_TEST(contains(refusal(harmless, change::set_weight(1, 0, 2)), "no edge (1, 0)"));
  BOOST_TEST(contains(refusal(harmless, change::add_edge(1, 4)), "no vertex 4"));
  BOOST_TEST(contains(refusal(harmless, change::add_edge(1, 2, -1)), "weight is -1"));
  BOOST_TEST(contains(refusal(harmless, change::add_vertex(1)), "exists already"));
  BOOST_TEST(contains(refusal(change::add_vertex(4), change::add_vertex(6)), "must have the id 5"));
  BOOST_TEST(contains(refusal(change::remove_vertex(0), change::remove_edge(0, 1)), "no vertex 0"));
  BOOST_CHECK_THROW(communities.apply({change::remove_vertex(0), change::add_vertex(0),
                                       change::remove_edge(0, 1)}),
                    bad_change);
  BOOST_CHECK_NO_THROW(communities.apply({change::remove_edge(2, 3), change::remove_edge(0, 1)}));
}

BOOST_AUTO_TEST_CASE(random_batches_leave_connected_communities_and_true_events) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    scenario input = random_scenario(seed, 2 + (seed % 50));
    input.given = seed % 2 == 0 ? inputs{} : random_seeds(seed, input.graph.n);
    input.settings.keep_labels = true;
    input.settings.discover = seed % 4 == 1;
    tracker communities = tracker_of(input.graph, input.settings, input.given);
    std::vector<bool>& fixed = input.given.fixed;
    std::vector<bool> present(input.graph.n, true);
    generators::random_stream random(seed);
    labels before = communities.communities();
    std::set<std::int64_t> used;
    for (const auto& [id, size] : reported_sizes(before, fixed)) {
      used.insert(id);
    }
    for (int round = 0; round < 15; ++round) {
      BOOST_TEST_INFO_SCOPE("seed " << seed << ", batch " << round);
      const auto sizes = reported_sizes(before, fixed);
      batch changes(1 + random.below(8));
      for (change& next : changes) {
        next = random_change(input.graph, present, random);
        input.given.initial.resize(input.graph.n, -1);
        fixed.resize(input.graph.n);
        if (!present[next.source]) {
          fixed[next.source] = false;
          input.given.initial[next.source] = -1;
        }
      }
      const events told = communities.apply(changes);
      labels after = communities.communities();
      BOOST_TEST(tell_the_story(told, sizes, reported_sizes(after, fixed), used));
      BOOST_TEST(communities.community_count() == sizes_of(after).size());
      before = after;
      for (std::size_t v = 0; v < after.size(); ++v) {
        BOOST_TEST((!fixed[v] || after[v] == input.given.initial[v]));
        after[v] = present[v] ? after[v] : -1 - static_cast<std::int64_t>(v);
      }
      BOOST_TEST(all_connected(input, after));
      BOOST_TEST((input.settings.discover || only_classes_within_reach(input, after)));
    }
    input.graph.directed = input.graph.directed && input.settings.mode != mode::all;
    BOOST_TEST(std::abs(communities.modularity() - modularity(input.graph.csr(), before)) < 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(long_lists_of_parallel_edges_follow_their_changes) {
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    generators::random_stream random(seed);
    edge_graph graph{.n = 12, .directed = seed % 2 == 1};
    tracker communities = tracker_of(graph, {.mode = mode::out});
    const std::vector<bool> present(graph.n, true);
    // The lists grow past an index, outgrow it, and shrink until they are compacted.
    for (int round = 0; round < 24; ++round) {
      batch changes;
      for (int i = 0; i < 300; ++i) {
        const vertex_id u = random.below(12);
        const vertex_id v = random.below(12);
        edge_graph after = graph;
        std::vector<bool> still_present = present;
        const change next = random_change(after, still_present, random);
        if (round < 10 && i % 2 == 0) {
          graph.add(u, v, 1 + (i % 3));
          changes.push_back(change::add_edge(u, v, graph.edges.back().weight));
        } else if (still_present == present &&
                   (round < 10 || next.what != change::action::add_edge)) {
          graph = after;
          changes.push_back(next);
        }
      }
      communities.apply(changes);
      BOOST_TEST(std::abs(communities.modularity() -
                          modularity(graph.csr(), communities.communities())) < 1e-12,
                 "seed " << seed << ", batch " << round);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_lone_vertex_is_neither_a_division_nor_a_union) {
  using enum event_kind;
  edge_graph graph = ring_of_cliques(20, 6);
  graph.add(graph.n++, 0);
  tracker communities = tracker_of(graph);
  BOOST_TEST((communities.apply({change::remove_edge(120, 0)}) == events{{shrinkage, 0, 7, 6}}));
  BOOST_TEST(communities.community(120) == 20);
  BOOST_TEST((communities.apply({change::add_edge(120, 7)}) == events{{growth, 1, 6, 7}}));
  BOOST_TEST(communities.apply({change::add_vertex(121), change::add_vertex(122)}).empty());
  const events paired = communities.apply({change::add_edge(121, 122)});
  const std::int64_t pair = communities.community(121);
  BOOST_TEST((paired == events{{birth, pair, 0, 2}}));
  BOOST_TEST((communities.apply({change::remove_edge(121, 122)}) == events{{death, pair, 2, 0}}));
}

BOOST_AUTO_TEST_CASE(it_starts_from_given_labels_as_they_are) {
  labels given(34);
  std::ranges::generate(given, [v = 0]() mutable { return 10 + (v++ % 3); });
  tracker communities = tracker_of(karate(), {.keep_labels = true}, {given});
  BOOST_TEST(communities.apply({}).empty());
  BOOST_TEST(communities.communities() == given);

  given[11] = -1;  // Its one neighbor is 0.
  labels expected = given;
  expected[11] = given[0];
  BOOST_TEST(tracker_of(karate(), {.keep_labels = true}, {given}).communities() == expected);
}

BOOST_AUTO_TEST_CASE(it_follows_one_planted_graph_into_another) {
  const generators::lfr_parameters wanted{.vertices = 2000, .max_degree = 50, .max_size = 100};
  const auto from = generators::lfr(wanted, 1);
  const auto to = generators::shuffled(generators::lfr(wanted, 2), 2);
  tracker communities(from.csr());
  for (std::size_t step = 0; step < 50; ++step) {
    batch changes;
    for (std::size_t i = step; i < from.edges.size(); i += 50) {
      changes.push_back(change::remove_edge(from.edges[i].source, from.edges[i].target));
    }
    for (std::size_t i = step; i < to.edges.size(); i += 50) {
      changes.push_back(change::add_edge(to.edges[i].source, to.edges[i].target));
    }
    communities.apply(changes);
  }
  BOOST_TEST(nmi(communities.communities(), to.groups) > 0.98);
}

BOOST_AUTO_TEST_CASE(a_stream_from_nothing_ends_where_a_fresh_run_does) {
  const auto planted = generators::equal_groups({.count = 100, .size = 20, .inside = 6}, 1);
  const csr_graph graph = planted.csr();
  const labels fresh = run(graph, "balanced").communities;
  for (const generators::stream_parameters wanted :
       {generators::stream_parameters{}, {.isolated = 50'000}, {.generations = 3}}) {
    const labels each = generators::streamed(planted, wanted, 1);
    BOOST_TEST(nmi(each, planted.groups) > nmi(fresh, planted.groups) - 0.03);
    BOOST_TEST(modularity(graph, each) > modularity(graph, fresh) - 0.01);
  }
}

BOOST_AUTO_TEST_CASE(a_copy_of_each_edge_is_no_evidence) {
  const edge_graph graph = from_generated(generators::block_model(300, 6, 8, 0.1, 1));
  const auto after_stream = [&](const edge_graph& start, int copies, bool back) {
    tracker communities = tracker_of(start);
    for (std::size_t first = 0; first < graph.edges.size(); first += 20) {
      batch changes;
      for (std::size_t i = first; i < std::min(graph.edges.size(), first + 20); ++i) {
        const weighted_edge edge = graph.edges[i];
        changes.push_back(change::add_edge(edge.source, edge.target, 2.0 / copies));
        if (copies > 1) {
          changes.push_back(back ? change::add_edge(edge.target, edge.source) : changes.back());
        }
      }
      communities.apply(changes);
    }
    return communities;
  };
  const tracker once = after_stream({.n = graph.n}, 1, false);
  for (const bool directed : {false, true}) {
    const tracker twice = after_stream({.n = graph.n, .directed = directed}, 2, directed);
    BOOST_TEST(ari(twice.communities(), once.communities()) > 0.9);
    BOOST_TEST(twice.statistics().evidence_share ==
                   find_statistics(graph.csr(), twice.communities()).evidence_share,
               boost::test_tools::tolerance(1e-9));
  }
  BOOST_TEST(tracker_of(reciprocal(graph)).communities() == tracker_of(graph).communities());
}

BOOST_AUTO_TEST_CASE(a_hub_follows_its_edges_a_few_at_a_time) {
  edge_graph graph = ring_of_cliques(10, 100);
  const auto hub = static_cast<vertex_id>(graph.n++);
  for (vertex_id v = 0; v < 99; ++v) {
    graph.add(hub, v);
  }
  tracker communities = tracker_of(graph);
  for (vertex_id v = 0; v < 60; ++v) {
    BOOST_TEST((v > 45 || communities.community(hub) == communities.community(0)));
    communities.apply({change::remove_edge(v, hub), change::add_edge(hub, 500 + v)});
  }
  BOOST_TEST(communities.community(hub) == communities.community(500));
}

BOOST_AUTO_TEST_CASE(a_copy_of_a_tracker_goes_its_own_way) {
  const tracker first(disjoint_copies(clique(4), 2).csr());
  tracker second = first;
  second.apply({change::remove_vertex(0)});
  BOOST_TEST(first.community(0) == 0);
  BOOST_TEST(second.community(0) == -1);
  second = first;
  BOOST_TEST(second.communities() == first.communities());
}

BOOST_AUTO_TEST_CASE(a_tracker_that_is_saved_after_each_batch_goes_on_as_one_that_is_not) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    scenario input = random_scenario(seed, 2 + (5 * seed));
    input.given = seed % 2 == 0 ? inputs{} : random_seeds(seed, input.graph.n);
    tracker kept = tracker_of(input.graph, input.settings, input.given);
    std::string saved = save_tracker(kept);
    std::vector<bool> present(input.graph.n, true);
    generators::random_stream random(seed);
    for (int day = 0; day < 12; ++day) {
      batch changes(8);
      std::ranges::generate(changes, [&] { return random_change(input.graph, present, random); });
      tracker loaded = load_tracker(saved);
      BOOST_TEST_REQUIRE((loaded.apply(changes) == kept.apply(changes)), "seed " << seed);
      BOOST_TEST_REQUIRE(loaded.communities() == kept.communities(), "seed " << seed);
      BOOST_TEST((loaded.first_run() == kept.first_run()));
      saved = save_tracker(loaded);
    }
    BOOST_TEST((saved == save_tracker(kept)), "seed " << seed);
  }
}

BOOST_AUTO_TEST_CASE(a_saved_tracker_that_is_cut_or_changed_is_refused) {
  const std::string saved = save_tracker(tracker_of(ring_of_cliques(3, 3)));
  for (std::size_t at = 0; at < saved.size(); ++at) {
    BOOST_CHECK_THROW(load_tracker(saved.substr(0, at)), std::invalid_argument);
    std::string changed = saved;
    changed[at] = static_cast<char>(changed[at] ^ 1);
    BOOST_CHECK_THROW(load_tracker(changed), std::invalid_argument);
  }
  BOOST_TEST(contains(message_of([] { load_tracker("labelprop tracker\n\x02"); }), "format 2"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
