// Each public function, from a program in C++17 that links the library alone.
#include <labelprop/bgl.hpp>

#include <boost/graph/adjacency_list.hpp>
#include <boost/test/unit_test.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <stdexcept>
#include <vector>

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(from_cxx17)

using integers = std::vector<std::int64_t>;

/// Two triangles and the edge between them, whose modularity is 5/14.
struct triangles {
  std::vector<plain_edge> edges{{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {2, 3}};
  csr_graph graph{6, edges};
  integers right{0, 0, 0, 1, 1, 1};
};

struct own_pair {
  [[nodiscard]] static int vertex_count() { return 2; }
  template <class Visit>
  void for_each_neighbor(vertex_id v, Visit visit) const {
    visit(1 - v, 2.5F);
  }
};

BOOST_FIXTURE_TEST_CASE(every_variant_runs, triangles) {
  edges.pop_back();
  const csr_graph apart(6, edges);
  for (const std::string_view name : any_variant::names()) {
    any_variant::parse(name).visit([&](const auto& variant) {
      integers found;
      BOOST_TEST(label_propagation(apart, found, variant).converged, name);
      BOOST_TEST(found == right);
      BOOST_TEST(any_variant(variant).text() == name);
    });
  }
}

BOOST_FIXTURE_TEST_CASE(graphs_are_built_and_read, triangles) {
  BOOST_TEST(integers(graph.neighbors(2).begin(), graph.neighbors(2).end()) == (integers{1, 0, 3}));
  double weight = 0;
  csr_graph(own_pair{}).for_each_neighbor(0, [&](vertex_id /*u*/, double its) { weight += its; });
  BOOST_TEST(weight == 2.5);

  const std::vector<weighted_edge> signs{{0, 1, 2}, {1, 2, -1}};
  const csr_graph foes(3, signs, directedness::undirected, 1, weight_signs_for(correlation{}));
  BOOST_TEST(foes.has_negative_weights());
  BOOST_TEST(foes.neighbors(1).size() == 2U);
  BOOST_TEST(foes.without_negative_edges().neighbors(1).size() == 1U);
  BOOST_TEST(frustration(foes, std::array{7, 7, 7}) == 1);
  BOOST_CHECK_THROW(modularity(foes, std::array{7, 7, 7}), std::invalid_argument);
}

BOOST_FIXTURE_TEST_CASE(a_labeling_is_checked_against_its_type, triangles) {
  const auto found = find_labeling<short>(graph);
  BOOST_TEST((found.size() == 6 && found[5] == 1 && found.summary().community_count == 2));

  options keeping;
  keeping.keep_labels = true;
  std::vector<double> confidence{-1};
  inputs given;
  given.initial = {300, 300, 300, 5, 5, 5};
  given.confidence = &confidence;
  BOOST_CHECK_THROW(find_labeling<std::uint8_t>(graph, fast{}, keeping, given),
                    std::invalid_argument);
  BOOST_TEST(confidence == std::vector{-1.0});
  BOOST_TEST(find_labeling(graph, fast{}, keeping, given)[0] == 300);
  BOOST_TEST(confidence.size() == 6U);
}

BOOST_FIXTURE_TEST_CASE(communities_are_measured, triangles, *boost::unit_test::tolerance(1e-12)) {
  const std::array<int, 6> renamed{9, 9, 9, -4, -4, -4};
  BOOST_TEST(modularity(graph, renamed) == 5.0 / 14);
  BOOST_TEST(find_statistics(graph, renamed).communities.at(0).community == -4);
  BOOST_TEST(nmi(right, renamed) == 1.0);
  BOOST_TEST(ari(right, renamed) == 1.0);
  BOOST_TEST(find_hierarchy(graph).communities == right);

  const overlap shared = find_overlap(graph);
  const std::vector<std::vector<int>> plain{{0}, {0}, {0}, {1}, {1}, {1, 1}};
  BOOST_TEST(best_match_f1(shared.shares, plain) == 1.0);
  BOOST_TEST(overlapping_nmi(plain, shared.shares) == 1.0);
  BOOST_CHECK_THROW((overlap_options{2, 1}.validate()), std::invalid_argument);
}

BOOST_FIXTURE_TEST_CASE(a_tracker_takes_a_list_or_a_vector, triangles) {
  tracker followed(6, edges);
  tracker copy = followed;
  const std::vector<change> batch{change::add_vertex(6), change::add_edge(6, 0)};
  BOOST_TEST((followed.apply(batch) == copy.apply({batch[0], batch[1]})));
  BOOST_TEST(followed.community(6) == 0);
  BOOST_TEST(tracker(graph).communities() == right);
  BOOST_TEST((followed.first_run() == copy.first_run()));
}

BOOST_FIXTURE_TEST_CASE(each_function_takes_a_bgl_graph, triangles,
                        *boost::unit_test::tolerance(1e-12)) {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> g(6);
  for (const plain_edge edge : edges) {
    add_edge(edge.source, edge.target, g);
  }
  integers found(6);
  std::vector<float> sure(6);
  const integers seeds{0, -1, -1, -1, -1, 1};
  label_propagation(g, found.data(), initial_map(seeds.data()).confidence_map(sure.data()));
  BOOST_TEST((found == right && sure[0] > 0));

  const auto twos = boost::weight_map(boost::static_property_map<double>(2));
  BOOST_TEST(modularity(g, found.data()) == 5.0 / 14);
  BOOST_TEST(modularity(g, found.data(), 0, 2) == 6.0 / 7);
  BOOST_TEST(modularity(g, found.data(), twos, 0, 2) == 6.0 / 7);
  BOOST_TEST(find_statistics(g, found.data(), 2).communities.at(1).cut == 1);
  BOOST_TEST(find_statistics(g, found.data(), twos, 2).communities.at(1).cut == 2);
  BOOST_TEST(frustration(g, found.data(), 2) == 1);
  BOOST_CHECK_THROW(modularity(g, found.data(), 1, -1), std::invalid_argument);
  BOOST_CHECK_THROW(find_statistics(g, found.data(), -1), std::invalid_argument);
  BOOST_CHECK_THROW(frustration(g, found.data(), twos, -1), std::invalid_argument);

  std::vector<std::vector<int>> levels(6);
  BOOST_TEST(find_hierarchy(g, levels.data()).communities == right);
  std::vector<std::vector<community_share>> shares(6);
  find_overlap(g, shares.data());
  BOOST_TEST((shares[5] == std::vector<community_share>{{1, 1}}));
  BOOST_TEST(make_tracker(g).communities() == right);
}

BOOST_FIXTURE_TEST_CASE(communities_are_described_swept_and_layered, triangles) {
  BOOST_TEST(describe(graph, right).at(1).central.at(0) == 3U);
  BOOST_TEST(community_graph(graph, right).at(0).weight == 1);
  BOOST_TEST(sweep(graph, {1, 2}).at(0).communities == right);
  BOOST_TEST(scale_layers({0, 1}, {1, 3}).at(0) == 2);
  BOOST_TEST(has_flooded(any_variant(fast{}), integers(20)));
  BOOST_TEST(!has_flooded(any_variant(), integers(20)));
}

BOOST_FIXTURE_TEST_CASE(a_bgl_graph_has_a_timeline, triangles) {
  struct dated {
    int year;
    double weight;
  };
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property, dated> g(
      7);
  for (const int year : {2021, 2019}) {
    for (const auto [u, v] : edges) {
      add_edge(u, v, dated{year, 2}, g);
    }
  }
  add_edge(6, 6, dated{2021, 7}, g);
  const timeline found = find_timeline(g, get(&dated::year, g));
  BOOST_TEST((found.slices.at(0).time == 2019 && found.slices[0].communities == right));
  BOOST_TEST(found.slices.at(1).communities == (integers{0, 0, 0, 1, 1, 1, 2}));
  // Of the weight 21, 19 lie inside, and each community has a third of the volume.
  BOOST_TEST(std::abs(found.slices[1].modularity - (19.0 / 21) + (1.0 / 3)) < 1e-12);
  BOOST_TEST(flows_of(found).size() == 2U);
  const timeline apart = find_timeline(g, get(&dated::year, g), 0, multilevel{}, {}, unweighted());
  BOOST_TEST(apart.summary.community_count == 5U);
  BOOST_TEST(find_timeline(slice_edges(6, edges, integers(7)), 2).slices.at(0).communities ==
             right);
}

BOOST_AUTO_TEST_CASE(an_adapter_has_threads_and_text) {
  std::vector<int> visits(1'000'003);
  parallel_for(visits.size(), 3, [&](std::size_t i) { ++visits[i]; });
  BOOST_TEST((visits == std::vector<int>(visits.size(), 1)));
  BOOST_TEST(thread_count(3) == 3U);
  BOOST_TEST(concat("x", 1, " ", parse_number<double>("+25e-2").value()) == "x1 0.25");
}

BOOST_AUTO_TEST_CASE(a_variant_takes_parameters_apart_from_its_text) {
  const any_variant chosen = any_variant::parse("multilevel:cycles=2", {{"runs", "4"}});
  BOOST_TEST(chosen.text() == "multilevel:cycles=2,runs=4");
  BOOST_TEST(runs_of(chosen) == 4U);
  BOOST_TEST(join(any_variant(cdlp{}).parameter_names()) == "rounds");
  BOOST_CHECK_THROW(any_variant::parse("balanced", {{"runs", "2,count=3"}}), std::invalid_argument);
}

BOOST_FIXTURE_TEST_CASE(a_tracker_is_copied_moved_and_saved, triangles) {
  prepare_to_throw();
  const tracker first(graph);
  tracker other = first;
  other.apply({change::add_vertex(6)});
  BOOST_TEST(lone_vertices(other.statistics()) == 1U);
  other = first;
  BOOST_TEST(other.communities() == right);
  other = load_tracker(save_tracker(tracker(std::move(other))));
  BOOST_TEST(other.communities() == right);
}

BOOST_AUTO_TEST_CASE(real_numbers_of_each_type_are_written_and_read) {
  BOOST_TEST(concat(0.1F, " ", 0.1, " ", 0.5L) == "0.1 0.1 0.5");
  BOOST_TEST(parse_number<float>("0.1").value() == 0.1F);
  BOOST_TEST(parse_number<double>("+25e-2").value() == 0.25);
  BOOST_TEST(!parse_number<long double>("0,5").has_value());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
