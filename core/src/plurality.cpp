// labelprop::compiled: the variants of the papers, which vote by plurality.
#include <labelprop/engine/variants/methods.hpp>

namespace labelprop::detail {

template method method_of(const classic&);
template method method_of(const retention&);
template method method_of(const fast&);
template method method_of(const active_list&);
template method method_of(const strength&);
template method method_of(const edge_clustering&);
template method method_of(const attenuation&);
template method method_of(const memory&);
template method method_of(const cohesion&);
template method method_of(const cdlp&);

}  // namespace labelprop::detail
