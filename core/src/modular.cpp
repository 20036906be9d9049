// labelprop::compiled: the variants that search on levels, and all that shares their code.
#include <labelprop/detail/hide_macros.hpp>

#include <labelprop/core.hpp>
#include <labelprop/tracking/saving.hpp>

#include <labelprop/engine/entries/hierarchy.hpp>
#include <labelprop/engine/entries/overlap.hpp>
#include <labelprop/engine/entries/run.hpp>
#include <labelprop/engine/entries/tracker.hpp>

// It continues the tracker's.
#include <labelprop/engine/entries/saving.hpp>

namespace labelprop::detail {

template method variant_method(const balanced&);
template method variant_method(const multilevel&);
template method variant_method(const diffusion&);
template method variant_method(const correlation&);

}  // namespace labelprop::detail

#include <labelprop/detail/restore_macros.hpp>
