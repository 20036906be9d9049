// The variants that run on ranks, compiled once for labelprop-mpi and the tests.
#pragma once

#include <labelprop/detail/hide_macros.hpp>

#include <labelprop/engine/distributed/label_propagation.hpp>

namespace labelprop::detail {

extern template part_partition find_partition(const graph_part&, const any_variant&, const options&,
                                              const inputs&);

}  // namespace labelprop::detail

#include <labelprop/detail/restore_macros.hpp>
