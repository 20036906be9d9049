// The variants that run on ranks, compiled once for labelprop-mpi and the tests.
#include <labelprop/distributed/label_propagation.hpp>

namespace labelprop {

template detail::part_partition detail::find_communities(const graph_part&, const any_variant&,
                                                         const options&, const inputs&);

}  // namespace labelprop
