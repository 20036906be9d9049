// A graph type of one's own, on the core alone: no Boost and no igraph.
#include <labelprop/core.hpp>

#include <cstddef>
#include <iostream>
#include <vector>

struct my_graph {
  std::vector<std::vector<int>> lists;

  [[nodiscard]] std::size_t vertex_count() const { return lists.size(); }
  template <class Visit>
  void for_each_neighbor(std::size_t v, Visit visit) const {
    for (const int u : lists[v]) {
      visit(u);  // or visit(u, weight)
    }
  }
};

int main() {
  const my_graph g{{{1, 2}, {0, 2}, {0, 1, 3}, {2, 4, 5}, {3, 5}, {3, 4}}};

  std::vector<int> community;
  const labelprop::summary s = labelprop::label_propagation(g, community);

  std::cout << s.community_count << " communities, modularity "
            << labelprop::modularity(g, community) << "\n";
}
