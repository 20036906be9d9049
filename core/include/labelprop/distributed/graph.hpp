// Communities in a graph that is spread over ranks, for those who write an adapter or a command.
// The functions are in the library labelprop::distributed. Those that are collective must be called
// within `ranks::guard`.
#pragma once

#include <labelprop/analysis/measures.hpp>
#include <labelprop/distributed/ranks.hpp>
#include <labelprop/options.hpp>
#include <labelprop/variants/any_variant.hpp>

#include <memory>
#include <optional>
#include <vector>

namespace labelprop {
namespace detail {

struct graph_part;
class part_builder;

}  // namespace detail

/// A vertex, a label or a community, as all ranks know it. Vertices and labels are below 2^63.
using global_id = std::uint64_t;

/// One rank's part of a graph. Its own vertices are numbered `0..own_count()-1` by ascending id.
class distributed_graph {
 public:
  [[nodiscard]] LABELPROP_EXPORT ranks& all() const;
  [[nodiscard]] LABELPROP_EXPORT std::size_t own_count() const;
  [[nodiscard]] LABELPROP_EXPORT global_id id_of(std::size_t v) const;

  /// The number of the own vertex with this id, if there is one.
  [[nodiscard]] LABELPROP_EXPORT std::optional<std::size_t> find(global_id id) const;
  [[nodiscard]] LABELPROP_EXPORT std::size_t owner_of(global_id id) const;

  /// Whether an own vertex has an edge whose weight is not zero.
  [[nodiscard]] LABELPROP_EXPORT bool has_own_edges() const;

  [[nodiscard]] const detail::graph_part& part() const { return *part_; }

 private:
  friend class distributed_builder;

  std::shared_ptr<const detail::graph_part> part_;
};

/// Brings vertices and edges from wherever they were read to the ranks that own them.
class distributed_builder {
 public:
  /// `starts` has the least id of each rank but the first. `travel` is `all` for an undirected
  /// graph. For a directed one, `sums_leaving` keeps what a variant that `needs_directions` needs
  /// of them.
  LABELPROP_EXPORT distributed_builder(ranks& all, std::vector<global_id> starts, mode travel,
                                       bool sums_leaving = false);

  // Any rank may add any vertex and any edge, from within `collect`. Each edge is added once.
  LABELPROP_EXPORT void add_vertex(global_id id);
  LABELPROP_EXPORT void add_edge(global_id source, global_id target, double weight);

  /// Calls `add_some()` until it returns false, and delivers what it adds. Collective.
  template <class AddSome, detail::when<std::is_invocable_r_v<bool, AddSome&>> = 0>
  void collect(AddSome add_some) {
    collect_while([&](bool& has_more) { has_more = add_some(); });
  }

  /// Calls `add(i)` for each `i` below `count`, likewise.
  template <class Add, detail::when<std::is_invocable_v<Add&, std::size_t>> = 0>
  void collect(std::size_t count, Add add) {
    std::size_t next = 0;
    collect([&] {
      if (next < count) {
        add(next++);
      }
      return next < count;
    });
  }

  /// Collective.
  LABELPROP_EXPORT distributed_graph finish(int threads) &&;

 private:
  LABELPROP_EXPORT void collect_while(detail::callback<bool&> add_some);

  std::shared_ptr<detail::part_builder> builder_;
};

namespace detail {

/// The other variants need the neighbors of neighbors, or one order over all vertices.
template <class Variant>
inline constexpr bool is_distributed_variant =
    is_one_of<Variant, classic, retention, fast, cdlp, attenuation, balanced, multilevel,
              diffusion>;

}  // namespace detail

/// Throws std::invalid_argument unless the variant, with its parameters, runs on ranks.
LABELPROP_EXPORT void check_distributed(const any_variant& variant);

struct distributed_labeling {
  labelprop::summary summary = {};
  std::vector<global_id> communities = {};  ///< That of each own vertex.
  global_id greatest = 0;                   ///< The greatest community on any rank.
};

/// As `label_propagation`. `given` is for the own vertices, and the graph was built for
/// `settings.mode`. Collective, like the functions below.
LABELPROP_EXPORT distributed_labeling propagate_across(const distributed_graph& graph,
                                                       const any_variant& variant,
                                                       const options& settings,
                                                       const inputs& given);

/// As `modularity`, with a community for each own vertex.
LABELPROP_EXPORT double modularity_across(const distributed_graph& graph,
                                          const std::vector<global_id>& communities,
                                          double resolution, int threads);

/// As `find_statistics`. Each community is in the result of one rank, in no order.
LABELPROP_EXPORT statistics statistics_across(const distributed_graph& graph,
                                              const std::vector<global_id>& communities,
                                              int threads);

struct similarity {
  double nmi = 0;
  double ari = 0;
};

/// As `nmi` and `ari`, where each rank has the two communities of some of the vertices.
LABELPROP_EXPORT similarity compare_across(ranks& all, const std::vector<global_id>& first,
                                           const std::vector<global_id>& second);

}  // namespace labelprop
