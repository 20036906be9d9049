// Compiled twice without optimization, so that nothing is inlined: header-only, and for
// labelprop::compiled. One program links both, and each half must get the same right answers.
#include <labelprop/core.hpp>

#include <cstdint>
#include <vector>

using results = std::vector<std::vector<std::int64_t>>;

results header_only_results();  // NOLINT(misc-use-internal-linkage): it is in the other half.

namespace {

results find_triangles() {
  using namespace labelprop;
  const std::vector<plain_edge> edges{{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}};
  const csr_graph graph(6, edges);
  results found(2);
  label_propagation(graph, found[0]);
  label_propagation(graph, found[1], any_variant::parse("fast:tolerance=0"));
  found.push_back(find_hierarchy(graph).communities);
  found.push_back(find_overlap(graph).communities);
  tracker followed(graph);
  followed.apply({change::add_edge(2, 3)});
  found.push_back(followed.communities());
  if (modularity(graph, found[0]) != 0.5 ||
      find_statistics(graph, found[0]).communities.size() != 2) {
    found.emplace_back();
  }
  return found;
}

}  // namespace

#ifdef LABELPROP_COMPILED

int main() {
  const results expected(5, {0, 0, 0, 1, 1, 1});
  return find_triangles() == expected && header_only_results() == expected ? 0 : 1;
}
#else
results header_only_results() { return find_triangles(); }
#endif
