// Hierarchies whose large communities are searched again.
#include <labelprop/core.hpp>

#include <boost/test/unit_test.hpp>

#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

#include "generators/generators.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

BOOST_AUTO_TEST_SUITE(dividing)

namespace {

labels labels_of(const hierarchy::level& level) {
  return {level.communities.begin(), level.communities.end()};
}

/// For each coarse community, the size of each of its parts.
auto parts_in(const labels& coarse, const labels& fine) {
  std::map<std::int64_t, std::map<std::int64_t, std::int64_t>> parts;
  for (std::size_t v = 0; v < coarse.size(); ++v) {
    ++parts[coarse[v]][fine[v]];
  }
  return parts;
}

}  // namespace

BOOST_AUTO_TEST_CASE(only_larger_communities_divide_and_no_part_is_one_vertex) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    scenario input = random_scenario(seed, 1 + seed);
    input.settings.divide_above = 2 + static_cast<std::int64_t>(seed % 7);
    const char* const variant = seed % 3 == 0 ? "multilevel" : "balanced";
    const hierarchy found =
        find_hierarchy(input.graph.csr(), any_variant::parse(variant), input.settings, input.given);
    BOOST_TEST(found.communities == run(input, variant).communities);
    for (std::size_t i = 0; found.levels[i].community_count > found.summary.community_count; ++i) {
      const labels fine = labels_of(found.levels[i]);
      BOOST_TEST(all_connected(input, fine));
      BOOST_TEST(keeps_fixed_groups(input.given, fine));
      std::size_t count = 0;
      for (const auto& [coarse, parts] : parts_in(labels_of(found.levels[i + 1]), fine)) {
        count += parts.size();
        std::int64_t size = 0;
        for (const auto& [part, its] : parts) {
          size += its;
          BOOST_TEST((its > 1 || parts.size() == 1 || !input.given.fixed.empty()));
        }
        BOOST_TEST((parts.size() == 1 || size > input.settings.divide_above));
      }
      BOOST_TEST(count == found.levels[i].community_count);  // So they are nested.
    }
  }
}

BOOST_AUTO_TEST_CASE(division_ends_at_cliques_and_stars) {
  const hierarchy cliques =
      find_hierarchy(ring_of_cliques(400, 5).csr(), any_variant(multilevel{}), {.divide_above = 3});
  BOOST_TEST(cliques.summary.community_count < 200U);
  BOOST_TEST(cliques.levels.front().community_count == 400U);
  BOOST_TEST(find_hierarchy(complete_bipartite(1, 50).csr(), any_variant(), {.divide_above = 3})
                 .levels.size() == 1U);
  BOOST_TEST(contains(
      message_of([] { find_hierarchy(path(2).csr(), any_variant(), {.divide_above = -1}); }),
      "divide_above is -1"));
}

BOOST_AUTO_TEST_CASE(the_threads_change_no_level) {
  const csr_graph graph = generators::grid(200, 0, 1).csr();
  const auto leaves = [&](int threads) {
    return find_hierarchy(graph, any_variant(balanced{.count = 2}),
                          {.threads = threads, .divide_above = 1000})
        .levels.front()
        .communities;
  };
  BOOST_TEST((leaves(1) == leaves(3)));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
