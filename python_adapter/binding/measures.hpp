// What can be said of given communities of a graph.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>
#include <labelprop/core.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "edge_list.hpp"
#include "request.hpp"
#include "without_gil.hpp"

namespace labelprop::python {

using membership_array = array<std::int64_t>;

inline nb::tuple columns_of(const statistics& found) {
  const auto column = [&](auto figure) { return column_of(found.communities, figure); };
  using of = community_statistics;
  return nb::make_tuple(column(&of::community), column(&of::size), column(&of::inside),
                        column(&of::cut), column(&of::conductance), column(&of::evidence),
                        found.evidence_share);
}

/// Returns `figure(graph, communities)`, without the GIL.
template <std::invocable<const csr_graph&, const integers&> Figure>
auto measured(const edge_list& edges, bool directed, const array<std::int64_t>& membership,
              int threads, Figure figure) {
  const integers communities = copy_of<std::int64_t>(membership);
  return without_gil({}, [&](const observer&) {
    return figure(edges.to_csr(kind_of(directed), threads, weight_signs::any), communities);
  });
}

/// The columns of the statistics, and the central members of all communities, one after the other.
inline nb::tuple describe_all(const edge_list& edges, bool directed,
                              const membership_array& communities, int threads,
                              std::size_t central) {
  statistics figures;
  std::vector<vertex_id> members;
  for (const community_description& each : measured(
           edges, directed, communities, threads, [&](const csr_graph& graph, const integers& it) {
             return describe(graph, it, {.central = central, .threads = threads});
           })) {
    figures.communities.push_back(each.figures);
    members.insert(members.end(), each.central.begin(), each.central.end());
  }
  return nb::make_tuple(columns_of(figures), column_of(members));
}

inline nb::tuple community_ties(const edge_list& edges, bool directed,
                                const membership_array& communities, int threads) {
  const std::vector<community_tie> ties = measured(edges, directed, communities, threads,
                                                   [&](const csr_graph& graph, const integers& it) {
                                                     return community_graph(graph, it, threads);
                                                   });
  return nb::make_tuple(column_of(ties, &community_tie::source),
                        column_of(ties, &community_tie::target),
                        column_of(ties, &community_tie::weight));
}

inline void define_measures(nb::module_& module) {
  module.def("has_flooded", [](const std::string& variant, const membership_array& communities) {
    return has_flooded(any_variant::parse(variant), copy_of<std::int64_t>(communities));
  });
  module.def("describe", describe_all);
  module.def("community_graph", community_ties);
  module.def("statistics", [](const edge_list& edges, bool directed,
                              const membership_array& communities, int threads) {
    return columns_of(measured(edges, directed, communities, threads,
                               [&](const csr_graph& graph, const integers& it) {
                                 return find_statistics(graph, it, threads);
                               }));
  });
  module.def(
      "mean_stabilities", [](const membership_array& communities, const array<double>& stability) {
        return to_numpy(
            mean_stabilities(copy_of<std::int64_t>(communities), copy_of<double>(stability)));
      });
  module.def("modularity", [](const edge_list& edges, bool directed,
                              const membership_array& communities, int threads, double resolution) {
    return measured(edges, directed, communities, threads,
                    [&](const csr_graph& graph, const integers& it) {
                      return modularity(graph, it, resolution, threads);
                    });
  });
  module.def("frustration", [](const edge_list& edges, bool directed,
                               const membership_array& communities, int threads) {
    return measured(edges, directed, communities, threads,
                    [&](const csr_graph& graph, const integers& it) {
                      return frustration(graph, it, threads);
                    });
  });
  module.def("potts_objective", [](const edge_list& edges, const membership_array& communities,
                                   int threads, double resolution, const array<double>& out,
                                   const array<double>& in) {
    return measured(edges, false, communities, threads,
                    [&, its_out = copy_of<double>(out), its_in = copy_of<double>(in)](
                        const csr_graph& graph, const integers& it) {
                      return potts_objective(graph, it, resolution, its_out, its_in, threads);
                    });
  });
  module.def("nmi", [](const membership_array& first, const membership_array& second) {
    return nmi(span_of(first), span_of(second));
  });
  module.def("ari", [](const membership_array& first, const membership_array& second) {
    return ari(span_of(first), span_of(second));
  });
  module.def("compare_covers", [](const nb::list& one, const nb::list& other) {
    const auto ids_in = [](nb::handle row) {
      return vector_of(row, [](nb::handle id) { return nb::cast<std::int64_t>(id); });
    };
    const std::vector<integers> first = vector_of(one, ids_in);
    const std::vector<integers> second = vector_of(other, ids_in);
    return without_gil({}, [&](const observer&) {
      return std::tuple(best_match_f1(first, second), overlapping_nmi(first, second));
    });
  });
}

}  // namespace labelprop::python
