#include <labelprop/label_propagation.hpp>
#include <labelprop/tracking/tracker.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <numeric>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "engine/rounds/start.hpp"
#include "engine/tracking/repair.hpp"
#include "engine/tracking/saved_form.hpp"
#include "engine/variants/parameters.hpp"
#include "engine/variants/run.hpp"

namespace labelprop::detail {
namespace {

/// Whether some vertices are fixed, and the others have no label.
bool has_only_seeds(const inputs& given) {
  std::size_t seeds = 0;
  for (std::size_t v = 0; v < given.initial.size(); ++v) {
    if (given.initial[v] >= 0 && (v >= given.fixed.size() || !given.fixed[v])) {
      return false;
    }
    seeds += given.initial[v] >= 0 ? 1U : 0U;
  }
  return seeds > 0;
}

/// The initial labels as they are, and for the vertices without one what the variant finds.
partition first_communities(const csr_graph& graph, const balanced& variant, options settings,
                            inputs given) {
  check_inputs(graph.vertex_count(), settings, given);
  refuse_limits_and_runs(any_variant(variant), "in a tracker");
  settings.discover = settings.discover || !has_only_seeds(given);
  given.fixed.assign(given.initial.size(), true);
  return find_partition(graph, any_variant(variant), settings, given);
}

/// The graph of a tracker as an `adjacency`.
struct incoming_edges {
  const dynamic_graph* graph;
  bool one_way;

  [[nodiscard]] std::size_t vertex_count() const { return graph->vertex_count(); }
  [[nodiscard]] bool directed() const { return one_way; }
  template <std::invocable<vertex_id, double> Visit>
  void for_each_neighbor(vertex_id v, Visit visit) const {
    for (const edge_end& end : graph->at(v)) {
      visit(end.other, end.incoming ? end.weight : 0);
    }
  }
};

incoming_edges edges_of(const tracked_graph& tracked) {
  return {&tracked.graph, !tracked.graph.symmetric()};
}

}  // namespace

struct tracker_state {
  tracker_state(const csr_graph& graph, const balanced& variant, const options& settings,
                const inputs& given)
      : tracked{.graph = {graph.vertex_count(), graph.directed(), settings.mode},
                .classifies = !settings.discover && has_only_seeds(given)},
        repairs(variant, settings),
        threads(settings.threads) {
    const partition found = first_communities(graph, variant, settings, given);
    const std::vector<std::int64_t> ids = found.communities();
    const std::int64_t taken =
        settings.keep_labels ? std::max<std::int64_t>(given.first_new_label, 0) - 1 : -1;
    if (std::accumulate(ids.begin(), ids.end(), taken, [](auto a, auto b) {
          return std::max(a, b);
        }) > std::numeric_limits<std::int64_t>::max() / 2) {
      reject("A tracker's labels must be below 2^62, to leave room for new ids.");
    }

    tracked.communities.begin(found.numbers, ids, fixed_flags(given, found.threads), taken);
    first_run = found.summary;
    const rows& arcs = rows_of(graph);
    tracked.unit =
        arcs.weights.empty() ? 0 : std::ldexp(1.0, std::ilogb(greatest_in(arcs.weights)));
    for (vertex_id v = 0; v < arcs.vertex_count(); ++v) {
      tracked.graph.reserve(v, arcs.degree(v) + 1);
    }
    found.copy_confidence(given);
  }

  void check_whole() const {
    if (is_halfway) {
      throw_error(
          std::logic_error("The tracker ran out of memory in an earlier batch. Make a new one."));
    }
  }

  static auto saved_members(maybe_const<tracker_state> auto& it) {
    return std::tie(it.tracked, it.repairs, it.threads, it.first_run);
  }

  tracked_graph tracked;
  repairer repairs;
  int threads;
  summary first_run;
  bool is_halfway = false;  ///< Through a batch.
};

}  // namespace labelprop::detail

namespace labelprop {

tracker::tracker(without_edges /*tag*/, const csr_graph& graph, const balanced& variant,
                 const options& settings, const inputs& given)
    : state_(std::make_unique<detail::tracker_state>(graph, variant, settings, given)) {}

tracker::tracker(const tracker& other)
    : state_(std::make_unique<detail::tracker_state>(*other.state_)) {}

tracker& tracker::operator=(const tracker& other) {  // NOLINT(*-self-assignment)
  *this = tracker(other);
  return *this;
}

tracker::tracker(tracker&& other) noexcept = default;
tracker& tracker::operator=(tracker&& other) noexcept = default;
tracker::~tracker() = default;

void tracker::add_first_edge(vertex_id source, vertex_id target, double weight) {
  state_->tracked.graph.add(source, target, state_->tracked.in_units(weight));
}

void tracker::end_first_edges() { state_->tracked.begin(); }

std::vector<event> tracker::apply_batch(const change* changes, std::size_t count) {
  const std::span batch(changes, count);
  detail::tracked_graph& tracked = state_->tracked;
  state_->check_whole();
  if (const auto fault = tracked.graph.first_fault(batch)) {
    detail::throw_error(bad_change(fault->first, fault->second));
  }
  state_->is_halfway = true;
  for (const change& next : batch) {
    tracked.apply(next);
  }
  state_->repairs.repair(tracked);
  std::vector<event> events = tracked.communities.close_batch();
  state_->is_halfway = false;
  return events;
}

std::size_t tracker::vertex_count() const { return state_->tracked.graph.vertex_count(); }
std::size_t tracker::community_count() const { return state_->tracked.communities.count(); }
const summary& tracker::first_run() const { return state_->first_run; }

std::int64_t tracker::community(vertex_id v) const {
  const detail::label_id label = state_->tracked.communities.label(v);
  return label == detail::no_label ? -1 : state_->tracked.communities.id(label);
}

std::vector<std::int64_t> tracker::communities() const {
  std::vector<std::int64_t> all(vertex_count());
  for (vertex_id v = 0; v < all.size(); ++v) {
    all[v] = community(v);
  }
  return all;
}

double tracker::modularity() const {
  return labelprop::modularity(detail::edges_of(state_->tracked), communities(), 1,
                               state_->threads);
}

statistics tracker::statistics() const {
  labelprop::statistics found =
      find_statistics(detail::edges_of(state_->tracked), communities(), state_->threads);
  if (!found.communities.empty() && found.communities[0].community < 0) {
    found.communities.erase(found.communities.begin());  // The removed vertices.
  }
  for (community_statistics& each : found.communities) {
    each.inside *= state_->tracked.unit;
    each.cut *= state_->tracked.unit;
  }
  return found;
}

std::string save_tracker(const tracker& saved) {
  saved.state_->check_whole();
  detail::saved_writer writer;
  writer.put(*saved.state_);
  return std::move(writer).finish();
}

tracker load_tracker(std::string_view bytes) {
  detail::saved_reader reader(bytes);
  tracker loaded(0, std::vector<plain_edge>());
  reader.get(*loaded.state_);
  return loaded;
}

}  // namespace labelprop
