// The C++ side of a call. Whatever happens inside, it ends in plain data, so that no C++ object is
// alive when igraph's error handler, which may longjmp, hears of it.
#pragma once

#include <igraph_labelprop.h>
#include <labelprop/core.hpp>

#include <array>
#include <concepts>
#include <span>
#include <type_traits>
#include <vector>

namespace labelprop::igraph_adapter {

/// The parameters of a variant that are members of the options, with the same defaults.
struct common_parameters {
  igraph_real_t resolution = IGRAPH_LABELPROP_UNSET;
  igraph_integer_t runs = IGRAPH_LABELPROP_UNSET;
  igraph_integer_t count = 0;
  igraph_integer_t min_size = 0;
  igraph_integer_t max_size = 0;
};

/// Arguments whose lengths and mode have been checked.
struct request {
  const igraph_t* graph = nullptr;
  const igraph_vector_t* weights = nullptr;
  const igraph_vector_int_t* initial = nullptr;
  const igraph_vector_bool_t* fixed = nullptr;
  const igraph_vector_t* preference = nullptr;
  const igraph_vector_t* vertex_weights = nullptr;
  const igraph_vector_t* vertex_in_weights = nullptr;
  igraph_vector_t* confidence = nullptr;  ///< With room for each vertex.
  bool fixes_initial = false;             ///< In place of `fixed`.
  options settings = {};
  const char* variant_text = nullptr;  ///< If given, it overrides `variant`.
  const char* variant_source = "";     ///< Goes before a complaint about that text.
  any_variant variant = {};
  common_parameters parameters = {};
  bool allow_infinity = false;  ///< An infinite weight stands for the greatest finite one.
  /// As in igraph 0.10's own function, an interruption at the first check is an error.
  bool reports_first_check = false;
};

struct outcome {
  igraph_error_t error = IGRAPH_SUCCESS;
  std::array<char, 512> message = {};
  bool is_for_handler = false;  ///< Even if it is an interruption under igraph 0.10.
};

static_assert(std::is_trivially_destructible_v<request> &&
              std::is_trivially_destructible_v<outcome>);

/// The outcome for the exception that is being handled.
outcome current_failure() noexcept;

/// The functions below throw, and are called only within this.
template <std::invocable Work>
outcome guarded(Work work) noexcept {
  try {
    work();
    return {};
  } catch (...) {
    return current_failure();
  }
}

any_variant variant_of(const request& call);

/// igraph's own index costs a cache miss for each edge at each visit, so the edges are copied once.
csr_graph copy_graph(const request& call, weight_signs signs = weight_signs::positive,
                     bool keeps_directions = false);

/// With the signs and the directions that the variant needs.
csr_graph copy_graph(const request& call, const any_variant& variant);

/// With the directions, if the graph has any. `times` has one for each edge.
sliced_graph copy_slices(const request& call, const igraph_vector_int_t* times);

/// With an observer that calls igraph's handlers. This is where their progress begins.
inputs read_inputs(const request& call, std::vector<double>& confidence);

/// Writes what a run with those inputs has put into `confidence`. It cannot fail.
void write_confidence(const request& call, std::span<const double> confidence);

/// Throws if igraph's handlers have interrupted the run.
void finish_progress(const summary& result);

/// Writes a community for each vertex, or nothing if it throws.
summary detect(const request& call, igraph_integer_t* communities);

tracker start_tracker(const request& call, std::vector<double>& confidence);

}  // namespace labelprop::igraph_adapter
