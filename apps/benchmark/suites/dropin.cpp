// The drop-in beside the function that it replaces, where a call's fixed costs matter.
#include <labelprop/text.hpp>

#include <igraph.h>

#include <cstddef>
#include <cstdint>
#include <string>

#include "generators/generators.hpp"
#include "igraph_handles.hpp"
#include "measurement.hpp"
#include "suites/suites.hpp"

namespace labelprop::benchmark {
namespace {

double microseconds_of(propagation_function function, const igraph_t* graph, const plan& asked) {
  const igraph_integer_t calls = 1 + (200'000 / (10 + igraph_ecount(graph)));
  const integers_handle membership = make_integers();
  const auto run = median_run(3 * asked.runs, [&](std::uint64_t seed) {
    igraph_rng_seed(igraph_rng_default(), seed);
    return measurement{.seconds = seconds_of([&] {
                         for (igraph_integer_t call = 0; call < calls; ++call) {
                           call_label_propagation(function, graph, membership.get());
                         }
                       })};
  });
  return 1e6 * run->seconds / static_cast<double>(calls);
}

}  // namespace

void run_dropin(const plan& asked) {
  const propagation_function dropin = load_label_propagation(LABELPROP_DROPIN);
  table figures({"graph", "igraph, microseconds", "drop-in, microseconds", "ratio"});
  const auto add = [&](const std::string& name, const graph_handle& graph) {
    const double theirs = microseconds_of(igraph_community_label_propagation, graph.get(), asked);
    const double ours = microseconds_of(dropin, graph.get(), asked);
    figures.add({name, fixed(theirs, 1), fixed(ours, 1), fixed(theirs / ours, 1)});
  };
  add("a triangle", make_graph(3, generators::hubs(3, 0).edges));
  for (const char* name : {"krackhardt_kite", "zachary"}) {
    const graph_handle famous(new igraph_t{});
    igraph_famous(famous.get(), name);
    add(name, famous);
  }
  for (const std::size_t size : {1000U, 30'000U}) {
    add(concat("LFR, ", size, " vertices"),
        make_graph(
            size, generators::lfr({.vertices = size, .max_degree = 50, .max_size = 100}, asked.seed)
                      .edges));
  }
  asked.docs.put("dropin", figures);
}

}  // namespace labelprop::benchmark
