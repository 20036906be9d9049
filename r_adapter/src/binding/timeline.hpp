// Slices of time and layers. R counts slices, layers, vertices and communities from 1.
#pragma once

#include <labelprop/core.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "detection.hpp"

namespace labelprop::r {

inline std::size_t from_zero(int place) { return static_cast<std::size_t>(place - 1); }

/// `graph` is what `new_graph` makes in R, and `slices` what `new_slices` makes.
inline sliced_graph copy_slices(const cpp11::list& graph, const cpp11::list& slices,
                                bool directed) {
  const vertex_order order(graph);
  const plain_edges edges{&order, span_of(get<cpp11::integers>(graph, "ends"))};
  const auto weights = graph["weights"] == R_NilValue
                           ? std::span<const double>()
                           : span_of(get<cpp11::doubles>(graph, "weights"));
  sliced_graph sliced{order.size(),
                      std::vector<graph_slice>(static_cast<std::size_t>(get<int>(slices, "count"))),
                      directed ? directedness::directed : directedness::undirected};
  const auto of_edges = span_of(get<cpp11::integers>(slices, "of_edges"));
  for (std::size_t i = 0; i < edges.size(); ++i) {
    sliced.slices.at(from_zero(of_edges[i]))
        .edges.push_back({edges[i].source, edges[i].target, weights.empty() ? 1 : weights[i]});
  }
  const auto listed = span_of(get<cpp11::integers>(slices, "listed"));
  const auto of_listed = span_of(get<cpp11::integers>(slices, "of_listed"));
  for (std::size_t i = 0; i < listed.size(); ++i) {
    sliced.slices.at(from_zero(of_listed[i])).vertices.push_back(order.vertex_at(listed[i] - 1));
  }
  return sliced;
}

inline SEXP detect_timeline(cpp11::list graph, cpp11::list slices, bool directed, double coupling,
                            cpp11::list request) {
  const timeline found = find_timeline(copy_slices(graph, slices, directed), coupling,
                                       any_variant::parse(get<std::string>(request, "variant")),
                                       options_of(request), inputs_of(request));
  timeline::slice all;
  for (const timeline::slice& each : found.slices) {
    all.vertices.insert(all.vertices.end(), each.vertices.begin(), each.vertices.end());
    all.communities.insert(all.communities.end(), each.communities.begin(), each.communities.end());
  }
  const auto size_of = [](const timeline::slice& it) { return it.vertices.size(); };
  using cpp11::literals::operator""_nm;
  return with_summary({"vertices"_nm = numbers_of(all.vertices, from_one),
                       "communities"_nm = numbers_of(all.communities, from_one),
                       "sizes"_nm = numbers_of(found.slices, size_of),
                       "counts"_nm = numbers_of(found.slices, &timeline::slice::community_count),
                       "modularity"_nm = numbers_of(found.slices, &timeline::slice::modularity),
                       "objective"_nm = found.objective},
                      found.summary);
}

/// `rows` is what `timeline_rows` makes in R. The communities keep R's numbers.
inline timeline timeline_from(const cpp11::list& rows) {
  const auto slices = span_of(get<cpp11::integers>(rows, "slices"));
  const auto vertices = span_of(get<cpp11::integers>(rows, "vertices"));
  const auto communities = span_of(get<cpp11::doubles>(rows, "communities"));
  timeline found{std::vector<timeline::slice>(static_cast<std::size_t>(get<int>(rows, "count")))};
  for (std::size_t i = 0; i < slices.size(); ++i) {
    timeline::slice& its = found.slices.at(from_zero(slices[i]));
    its.vertices.push_back(static_cast<vertex_id>(vertices[i]));
    its.communities.push_back(static_cast<std::int64_t>(communities[i]));
  }
  return found;
}

inline SEXP flows_in(cpp11::list rows) {
  const std::vector<flow> flows = flows_of(timeline_from(rows));
  using cpp11::literals::operator""_nm;
  return cpp11::writable::list(
      {"slice"_nm = numbers_of(flows, [](const flow& it) { return from_one(it.slice); }),
       "source"_nm = numbers_of(flows, &flow::source),
       "target"_nm = numbers_of(flows, &flow::target), "size"_nm = numbers_of(flows, &flow::size)});
}

/// `layers` count from 0.
inline SEXP layered_weights(cpp11::integers layers, cpp11::doubles weights, cpp11::doubles shares) {
  const auto of = span_of(layers);
  return numbers_of(scale_layers({of.begin(), of.end()}, vector_of(weights), vector_of(shares)));
}

}  // namespace labelprop::r
