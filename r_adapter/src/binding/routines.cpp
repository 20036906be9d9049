// The functions that the package's R code calls, as `.Call(C_name, ...)`.
#include <labelprop/threads.hpp>

#include <R_ext/Visibility.h>
#include <cpp11/declarations.hpp>

#include <array>
#include <concepts>
#include <type_traits>

#include "description.hpp"
#include "detection.hpp"
#include "graphs.hpp"
#include "plots.hpp"
#include "tables.hpp"
#include "timeline.hpp"

namespace labelprop::r {
namespace {

template <std::movable>
using any_value = SEXP;

/// Converts the arguments and the result. An exception becomes an R error once all C++ objects are
/// gone.
template <auto Function, std::movable... Arguments>
SEXP guarded(any_value<Arguments>... arguments) {
  BEGIN_CPP11
  prepare_to_throw();
  return cpp11::as_sexp(Function(cpp11::as_cpp<Arguments>(arguments)...));
  END_CPP11
}

template <auto Function>
R_CallMethodDef routine(const char* name) {
  return [name]<std::movable Result, std::movable... Arguments>(Result (*)(Arguments...)) {
    // Compilers let only this type be cast to any other function's without a warning.
    const auto untyped = reinterpret_cast<void (*)()>(&guarded<Function, Arguments...>);
    return R_CallMethodDef{name, reinterpret_cast<DL_FUNC>(untyped), sizeof...(Arguments)};
  }(Function);
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming,misc-use-internal-linkage): R looks for this name.
extern "C" attribute_visible void R_init_labelprop(DllInfo* library) {
  static const std::array routines{routine<order_by_name>("order_by_name"),
                                   routine<is_symmetric>("is_symmetric"),
                                   routine<hold_graph>("hold_graph"),
                                   routine<release_graph>("release_graph"),
                                   routine<describe_variant>("describe_variant"),
                                   routine<detect>("detect"),
                                   routine<modularity_of>("modularity"),
                                   routine<frustration_of>("frustration"),
                                   routine<statistics_of>("statistics"),
                                   routine<sweep_of>("sweep"),
                                   routine<keep_value>("keep_value"),
                                   routine<kept_value>("kept_value"),
                                   routine<description_of>("describe"),
                                   routine<community_graph_of>("community_graph"),
                                   routine<detect_timeline>("detect_timeline"),
                                   routine<flows_in>("flows"),
                                   routine<layered_weights>("layered_weights"),
                                   routine<order_slices>("order_slices"),
                                   routine<plot_communities>("plot_communities"),
                                   routine<plot_timeline>("plot_timeline"),
                                   routine<plot_sweep>("plot_sweep"),
                                   routine<table_constants>("table_constants"),
                                   routine<find_roles>("find_roles"),
                                   routine<weight_rank>("weight_rank"),
                                   routine<refusal_of_shared_id>("refusal_of_shared_id"),
                                   routine<is_row_of_sums>("is_row_of_sums"),
                                   routine<is_evidently_a_matrix>("is_evidently_a_matrix"),
                                   routine<graph_of_matrix>("graph_of_matrix"),
                                   R_CallMethodDef{}};
  R_registerRoutines(library, nullptr, routines.data(), nullptr, nullptr);
  R_useDynamicSymbols(library, FALSE);
  R_forceSymbols(library, TRUE);
}

}  // namespace labelprop::r
