// The drop-in for Louvain and Leiden beside igraph 1.0's functions, with the same arguments.
#include <igraph.h>
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "generators/networks.hpp"
#include "graphs.hpp"
#include "igraph_handles.hpp"
#include "peers/peers.hpp"
#include "suites/suites.hpp"

namespace labelprop::benchmark {
namespace {

/// A function of igraph's, and its objective.
struct leiden_case {
  enum class kind : std::uint8_t { louvain, modularity, potts, potts_with_sizes };

  kind what;
  double resolution;  ///< For the Potts model, in mean weights of an edge.

  [[nodiscard]] bool is_potts() const {
    return what == kind::potts || what == kind::potts_with_sizes;
  }

  [[nodiscard]] std::string title() const {
    constexpr std::array titles{"Louvain", "Leiden, modularity", "Leiden, CPM",
                                "Leiden, CPM with vertex weights"};
    return concat(titles.at(static_cast<std::size_t>(what)), " at ", resolution);
  }
};

/// Of one case on one graph: the median times, and the mean objectives.
struct leiden_duel {
  measurement theirs;
  measurement ours;

  [[nodiscard]] double times_as_fast() const { return theirs.seconds / ours.seconds; }
  [[nodiscard]] double lead() const { return ours.modularity - theirs.modularity; }
};

class leiden_contest {
 public:
  explicit leiden_contest(generators::generated_graph graph)
      : graph_(std::move(graph)),
        csr_(graph_.csr()),
        igraph_(make_graph(graph_.vertex_count, graph_.edges, graph_.directed)),
        weights_(graph_.weights.empty() ? nullptr : make_reals(graph_.weights)),
        total_(graph_.weights.empty() ? static_cast<double>(graph_.edges.size())
                                      : std::reduce(graph_.weights.begin(), graph_.weights.end())) {
  }

  [[nodiscard]] leiden_duel run(leiden_case it, const plan& asked) const {
    it.resolution *= it.is_potts() ? total_ / static_cast<double>(graph_.edges.size()) : 1;
    std::vector<double> sizes(it.what == leiden_case::kind::potts_with_sizes ? graph_.vertex_count
                                                                             : 0);
    std::ranges::generate(sizes, [v = 0]() mutable { return 1 + (v++ % 5); });
    const auto judge = [&](double seconds, const std::vector<std::int64_t>& found) {
      return measurement{
          .seconds = seconds,
          .modularity = it.is_potts() ? potts_objective(csr_, found, it.resolution, sizes) / total_
                                      : modularity(csr_, found, it.resolution)};
    };
    constexpr std::array methods{"Louvain", "Leiden", "CPM", "sizes"};
    const std::string method =
        concat(methods.at(static_cast<std::size_t>(it.what)), "=", it.resolution);
    const measurement theirs = typical_run(
        run_in_python(graph_, judge, "igraph", {method}, asked.peer_runs, asked).by_method[method]);

    std::vector<measurement> ours;
    const integers_handle membership = make_integers();
    for (std::uint64_t seed = 1; std::cmp_less_equal(seed, asked.runs); ++seed) {
      igraph_rng_seed(igraph_rng_default(), seed);
      const double seconds = seconds_of([&] { call(it, sizes, membership.get()); });
      ours.push_back(judge(seconds, values_of(membership)));
    }
    return {theirs, typical_run(ours)};
  }

