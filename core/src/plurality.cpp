// labelprop::compiled: the variants of the papers, which vote by plurality.
#include <labelprop/detail/hide_macros.hpp>

#include <labelprop/engine/variants/methods.hpp>

namespace labelprop::detail {

template method variant_method(const classic&);
template method variant_method(const retention&);
template method variant_method(const fast&);
template method variant_method(const active_list&);
template method variant_method(const strength&);
template method variant_method(const edge_clustering&);
template method variant_method(const attenuation&);
template method variant_method(const memory&);
template method variant_method(const cohesion&);
template method variant_method(const cdlp&);

}  // namespace labelprop::detail

#include <labelprop/detail/restore_macros.hpp>
