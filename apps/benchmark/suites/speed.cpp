// labelprop beside every peer, on large generated graphs.
#include <labelprop/text.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

#include "bgl_contender.hpp"
#include "contest.hpp"
#include "graphs.hpp"
#include "peers/peers.hpp"
#include "suites/suites.hpp"

namespace labelprop::benchmark {
namespace {

/// All entries on one graph. The first is the one that the others are compared with.
struct race {
  std::string graph;
  std::vector<entry> entries = {};
};

row cells_of(const entry& each, const plan& asked) {
  if (!each.median) {
    return {each.name, concat("> ", asked.peer_limit), "", "", ""};
  }
  const measurement& run = *each.median;
  return {each.name, significant(run.seconds), fixed(run.modularity, 4),
          run.nmi ? fixed(*run.nmi, 4) : "",
          run.rounds == 0 ? "" : concat(run.rounds, run.converged ? "" : ", not converged")};
}

race race_on(const named_graph& named, const plan& asked, table& figures) {
  const generators::generated_graph graph = named.make(asked.size, asked.seed);
  const contest field(graph, asked.threads);
  const auto through_bgl = bgl_contender(graph, field);
  race done{.graph = named.name};
  const auto add = [&](const entry& each, const row& whole_calls = {"", ""}) {
    row cells = cells_of(each, asked);
    cells.insert(cells.begin(), done.graph);
    cells.insert(cells.end(), whole_calls.begin(), whole_calls.end());
    figures.add(cells);
    done.entries.push_back(each);
  };
  const auto time_of = [&](const contender& run) {
    return significant(median_run(asked.runs, run)->seconds);
  };
  const bool with_peers = asked.peer_runs > 0;

  for (const std::string& variant :
       asked.variants.empty() ? std::vector<std::string>{"fast", "classic"} : asked.variants) {
    const row whole_calls{time_of([&](auto seed) { return field.c_function(variant, seed); }),
                          time_of([&](auto seed) { return through_bgl(variant, seed); })};
    add({variant, median_run(asked.runs, [&](auto seed) { return field.engine(variant, seed); })},
        whole_calls);
    // The closest peer runs next to the first variant, so that a slow spell hits both.
    if (with_peers && !asked.gve.empty() && done.entries.size() == 1) {
      add(run_gve(graph, asked));
    }
  }
  add({"drop-in", median_run(asked.runs, [&](auto seed) { return field.dropin(seed); })});
  if (with_peers) {
    add(run_linked_igraph(field, asked));
  }
  if (with_peers && !asked.python.empty()) {
    for (const entry& each : run_python_peers(graph, field, asked)) {
      add(each);
    }
  }
  figures.add(
      {done.graph, "the floor", time_of([&](auto) { return field.floor(); }), "", "", "", "", ""});
  return done;
}

/// A peer that was stopped counts with the limit, which makes its ratios lower bounds.
table ratios_of(const std::vector<race>& races, const plan& asked) {
  const std::vector<entry>& names = races.front().entries;
  row header{"time, as a multiple of " + names.front().name + "'s"};
  for (const race& each : races) {
    header.push_back(each.graph);
  }
  header.emplace_back("geometric mean");
  table figures(header);
  for (std::size_t i = 1; i < names.size(); ++i) {
    row cells{names[i].name};
    double logs = 0;
    bool stopped = false;
    for (const race& each : races) {
      const auto& run = each.entries[i].median;
      const double ratio =
          (run ? run->seconds : asked.peer_limit) / each.entries[0].median->seconds;
      cells.push_back((run ? "" : "> ") + significant(ratio));
      logs += std::log(ratio);
      stopped |= !run;
    }
    cells.push_back((stopped ? "> " : "") +
                    significant(std::exp(logs / static_cast<double>(races.size()))));
    figures.add(cells);
  }
  return figures;
}

}  // namespace

void run_speed(const plan& asked) {
  if (asked.peer_runs > 0) {
    std::cout << (asked.gve.empty() ? "GVE-LPA is left out: there is no --gve.\n" : "")
              << (asked.python.empty() ? "The peers from PyPI are left out: there is no --python.\n"
                                       : "");
  }
  table figures({"graph", "contender", "seconds", "modularity", "NMI", "rounds",
                 "igraph call, seconds", "BGL call, seconds"});
  std::vector<race> races;
  for (const named_graph& named : chosen_graphs(asked.graphs, usual_graph_names())) {
    races.push_back(race_on(named, asked, figures));
  }
  asked.docs.put("ratios", ratios_of(races, asked));
  asked.docs.put_data("speed", figures);
}

}  // namespace labelprop::benchmark
