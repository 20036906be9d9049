#pragma once

#include <labelprop/engine/limits/size_limits.hpp>
#include <labelprop/engine/tracking/repair.hpp>
#include <labelprop/engine/variants/run.hpp>
#include <labelprop/label_propagation.hpp>

namespace labelprop::detail {

/// Whether some vertices are fixed, and the others have no label.
inline bool has_only_seeds(const inputs& given) {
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
inline partition first_communities(const csr_graph& graph, const balanced& variant,
                                   options settings, inputs given) {
  check_inputs(graph.vertex_count(), settings, given);
  refuse_limits_and_runs(variant, "in a tracker");
  settings.discover = settings.discover || !has_only_seeds(given);
  given.fixed.assign(given.initial.size(), true);
  return find_partition(graph, method_of(variant), settings, given);
}

class tracker_state final : public tracker_engine {
 public:
  tracker_state(const csr_graph& graph, const balanced& variant, const options& settings,
                const inputs& given)
      : tracked_{.graph = {graph.vertex_count(), graph.directed(), settings.mode},
                 .classifies = !settings.discover && has_only_seeds(given)},
        repairer_(variant, settings),
        threads_(settings.threads) {
    const partition found = first_communities(graph, variant, settings, given);
    const std::vector<std::int64_t> ids = found.communities();
    const std::int64_t taken =
        settings.keep_labels ? std::max<std::int64_t>(given.first_new_label, 0) - 1 : -1;
    if (std::accumulate(ids.begin(), ids.end(), taken, [](auto a, auto b) {
          return std::max(a, b);
        }) > std::numeric_limits<std::int64_t>::max() / 2) {
      reject("A tracker's labels must be below 2^62, to leave room for new ids.");
    }

    tracked_.communities.begin(found.numbers, ids, fixed_flags(given, found.threads), taken);
    first_run_ = found.summary;
    const rows& arcs = rows_of(graph);
    tracked_.unit = arcs.weights.empty() ? 0 : std::ldexp(1.0, std::ilogb(arcs.weights.greatest()));
    for (vertex_id v = 0; v < arcs.vertex_count(); ++v) {
      tracked_.graph.reserve(v, arcs.degree(v) + 1);
    }
    found.copy_confidence(given);
  }

  [[nodiscard]] std::unique_ptr<tracker_engine> copy() const override {
    return std::make_unique<tracker_state>(*this);
  }

  void add_edge(vertex_id source, vertex_id target, double weight) override {
    tracked_.graph.add(source, target, tracked_.in_units(weight));
  }

  void begin() override { tracked_.begin(); }

  std::vector<event> apply(const change* changes, std::size_t count) override {
    const std::span batch(changes, count);
    check_whole();
    tracked_.graph.check(batch);
    halfway_ = true;
    for (const change& next : batch) {
      tracked_.apply(next);
    }
    repairer_.mend(tracked_);
    std::vector<event> events = tracked_.communities.close_batch();
    halfway_ = false;
    return events;
  }

  [[nodiscard]] std::size_t vertex_count() const override { return tracked_.graph.vertex_count(); }
  [[nodiscard]] std::size_t community_count() const override {
    return tracked_.communities.count();
  }

  [[nodiscard]] std::int64_t community(vertex_id v) const override {
    const label_id label = tracked_.communities.label(v);
    return label == no_label ? -1 : tracked_.communities.id(label);
  }

  [[nodiscard]] std::vector<std::int64_t> communities() const override {
    std::vector<std::int64_t> all(vertex_count());
    for (vertex_id v = 0; v < all.size(); ++v) {
      all[v] = community(v);
    }
    return all;
  }

  [[nodiscard]] double modularity() const override {
    const bool directed = !tracked_.graph.symmetric();
    return labelprop::modularity(incoming_edges{&tracked_.graph, directed}, communities(), 1,
                                 threads_);
  }

  [[nodiscard]] labelprop::statistics statistics() const override {
    const bool directed = !tracked_.graph.symmetric();
    labelprop::statistics found =
        find_statistics(incoming_edges{&tracked_.graph, directed}, communities(), threads_);
    if (!found.communities.empty() && found.communities[0].community < 0) {
      found.communities.erase(found.communities.begin());  // The removed vertices.
    }
    for (community_statistics& each : found.communities) {
      each.inside *= tracked_.unit;
      each.cut *= tracked_.unit;
    }
    return found;
  }

  [[nodiscard]] const summary& first_run() const override { return first_run_; }

  void check_whole() const {
    if (halfway_) {
      throw_error(
          std::logic_error("The tracker ran out of memory in an earlier batch. Make a new one."));
    }
  }

  static auto saved_members(maybe_const<tracker_state> auto& it) {
    return std::tie(it.tracked_, it.repairer_, it.threads_, it.first_run_);
  }

 private:
  struct incoming_edges {
    const dynamic_graph* graph;
    bool one_way;

    [[nodiscard]] std::size_t vertex_count() const { return graph->vertex_count(); }
    [[nodiscard]] bool directed() const { return one_way; }
    template <callable<vertex_id, double> Visit>
    void for_each_neighbor(vertex_id v, Visit visit) const {
      for (const edge_end& end : graph->at(v)) {
        visit(end.other, end.incoming ? end.weight : 0);
      }
    }
  };

  tracked_graph tracked_;
  repairer repairer_;
  int threads_;
  summary first_run_;
  bool halfway_ = false;
};

LABELPROP_ENTRY std::unique_ptr<tracker_engine> start_tracking(const csr_graph& graph,
                                                               const balanced& variant,
                                                               const options& settings,
                                                               const inputs& given) {
  return std::make_unique<tracker_state>(graph, variant, settings, given);
}

}  // namespace labelprop::detail
