// Lets label_propagation and modularity take the Parallel BGL's distributed adjacency_list.
// They are then collective: every rank calls them, with the same variant and options.
#pragma once

#include <labelprop/detail/hide_macros.hpp>

// clang-format off
#include <boost/graph/use_mpi.hpp>  // Before any other header of BGL.
// clang-format on

#include <labelprop/bgl.hpp>  // IWYU pragma: export
#include <labelprop/bgl/mpi_transport.hpp>
#include <labelprop/distributed/graph.hpp>

#include <boost/graph/distributed/adjacency_list.hpp>
#include <boost/graph/distributed/mpi_process_group.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <numeric>
#include <stdexcept>
#include <utility>
#include <vector>

namespace labelprop::detail {

template <class Graph>
using on_mpi_probe = when<std::is_same_v<typename Graph::process_group_type,
                                         boost::graph::distributed::mpi_process_group> &&
                          std::is_integral_v<typename Graph::local_vertex_descriptor>>;

/// A vertex's global id counts the vertices of the ranks before its own, and then its local index.
template <class Graph>
class distributed_calls<Graph, std::void_t<on_mpi_probe<Graph>>> {
 public:
  explicit distributed_calls(const Graph& g)
      : g_(&g), link_(settled_communicator(g)), all_(link_) {}

  template <class CommunityMap, class Variant, class Chain,
            when<is_variant_choice<Variant> && is_chain<Chain>> = 0>
  summary propagate(CommunityMap& community_map, const Variant& variant, options settings,
                    const Chain& chain) {
    constexpr bool runs = is_distributed_variant<Variant> || std::is_same_v<Variant, any_variant>;
    static_assert(runs,
                  "labelprop: on a distributed graph the variant must be classic, retention, fast, "
                  "cdlp, attenuation, balanced, multilevel or diffusion");
    distributed_labeling found;
    if constexpr (runs) {
      using community = value_of<CommunityMap>;
      settings.threads = link_.threads_for(settings.threads);
      all_.guard([&] {
        const distributed_graph part =
            copy_part(chain, settings.mode, settings.threads, needs_directions(variant));
        std::vector<double> confidence;
        found = propagate_across(part, any_variant(variant), settings,
                                 read_inputs(*this, chain, confidence));
        check_community_fits(found.greatest, greatest_of<community>);
        all_.check();
        for (std::size_t id = 0; id < found.communities.size(); ++id) {
          store_at(community_map, (*this)[id], static_cast<community>(found.communities[id]));
        }
        write_confidence(*this, chain, confidence);
      });
    }
    return found.summary;
  }

  template <class CommunityMap, class Chain, when<is_chain<Chain>> = 0>
  double measure(const CommunityMap& community_map, double resolution, const Chain& chain,
                 int wanted) {
    const int threads = link_.threads_for(wanted);
    double found = 0;
    all_.guard([&] {
      const std::vector<global_id> communities = read<global_id>(community_map);
      found =
          modularity_across(copy_part(chain, mode::in, threads), communities, resolution, threads);
    });
    return found;
  }

  /// The map's value for each own vertex.
  template <class Value, class Map, when<std::is_arithmetic_v<readable<Map, vertex_of<Graph>>>> = 0>
  [[nodiscard]] std::vector<Value> read(const Map& map) const {
    std::vector<Value> values;
    for (const vertex_of<Graph>& v : own_vertices()) {
      values.push_back(static_cast<Value>(value_at(map, v)));
    }
    return values;
  }

  /// The own vertex with this local index.
  vertex_of<Graph> operator[](std::size_t id) const {
    return {g_->processor(), static_cast<typename Graph::local_vertex_descriptor>(id)};
  }

 private:
  /// Edges for other ranks may be on their way, and a rank may wait for the answer to one. So this
  /// comes before any collective call of MPI, which would answer nothing.
  static boost::mpi::communicator settled_communicator(const Graph& g) {
    synchronize(g);
    return boost::graph::distributed::communicator(g.process_group());
  }

  [[nodiscard]] auto own_vertices() const { return boost::make_iterator_range(vertices(*g_)); }

  /// `edges` has each edge on one rank, which is also the one that has its weight.
  template <class Chain, when<is_chain<Chain>> = 0>
  distributed_graph copy_part(const Chain& chain, mode travel, int threads,
                              bool sums_leaving = false) {
    const auto indices = read<value_of<index_map_type<Graph, Chain>>>(choose_index_map(*g_, chain));
    if (std::adjacent_find(indices.begin(), indices.end(), std::greater_equal<>()) !=
        indices.end()) {
      reject("On a distributed graph, vertex_index_map must ascend over each rank's vertices.");
    }
    travel = boost::is_directed_graph<Graph>::value ? travel : mode::all;
    if (all_.max(static_cast<std::uint64_t>(travel)) != static_cast<std::uint64_t>(travel)) {
      reject("All ranks must pass the same mode.");
    }
    std::vector<global_id> firsts = all_.all_of(indices.size());
    std::exclusive_scan(firsts.begin(), firsts.end(), firsts.begin(), global_id{0});
    const auto id_of = [&](const vertex_of<Graph>& v) {
      return firsts[static_cast<std::size_t>(v.owner)] + v.local;
    };
    distributed_builder builder(all_, {firsts.begin() + 1, firsts.end()}, travel,
                                sums_leaving && boost::is_directed_graph<Graph>::value);
    builder.collect(indices.size(),
                    [&](std::size_t v) { builder.add_vertex(firsts[all_.self()] + v); });

    const auto weights = choose_weight_map(*g_, chain);
    constexpr bool weighted = !std::is_same_v<weight_map_type<Graph, Chain>, no_weights>;
    auto rest = boost::make_iterator_range(edges(*g_));
    const bool has_edges = all_.any(!rest.empty());
    builder.collect([&] {
      if (rest.empty()) {
        return false;
      }
      const edge_of<Graph> e = *rest.begin();
      rest = {std::next(rest.begin()), rest.end()};
      const global_id from = id_of(source(e, *g_));
      if constexpr (weighted) {
        builder.add_edge(from, id_of(target(e, *g_)), static_cast<double>(value_at(weights, e)));
      } else {
        builder.add_edge(from, id_of(target(e, *g_)), 1);
      }
      return true;
    });
    distributed_graph part = std::move(builder).finish(threads);
    if (!all_.any(part.has_own_edges()) && has_edges &&
        !is_given<parameter_type<slot::weight, Chain>>) {
      reject_unset_weights();
    }
    return part;
  }

  const Graph* g_;
  mpi_transport link_;
  ranks all_;
};

}  // namespace labelprop::detail

#include <labelprop/detail/restore_macros.hpp>