 private:
  /// All that a program does for one result. For modularity that includes the vertices' strengths.
  void call(const leiden_case& it, const std::vector<double>& sizes,
            igraph_vector_int_t* membership) const {
    if (it.what == leiden_case::kind::louvain) {
      load_function<louvain_function>(LABELPROP_LEIDEN, "igraph_community_multilevel")(
          igraph_.get(), weights_.get(), it.resolution, membership, nullptr, nullptr);
    } else if (graph_.directed) {
      // With igraph 0.10, the drop-in refuses directions. This is the search that it runs with 1.x.
      const std::string variant = concat("multilevel:cycles=2,resolution=", it.resolution);
      igraph_labelprop_options_t options;
      igraph_labelprop_options_init(&options);
      options.variant = variant.c_str();
      igraph_community_labelprop(igraph_.get(), membership, IGRAPH_ALL, weights_.get(), nullptr,
                                 nullptr, &options, nullptr);
    } else {
      const reals_handle listed = make_reals(sizes);
      if (!it.is_potts()) {
        strengths_into(listed.get(), igraph_.get(), weights_.get());
      }
      double quality = 0;
      call_leiden(load_function<leiden_function>(LABELPROP_LEIDEN, "igraph_community_leiden"),
                  {igraph_.get(), weights_.get(),
                   igraph_vector_empty(listed.get()) ? nullptr : listed.get(),
                   it.resolution / (it.is_potts() ? 1 : 2 * total_)},
                  membership, &quality);
    }
  }

  generators::generated_graph graph_;
  csr_graph csr_;
  graph_handle igraph_;
  reals_handle weights_;
  double total_;
};

std::string with_sign(double value) { return (value < 0 ? "" : "+") + fixed(value, 4); }

row summary_of(const std::vector<leiden_duel>& duels) {
  double logs = 0;
  double leads = 0;
  for (const leiden_duel& each : duels) {
    logs += std::log(each.times_as_fast());
    leads += each.lead();
  }
  const auto count = static_cast<double>(duels.size());
  return {fixed(std::exp(logs / count), 1),
          with_sign(leads / count) + " / " +
              with_sign(std::ranges::min(duels, {}, &leiden_duel::lead).lead())};
}

}  // namespace

void run_leiden(const plan& asked) {
  require_python(asked);
  using enum leiden_case::kind;
  const std::vector<leiden_case> cases{
      {louvain, 1},     {modularity, 1},   {modularity, 0.1},
      {modularity, 10}, {modularity, 100}, {potts, 0.001},
      {potts, 0.05},    {potts, 0.5},      {potts_with_sizes, 0.001}};
  std::vector<std::vector<leiden_duel>> large(cases.size());
  std::vector<std::vector<leiden_duel>> small(cases.size());
  const auto run_all = [&](const leiden_contest& field,
                           std::vector<std::vector<leiden_duel>>& duels) {
    for (std::size_t i = 0; i < cases.size(); ++i) {
      duels[i].push_back(field.run(cases[i], asked));
    }
  };
  const auto cells_of = [](const leiden_duel& it) {
    return row{significant(it.theirs.seconds) + " / " + fixed(it.theirs.modularity, 4),
               significant(it.ours.seconds) + " / " + fixed(it.ours.modularity, 4)};
  };

  table times({"seconds / modularity", "igraph's Louvain", "the drop-in", "igraph's Leiden",
               "the drop-in"});
  for (const named_graph& named : chosen_graphs(asked.graphs, real_and_weighted_names())) {
    run_all(leiden_contest(named.make(asked.size, asked.seed)), large);
    const row first = cells_of(large[0].back());
    const row second = cells_of(large[1].back());
    times.add({named.name, first[0], first[1], second[0], second[1]});
  }
  if (!asked.graphs.empty()) {
    return;
  }
  const row directed =
      cells_of(leiden_contest(generators::directed_network("cnr-2000")).run(cases[1], asked));
  times.add({"cnr-2000, directed", "", "", directed[0], directed[1]});
  for (const std::string& name : generators::network_names()) {
    run_all(leiden_contest(generators::network(name)), small);
  }

  table leads({"call", "large graphs: times as fast", "objective less igraph's, mean / worst",
               "small networks: times as fast", "objective, likewise"});
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const row first = summary_of(large[i]);
    const row second = summary_of(small[i]);
    leads.add({cases[i].title(), first[0], first[1], second[0], second[1]});
  }
  asked.docs.put("leiden-times", times);
  asked.docs.put("leiden", leads);
}

}  // namespace labelprop::benchmark
