#include "detection.hpp"

#include <igraph_labelprop.h>
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>
#include <labelprop/threads.hpp>

#include <algorithm>
#include <cstddef>
#include <exception>
#include <limits>
#include <new>
#include <span>
#include <stdexcept>
#include <string_view>
#include <vector>

namespace labelprop::igraph_adapter {
namespace {

struct interruption {
  outcome told;
};

struct plain_edges {
  const igraph_t* graph;

  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(igraph_ecount(graph)); }

  plain_edge operator[](std::size_t i) const {
    return {.source = static_cast<vertex_id>(IGRAPH_FROM(graph, i)),
            .target = static_cast<vertex_id>(IGRAPH_TO(graph, i))};
  }
};

struct weighted_edges {
  plain_edges ends;
  const igraph_vector_t* weights;
  double greatest;

  [[nodiscard]] std::size_t size() const { return ends.size(); }

  weighted_edge operator[](std::size_t i) const {
    return {.source = ends[i].source,
            .target = ends[i].target,
            .weight = weights == nullptr ? 1 : std::min(VECTOR(*weights)[i], greatest)};
  }
};

weighted_edges weighted_edges_of(const request& call) {
  using limits = std::numeric_limits<double>;
  return {.ends = {call.graph},
          .weights = call.weights,
          .greatest = call.allow_infinity ? limits::max() : limits::infinity()};
}

directedness own_kind(const igraph_t* graph) {
  return igraph_is_directed(graph) ? directedness::directed : directedness::undirected;
}

bool interrupted() {
#if IGRAPH_VERSION_MAJOR >= 1
  return igraph_allow_interruption();
#else
  return igraph_allow_interruption(nullptr) != IGRAPH_SUCCESS;
#endif
}

/// igraph 1.x passes on the code that the handler returns.
void report_progress(double percent) {
  if (const igraph_error_t error = igraph_progress("Label propagation: ", percent, nullptr)) {
    throw interruption{{.error = error}};
  }
}

outcome failure(igraph_error_t error, std::string_view message) {
  outcome failed{.error = error};
  std::copy_n(message.begin(), std::min(message.size(), failed.message.size() - 1),
              failed.message.begin());
  return failed;
}

}  // namespace

outcome current_failure() noexcept {
  try {
    throw;
  } catch (const interruption& it) {
    return it.told;
  } catch (const std::invalid_argument& error) {
    return failure(IGRAPH_EINVAL, error.what());
  } catch (const std::length_error& error) {
    return failure(IGRAPH_EOVERFLOW, error.what());
  } catch (const std::bad_alloc&) {
    return failure(IGRAPH_ENOMEM, "There is not enough memory for label propagation.");
  } catch (const std::exception& error) {
    return failure(IGRAPH_FAILURE, error.what());
  } catch (...) {
    return failure(IGRAPH_FAILURE, "A handler threw an exception during label propagation.");
  }
}

any_variant variant_of(const request& call) {
  std::vector<parameter_text> further;
  const auto add = [&](const char* name, auto member) {
    if (call.parameters.*member != common_parameters{}.*member) {
      further.push_back({name, concat(call.parameters.*member)});
    }
  };
  add("resolution", &common_parameters::resolution);
  add("runs", &common_parameters::runs);
  add("count", &common_parameters::count);
  add("min_size", &common_parameters::min_size);
  add("max_size", &common_parameters::max_size);
  if (call.variant_text == nullptr && further.empty()) {
    return call.variant;
  }
  try {
    return any_variant::parse(
        call.variant_text != nullptr ? call.variant_text : call.variant.text(), further);
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(concat(call.variant_source, error.what()));
  }
}

