#include "leiden.hpp"

#include <igraph.h>
#include <labelprop/core.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <unordered_map>
#include <utility>
#include <vector>

#include "call.hpp"
#include "detection.hpp"
#include "held_result.hpp"
#include "search_rules.hpp"

namespace labelprop::igraph_adapter {
namespace {

/// The values of igraph_leiden_objective_t. The general function is `potts` with the caller's
/// weights.
enum class null_model : std::uint8_t { modularity, potts, erdos_renyi };

/// More iterations than this are run until nothing changes.
constexpr igraph_integer_t most_cycles = 1000;

struct leiden_result {
  std::vector<std::int64_t> communities;
  std::size_t count = 0;
  double quality = 0;
};

/// The communities to start from, as `0..k-1`. igraph 1.x takes any values for them.
leiden_result start_of(const leiden_arguments& given, std::size_t n) {
  leiden_result start{.communities = std::vector<std::int64_t>(n), .count = n};
  if (!given.start) {
    std::iota(start.communities.begin(), start.communities.end(), 0);
    return start;
  }
  std::unordered_map<igraph_integer_t, std::int64_t> numbers;
  for (std::size_t v = 0; v < n; ++v) {
    start.communities[v] =
        numbers.try_emplace(VECTOR(*given.membership)[v], std::ssize(numbers)).first->second;
  }
  start.count = numbers.size();
  return start;
}

/// Makes the volumes the vertex weights. An undirected loop counts twice.
void weigh_by_volume(const request& call, inputs& data) {
  const auto n = static_cast<std::size_t>(igraph_vcount(call.graph));
  const bool is_directed = igraph_is_directed(call.graph);
  data.vertex_weights.assign(n, 0);
  data.vertex_in_weights.assign(is_directed ? n : 0, 0);
  std::vector<double>& in = is_directed ? data.vertex_in_weights : data.vertex_weights;
  for (igraph_integer_t e = 0, m = igraph_ecount(call.graph); e < m; ++e) {
    const double weight = call.weights != nullptr ? VECTOR(*call.weights)[e] : 1;
    data.vertex_weights[static_cast<std::size_t>(IGRAPH_FROM(call.graph, e))] += weight;
    in[static_cast<std::size_t>(IGRAPH_TO(call.graph, e))] += weight;
  }
}

/// The resolution of `correlation`, for which a pair of vertices has room for one edge. In a
/// directed graph it has room for two.
double price_of_a_pair(const request& call, null_model model, double resolution) {
  const bool is_directed = igraph_is_directed(call.graph);
  const double room = is_directed ? 2 : 1;
  if (model == null_model::potts) {
    return resolution * room;
  }
  const double ends = 2 * total_weight(call) / room;
  const auto n = static_cast<double>(igraph_vcount(call.graph));
  // igraph's density counts the room for loops.
  return resolution * room *
         (model == null_model::modularity ? 1 / ends : ends / (n * (is_directed ? n : n + 1)));
}

/// Without a start, the search that comes before the cycles stands for the first iteration.
std::int64_t cycles_for(const leiden_arguments& given) {
  if (given.iterations < 0 || given.iterations > most_cycles) {
    return -1;
  }
  return given.start ? given.iterations : std::max<std::int64_t>(given.iterations - 1, 1);
}

leiden_result find_communities(const request& call, null_model model,
                               const leiden_arguments& given) {
  std::vector<double> no_confidence;
  inputs data = read_inputs(call, no_confidence);
  const csr_graph graph = copy_graph(call, weight_signs::any);
  if (model == null_model::modularity) {
    weigh_by_volume(call, data);
  }
  if (data.vertex_weights.empty()) {
    data.vertex_weights.assign(data.vertex_in_weights.size(), 1);
  }
  const double price = price_of_a_pair(call, model, given.resolution);
  leiden_result found = given.start || given.iterations == 0 ? start_of(given, graph.vertex_count())
                                                             : leiden_result();
  summary run;
  if (given.iterations != 0) {
    data.initial = std::exchange(found.communities, {});
    const correlation variant{.resolution = within_range(price), .cycles = cycles_for(given)};
    run = label_propagation(graph, found.communities, variant, call.settings, data);
    found.count = run.community_count;
  }
  if (given.quality != nullptr) {
    found.quality = potts_objective(graph, found.communities, price, data.vertex_weights,
                                    data.vertex_in_weights) /
                    total_weight(call);
  }
  finish_progress(run);
  return found;
}

igraph_error_t check_start(const request& call, const leiden_arguments& given) {
  if (!given.start) {
    return IGRAPH_SUCCESS;
  }
  if (given.membership == nullptr) {
    IGRAPH_ERROR("There is no membership vector to start from.", IGRAPH_EINVAL);
  }
  const igraph_integer_t n = igraph_vcount(call.graph);
  if (const igraph_error_t error =
          check_length("membership", igraph_vector_int_size(given.membership), "vertices", n)) {
    return error;
  }
  for (igraph_integer_t v = 0, checked = running_major() == 0 && given.iterations != 0 ? n : 0;
       v < checked; ++v) {
    if (const igraph_integer_t value = VECTOR(*given.membership)[v]; value < 0 || value >= n) {
      IGRAPH_ERRORF("Vertex %" IGRAPH_PRId " starts in the community %" IGRAPH_PRId
                    ". In igraph 0.10 that must be from 0 to the number of vertices less 1.",
                    IGRAPH_EINVAL, v, value);
    }
  }
  return IGRAPH_SUCCESS;
}

igraph_error_t run_leiden(request call, null_model model, const leiden_arguments& given) {
  if (const igraph_error_t error = check_start(call, given)) {
    return error;
  }
  call.settings = search_settings();
  const auto write = [&](const leiden_result& found) {
    // Without an iteration, igraph leaves even the numbers of the start as they are.
    if (given.membership != nullptr && (!given.start || given.iterations != 0)) {
      IGRAPH_CHECK(igraph_vector_int_resize(given.membership, igraph_vcount(call.graph)));
      std::ranges::copy(found.communities, VECTOR(*given.membership));
    }
    if (given.count != nullptr) {
      *given.count = static_cast<igraph_integer_t>(found.count);
    }
    if (given.quality != nullptr) {
      *given.quality = found.quality;
    }
    return IGRAPH_SUCCESS;
  };
  return make_and_write<leiden_result>([&] { return find_communities(call, model, given); }, write);
}

}  // namespace

igraph_error_t leiden_as_igraph(request call, const leiden_arguments& given) {
  if (const igraph_error_t error = check_igraph_version(series::any_known)) {
    return error;
  }
  if (const igraph_error_t error = check_lengths(call, given.membership)) {
    return error;
  }
  if (igraph_is_directed(call.graph) && running_major() == 0) {
    IGRAPH_ERROR("The graph is directed. In igraph 0.10, Leiden takes only undirected ones.",
                 IGRAPH_EINVAL);
  }
  if (!igraph_is_directed(call.graph) && call.vertex_in_weights != nullptr) {
    IGRAPH_ERROR("The graph is undirected, so it takes no vertex in-weights.", IGRAPH_EINVAL);
  }
  return run_leiden(call, null_model::potts, given);
}

igraph_error_t simple_leiden_as_igraph(request call, int objective, const leiden_arguments& given) {
  if (const igraph_error_t error = check_igraph_version(series::any_known)) {
    return error;
  }
  if (const igraph_error_t error = check_lengths(call, &call)) {
    return error;
  }
  if (objective < 0 || objective > static_cast<int>(null_model::erdos_renyi)) {
    IGRAPH_ERROR("The objective must be IGRAPH_LEIDEN_OBJECTIVE_MODULARITY, _CPM or _ER.",
                 IGRAPH_EINVAL);
  }
  const auto model = static_cast<null_model>(objective);
  if (const igraph_error_t error =
          check_not_negative(model == null_model::potts ? nullptr : call.weights)) {
    return error;
  }
  return run_leiden(call, model, given);
}

}  // namespace labelprop::igraph_adapter
