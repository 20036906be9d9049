// labelprop::compiled: what the headers only declare under LABELPROP_COMPILED.
#include <labelprop/core.hpp>

namespace labelprop::detail {

template std::shared_ptr<job_runner> make_thread_pool<>(int);
template partition run_variant(const csr_graph&, const any_variant&, const options&, const inputs&,
                               const probes&);
template hierarchy hierarchy_of(const csr_graph&, const any_variant&, const options&,
                                const inputs&);
template overlap overlap_of(const csr_graph&, const overlap_options&, const any_variant&,
                            const options&, const inputs&);
template statistics statistics_of<>(const csr_graph&, std::span<const std::uint32_t>, std::size_t,
                                    int);
template std::unique_ptr<tracker_engine> start_tracking(const csr_graph&, const balanced&,
                                                        const options&, const inputs&);

}  // namespace labelprop::detail