csr_graph copy_graph(const request& call, weight_signs signs, bool keeps_directions) {
  const auto n = static_cast<std::size_t>(igraph_vcount(call.graph));
  const directedness kind =
      call.settings.mode != mode::all || (keeps_directions && igraph_is_directed(call.graph))
          ? directedness::directed
          : directedness::undirected;
  if (call.weights == nullptr) {
    return {n, plain_edges{call.graph}, kind, call.settings.threads};
  }
  return {n, weighted_edges_of(call), kind, call.settings.threads, signs};
}

csr_graph copy_graph(const request& call, const any_variant& variant) {
  return copy_graph(call, weight_signs_for(variant), needs_directions(variant));
}

sliced_graph copy_slices(const request& call, const igraph_vector_int_t* times) {
  const weighted_edges edges = weighted_edges_of(call);
  return slice_edges(static_cast<std::size_t>(igraph_vcount(call.graph)), edges,
                     std::span(VECTOR(*times), edges.size()), own_kind(call.graph));
}

inputs read_inputs(const request& call, std::vector<double>& confidence) {
  if (interrupted()) {
    throw interruption{{.error = IGRAPH_INTERRUPTED, .is_for_handler = call.reports_first_check}};
  }
  report_progress(0);
  const auto n = static_cast<std::size_t>(igraph_vcount(call.graph));
  inputs given{.confidence = call.confidence != nullptr ? &confidence : nullptr};
  if (call.initial != nullptr) {
    given.initial.assign(VECTOR(*call.initial), VECTOR(*call.initial) + n);
    if (call.fixed != nullptr) {
      given.fixed.assign(VECTOR(*call.fixed), VECTOR(*call.fixed) + n);
    } else if (call.fixes_initial) {
      given.fixed.assign(n, true);
    }
  }
  const auto copy_of = [n](const igraph_vector_t* values) {
    return values != nullptr ? std::vector(VECTOR(*values), VECTOR(*values) + n)
                             : std::vector<double>();
  };
  given.preference = copy_of(call.preference);
  given.vertex_weights = copy_of(call.vertex_weights);
  given.vertex_in_weights = copy_of(call.vertex_in_weights);
  // The number of rounds is not known ahead. The share of vertices at rest is the best guess.
  given.observer = [n, percent = 0.0](const round_info& round) mutable {
    const double moving = static_cast<double>(round.updates) / static_cast<double>(n + 1);
    percent = std::max(percent, round.round == 0 ? 50 * round.prepared : 99 * (1 - moving));
    if (interrupted()) {
      return false;
    }
    report_progress(percent);
    return true;
  };
  return given;
}

void write_confidence(const request& call, std::span<const double> confidence) {
  if (call.confidence != nullptr) {
    igraph_vector_resize(call.confidence, static_cast<igraph_integer_t>(confidence.size()));
    std::ranges::copy(confidence, VECTOR(*call.confidence));
  }
}

void finish_progress(const summary& result) {
  if (result.stop_reason == stop_reason::canceled) {
    throw interruption{{.error = IGRAPH_INTERRUPTED}};
  }
  report_progress(100);
}

summary detect(const request& call, igraph_integer_t* communities) {
  const any_variant variant = variant_of(call);
  std::vector<double> confidence;
  const inputs given = read_inputs(call, confidence);
  const auto found =
      find_labeling<igraph_integer_t>(copy_graph(call, variant), variant, call.settings, given);
  finish_progress(found.summary());
  parallel_for(found.size(), call.settings.threads,
               [&](std::size_t v) { communities[v] = found[v]; });
  write_confidence(call, confidence);
  return found.summary();
}

tracker start_tracker(const request& call, std::vector<double>& confidence) {
  const any_variant variant = variant_of(call);
  if (variant.get_if<balanced>() == nullptr) {
    throw std::invalid_argument("A tracker's variant must be balanced.");
  }
  return {static_cast<std::size_t>(igraph_vcount(call.graph)),
          weighted_edges_of(call),
          own_kind(call.graph),
          *variant.get_if<balanced>(),
          call.settings,
          read_inputs(call, confidence)};
}

}  // namespace labelprop::igraph_adapter
