// labelprop._core: the core on arrays. The Python files beside it take what users pass, and
// _core.pyi has its types.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>
#include <labelprop/core.hpp>
#include <labelprop/threads.hpp>
#include <labelprop/tracking/tracker.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "edge_list.hpp"
#include "measures.hpp"
#include "names.hpp"
#include "plots.hpp"
#include "request.hpp"
#include "tables.hpp"
#include "tables/sparse_view.hpp"
#include "timeline.hpp"
#include "without_gil.hpp"

namespace labelprop::python {
namespace {

nb::tuple detect(const edge_list& edges, nb::handle given) {
  request call(given);
  integers communities;
  const summary result = call.run([&](const inputs& data) {
    const csr_graph graph = call.csr_of(edges);
    const summary found = label_propagation(graph, communities, call.variant, call.settings, data);
    call.test_chance(found, graph, communities);
    return found;
  });
  return nb::make_tuple(to_numpy(std::move(communities)), call.outcome(result));
}

/// The modularity of a level is directed if the graph is, whatever the mode.
nb::tuple detect_levels(const edge_list& edges, bool directed, nb::handle given) {
  request call(given);
  hierarchy found = call.run([&](const inputs& data) {
    csr_graph graph = call.csr_of(edges);
    hierarchy nested = find_hierarchy(graph, call.variant, call.settings, data);
    call.test_chance(nested.summary, graph, nested.communities);
    if (directed && !graph.directed()) {
      const int threads = call.settings.threads;
      graph = edges.to_csr(directedness::directed, threads, weight_signs::any);
      for (hierarchy::level& level : nested.levels) {
        level.modularity = modularity(graph, level.communities, nested.resolution, threads);
      }
    }
    return nested;
  });
  nb::list levels;
  for (const hierarchy::level& level : found.levels) {
    levels.append(nb::make_tuple(
        to_numpy(integers(level.communities.begin(), level.communities.end())), level.modularity));
  }
  return nb::make_tuple(to_numpy(std::move(found.communities)), call.outcome(found.summary),
                        levels);
}

nb::tuple detect_overlap(const edge_list& edges, nb::handle given, std::optional<double> threshold,
                         std::int64_t runs) {
  request call(given);
  const overlap_options wanted{.threshold = threshold.value_or(overlap_options::beyond_chance),
                               .runs = runs};
  overlap found = call.run([&](const inputs& data) {
    const csr_graph graph = call.csr_of(edges);
    overlap shared = find_overlap(graph, wanted, call.variant, call.settings, data);
    call.test_chance(shared.summary, graph, shared.communities);
    return shared;
  });
  integers vertices;
  integers communities;
  std::vector<double> degrees;
  for (std::size_t v = 0; v < found.shares.size(); ++v) {
    for (const community_share share : found.shares[v]) {
      vertices.push_back(static_cast<std::int64_t>(v));
      communities.push_back(share.community);
      degrees.push_back(share.degree);
    }
  }
  return nb::make_tuple(
      to_numpy(std::move(found.communities)), call.outcome(found.summary),
      nb::make_tuple(to_numpy(std::move(vertices)), to_numpy(std::move(communities)),
                     to_numpy(std::move(degrees))));
}

/// For each step: the resolution, the communities, the outcome, the modularity and the stability.
/// The modularity is None if the search has had other directions than the caller's graph.
nb::list sweep_resolutions(const edge_list& edges, bool directed, nb::handle given,
                           const array<double>& resolutions) {
  request call(given);
  bool is_callers_graph = false;
  std::vector<sweep_step> steps =
      call.run([&, all = copy_of<double>(resolutions)](const inputs& data) {
        const csr_graph graph = call.csr_of(edges);
        is_callers_graph = graph.directed() == directed;
        return sweep(graph, all, call.variant, call.settings, data);
      });
  nb::list found;
  for (sweep_step& step : steps) {
    found.append(nb::make_tuple(step.resolution, to_numpy(std::move(step.communities)),
                                call.outcome(step.summary, std::move(step.confidence)),
                                is_callers_graph ? std::optional(step.modularity) : std::nullopt,
                                step.stability));
  }
  return found;
}

/// One integer object for each community, which is several times as fast as NumPy's `tolist`.
nb::object shared_list(const array<std::int64_t>& membership) {
  const std::span values = span_of(membership);
  std::vector<nb::object> known(values.size());
  nb::object list = new_list(values.size());
  for (std::size_t v = 0; v < values.size(); ++v) {
    nb::object other;
    nb::object& value = is_valid_vertex(values[v], known.size())
                            ? known[static_cast<std::size_t>(values[v])]
                            : other;
    if (!value.is_valid()) {
      value = nb::int_(values[v]);
    }
    PyList_SetItem(list.ptr(), static_cast<Py_ssize_t>(v), value.inc_ref().ptr());
  }
  return list;
}

nb::tuple start_tracker(const edge_list& edges, bool directed, nb::handle given) {
  request call(given);
  if (call.variant.get_if<balanced>() == nullptr) {
    throw std::invalid_argument("A tracker's variant must be balanced.");
  }
  tracker made = call.run([&](const inputs& data) {
    tracker begun(edges.vertex_count(), edges, kind_of(directed), *call.variant.get_if<balanced>(),
                  call.settings, data);
    call.test_chance(begun.first_run(), begun.vertex_count(), [&] { return begun.statistics(); });
    return begun;
  });
  const nb::tuple outcome = call.outcome(made.first_run());
  return nb::make_tuple(std::move(made), outcome);
}

nb::list apply_batch(tracker& self, const nb::list& given) {
  const std::vector<change> batch = vector_of(given, [](nb::handle each) {
    const auto [action, source, target, weight] =
        nb::cast<std::tuple<std::uint8_t, vertex_id, vertex_id, double>>(each);
    return change{static_cast<change::action>(action), source, target, weight};
  });
  nb::list events;
  for (const event& each : without_gil({}, [&](const observer&) { return self.apply(batch); })) {
    events.append(nb::make_tuple(name_of(each.kind), each.community, each.size_before, each.size,
                                 each.others));
  }
  return events;
}

template <std::signed_integral Index, std::floating_point Value>
std::optional<edge_list> of_symmetric(const array<Index>& starts, const array<Index>& columns,
                                      const array<Value>& values, int threads) {
  const tables::sparse_view<Index, Value> matrix(span_of<Index>(starts), span_of<Index>(columns),
                                                 span_of<Value>(values), threads);
  if (!matrix.is_symmetric()) {
    return std::nullopt;
  }
  return edge_list(csr_graph(matrix, threads, weight_signs::any));
}

/// Throws unless the text is a variant.
std::vector<std::string_view> parameters_of(const std::string& text) {
  return any_variant::parse(text).parameter_names();
}

void define_graphs(nb::module_& module) {
  using pairs = nb::ndarray<const std::int64_t, nb::shape<-1, 2>, nb::c_contig, nb::device::cpu>;
  nb::class_<edge_list>(module, "EdgeList")
      .def_static("of_pairs",
                  [](std::size_t vertices, const pairs& ends, int threads) {
                    return edge_list(vertices, ends.shape(0), ends.data(),
                                     ends.data() + (ends.shape(0) > 0 ? 1 : 0), 2, threads);
                  })
      .def_static(
          "of_igraph",
          [](const nb::capsule& graph, std::size_t vertices, std::size_t count, int threads) {
            return edge_list::of_igraph(graph.data(), vertices, count, threads);
          })
      .def_static("of_symmetric", of_symmetric<std::int64_t, double>)
      .def_static("of_symmetric", of_symmetric<std::int32_t, double>)
      .def_static("of_symmetric", of_symmetric<std::int32_t, float>)
      .def("weigh",
           [](edge_list& self, const array<double>& weights) { self.weigh(span_of(weights)); })
      .def("built",
           [](const edge_list& self, bool directed, int threads) {
             return edge_list(without_gil({}, [&](const observer&) {
               return self.to_csr(kind_of(directed), threads, weight_signs::any);
             }));
           })
      .def("without_negative_edges",
           [](const edge_list& self) {
             return edge_list(self.to_csr(directedness::undirected, 0, weight_signs::any)
                                  .without_negative_edges());
           })
      .def_prop_ro("vertex_count", &edge_list::vertex_count)
      .def_prop_ro("has_negative_weights", &edge_list::has_negative_weights)
      .def_prop_ro("edge_count", &edge_list::size);
}

void define_tracker(nb::module_& module) {
  nb::class_<tracker>(module, "Tracker")
      .def_static("start", start_tracker)
      .def_static(
          "load",
          [](const nb::bytes& saved) { return load_tracker({saved.c_str(), saved.size()}); })
      .def("save",
           [](const tracker& self) {
             const std::string saved = save_tracker(self);
             return nb::bytes(saved.data(), saved.size());
           })
      .def("apply", apply_batch)
      .def("vertex_count", &tracker::vertex_count)
      .def("membership", [](const tracker& self) { return to_numpy(self.communities()); })
      .def("community", &tracker::community)
      .def("community_count", &tracker::community_count)
      .def("modularity", &tracker::modularity)
      .def("statistics", [](const tracker& self) { return columns_of(self.statistics()); });
}

void define(nb::module_& module) {
  nb::set_leak_warnings(false);  // A daemon thread may hold a graph when the interpreter exits.
  module.attr("version") = version;
  module.attr("variants") = any_variant::names();
  module.def("prepare_to_throw", prepare_to_throw);
  module.def("parameters_of", parameters_of);
  module.def("number_names", number_names);
  module.def("sort_text", sort_text);
  module.def("detect", detect);
  module.def("detect_levels", detect_levels);
  module.def("detect_overlap", detect_overlap, nb::arg(), nb::arg(), nb::arg().none(), nb::arg());
  module.def("sweep", sweep_resolutions);
  module.def("shared_list", shared_list);
  define_graphs(module);
  define_tables(module);
  define_measures(module);
  define_timeline(module);
  define_plots(module);
  define_tracker(module);
}

}  // namespace
}  // namespace labelprop::python

NB_MODULE(_core, module) { labelprop::python::define(module); }
