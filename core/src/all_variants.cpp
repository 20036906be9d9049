// All variants, compiled once for the C libraries, the command, the benchmark and the tests.
// The core itself stays header-only.
#include <labelprop/core.hpp>

namespace labelprop {

template detail::partition detail::find_communities(const csr_graph&, const any_variant&,
                                                    const options&, const inputs&, const probes&);
template hierarchy find_hierarchy(const csr_graph&, const any_variant&, const options&,
                                  const inputs&);
template class basic_tracker<balanced>;

}  // namespace labelprop
