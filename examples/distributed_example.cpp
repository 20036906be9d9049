// Communities in a graph of the Parallel BGL. Run it as: mpirun -n 2 distributed_example
#include <labelprop/bgl/distributed.hpp>

#include <boost/mpi/environment.hpp>

#include <cstddef>
#include <iostream>
#include <vector>

int main(int argc, char** argv) {
  const boost::mpi::environment mpi(argc, argv, boost::mpi::threading::funneled);
  using boost::graph::distributed::mpi_process_group;
  using graph =
      boost::adjacency_list<boost::vecS, boost::distributedS<mpi_process_group, boost::vecS>,
                            boost::undirectedS>;

  // A ring of 10 cliques of 6.
  constexpr std::size_t n = 60;
  graph g(n);
  const bool first_rank = process_id(g.process_group()) == 0;
  for (std::size_t v = 0; v < n && first_rank; ++v) {
    add_edge(vertex(v, g), vertex((v + 1) % n, g), g);
    for (std::size_t u = v + 2; u / 6 == v / 6; ++u) {
      add_edge(vertex(v, g), vertex(u, g), g);
    }
  }
  synchronize(g);

  std::vector<long> own(num_vertices(g));
  const auto community = make_iterator_property_map(own.begin(), get(boost::vertex_index, g));
  const labelprop::summary found = labelprop::label_propagation(g, community);
  const double q = labelprop::modularity(g, community);
  if (first_rank) {
    std::cout << found.community_count << " communities, modularity " << q << "\n";
  }
}
