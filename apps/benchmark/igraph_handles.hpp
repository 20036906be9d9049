// igraph's C objects with destructors, for the benchmark and the tests. They rely on igraph's
// default error handler, which aborts.
#pragma once

#include <igraph.h>
#include <labelprop/graph/csr_graph.hpp>

#include <dlfcn.h>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace labelprop::benchmark {

template <std::semiregular Object, void (*Destroy)(Object*)>
struct igraph_deleter {
  void operator()(Object* object) const {
    Destroy(object);
    std::default_delete<Object>()(object);
  }
};

template <std::semiregular Object, void (*Destroy)(Object*)>
using igraph_handle = std::unique_ptr<Object, igraph_deleter<Object, Destroy>>;

using graph_handle = igraph_handle<igraph_t, igraph_destroy>;
using integers_handle = igraph_handle<igraph_vector_int_t, igraph_vector_int_destroy>;
using reals_handle = igraph_handle<igraph_vector_t, igraph_vector_destroy>;
using flags_handle = igraph_handle<igraph_vector_bool_t, igraph_vector_bool_destroy>;

template <std::movable Handle, std::regular Value>
Handle make_vector(const std::vector<Value>& values,
                   igraph_error_t (*init)(typename Handle::pointer, igraph_integer_t)) {
  Handle vector(new typename Handle::element_type{});
  init(vector.get(), static_cast<igraph_integer_t>(values.size()));
  std::copy(values.begin(), values.end(), VECTOR(*vector));
  return vector;
}

inline integers_handle make_integers(const std::vector<std::int64_t>& values = {}) {
  return make_vector<integers_handle>(values, igraph_vector_int_init);
}

inline reals_handle make_reals(const std::vector<double>& values) {
  return make_vector<reals_handle>(values, igraph_vector_init);
}

inline flags_handle make_flags(const std::vector<bool>& values) {
  return make_vector<flags_handle>(values, igraph_vector_bool_init);
}

inline std::vector<std::int64_t> values_of(const integers_handle& vector) {
  return {VECTOR(*vector), VECTOR(*vector) + igraph_vector_int_size(vector.get())};
}

template <edge_sequence Edges>
graph_handle make_graph(std::size_t vertex_count, const Edges& edges, bool directed = false) {
  std::vector<std::int64_t> ends;
  ends.reserve(2 * edges.size());
  for (const auto& edge : edges) {
    ends.insert(ends.end(), {edge.source, edge.target});
  }
  graph_handle graph(new igraph_t{});
  igraph_create(graph.get(), make_integers(ends).get(), static_cast<igraph_integer_t>(vertex_count),
                directed);
  return graph;
}

using propagation_function = decltype(&igraph_community_label_propagation);

using louvain_function = decltype(&igraph_community_multilevel);
using leiden_function = decltype(&igraph_community_leiden);

/// That of the drop-in at this path, beside igraph's own.
template <class Function>
  requires std::is_pointer_v<Function>
Function load_function(const std::string& path, const char* name) {
  void* const library = ::dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) {
    throw std::runtime_error("Cannot load " + path + ".");
  }
  return reinterpret_cast<Function>(::dlsym(library, name));
}

inline propagation_function load_label_propagation(const std::string& path) {
  return load_function<propagation_function>(path, "igraph_community_label_propagation");
}

/// With loops, as modularity counts them.
inline void strengths_into(igraph_vector_t* strengths, const igraph_t* graph,
                           const igraph_vector_t* weights) {
  // NOLINTNEXTLINE(readability-implicit-bool-conversion): 0.10 takes a bool, and 1.x the enum.
  igraph_strength(graph, strengths, igraph_vss_all(), IGRAPH_ALL, IGRAPH_LOOPS, weights);
}

struct leiden_inputs {
  const igraph_t* graph;
  const igraph_vector_t* weights;
  const igraph_vector_t* vertex_weights;
  double resolution;
  bool start = false;
  igraph_integer_t iterations = 2;
};

inline igraph_error_t call_leiden(leiden_function function, const leiden_inputs& given,
                                  igraph_vector_int_t* membership, double* quality = nullptr) {
  return function(given.graph, given.weights, given.vertex_weights,
#if IGRAPH_VERSION_MAJOR >= 1
                  nullptr,
#endif
                  given.resolution, 0.01, given.start, given.iterations, membership, nullptr,
                  quality);
}

/// By the same rule as `classic`.
inline igraph_error_t call_label_propagation(propagation_function function, const igraph_t* graph,
                                             igraph_vector_int_t* membership,
                                             const igraph_vector_t* weights = nullptr) {
#if IGRAPH_VERSION_MAJOR >= 1
  return function(graph, membership, IGRAPH_ALL, weights, nullptr, nullptr, IGRAPH_LPA_DOMINANCE);
#else
  return function(graph, membership, IGRAPH_ALL, weights, nullptr, nullptr);
#endif
}

}  // namespace labelprop::benchmark
