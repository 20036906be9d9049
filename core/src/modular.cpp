// labelprop::compiled: the variants that search on levels, and all that shares their code.
#include <labelprop/engine/entries/hierarchy.hpp>
#include <labelprop/engine/entries/overlap.hpp>
#include <labelprop/engine/entries/run.hpp>
#include <labelprop/engine/entries/tracker.hpp>

namespace labelprop::detail {

template method method_of(const balanced&);
template method method_of(const multilevel&);
template method method_of(const diffusion&);
template method method_of(const correlation&);

}  // namespace labelprop::detail
