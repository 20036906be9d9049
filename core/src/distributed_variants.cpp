#include "distributed_variants.hpp"

namespace labelprop::detail {

template part_partition find_partition(const graph_part&, const any_variant&, const options&,
                                       const inputs&);

}  // namespace labelprop::detail
