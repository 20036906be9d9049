// The functions of <labelprop/distributed/graph.hpp>.
#include <labelprop/distributed/graph.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "engine/analysis/agreement.hpp"
#include "engine/distributed/modularity.hpp"
#include "engine/distributed/part_builder.hpp"
#include "engine/distributed/partition.hpp"
#include "engine/distributed/statistics.hpp"
#include "engine/rounds/start.hpp"
#include "engine/variants/parameters.hpp"
#include "engine/variants/run.hpp"

namespace labelprop {
namespace detail {
namespace {

/// Ranks that disagree would wait for each other in different places.
void check_agreement(ranks& all, const any_variant& variant, const options& settings) {
  const std::string text =
      concat(variant.text(), " ", settings.seed, " ", settings.max_rounds, " ",
             settings.keep_labels, settings.connected, settings.flood_unreached, settings.discover);
  const std::uint64_t mine = std::accumulate(
      text.begin(), text.end(), std::uint64_t{0},
      [](std::uint64_t hash, char c) { return mix(hash, static_cast<unsigned char>(c)); });
  if (all.max(mine) != mine) {
    reject("All ranks must pass the same variant and options.");
  }
}

/// The run's labels go on over the ghosts, and its `initial_values` stay empty.
run_state start_run_across(const all_ranks& whole, const options& settings, const inputs& given) {
  ranks& all = whole.all();
  const auto listen = [&all, observer = given.observer](const round_info& round) {
    return !all.any(observer && !observer(round));
  };
  run_state run{.settings = settings, .threads = team(settings.threads), .observer = listen};
  run.labels = run.threads.identity(whole.part().known_count());
  const std::int64_t greatest =
      std::accumulate(given.initial.begin(), given.initial.end(), nameless,
                      [](std::int64_t a, std::int64_t b) { return std::max(a, b); });
  run.greatest_value = static_cast<std::int64_t>(all.max(static_cast<global_id>(greatest) + 1) - 1);
  if (run.greatest_value == nameless) {
    return run;
  }
  const global_id first_new =
      all.max(static_cast<global_id>(std::max<std::int64_t>(given.first_new_label, 1)));
  run.greatest_value = std::max(run.greatest_value, static_cast<std::int64_t>(first_new) - 1);
  check_length("initial labels", given.initial.size(), whole.part().own_count());
  run.fixed = fixed_flags(given, run.threads);
  for (std::size_t v = 0; v < given.initial.size(); ++v) {
    const std::int64_t value = given.initial[v];
    run.labels[v] = value < 0 ? no_label : whole.names().add(static_cast<global_id>(value));
  }
  whole.share_labels(run.labels);
  return run;
}

/// If any rank has such values, each must have one for every own vertex.
std::span<const double> on_all_or_none(const graph_part& part, const char* name,
                                       std::span<const double> values) {
  if (part.all->any(!values.empty())) {
    check_length(name, values.size(), part.own_count());
  }
  return values;
}

/// The preference of each known vertex. If any rank has preferences, it is empty on none.
buffer<double> shared_preference(const graph_part& part, const inputs& given) {
  if (!part.all->any(!given.preference.empty())) {
    return {};
  }
  check_length("preferences", given.preference.size(), part.own_count());
  buffer<double> preference(given.preference.begin(), given.preference.end());
  part.share(preference);
  preference.push_back(0);
  return preference;
}

/// The sums of `entropy_term` and of `pairs_among` over the groups of `n` vertices on all ranks.
std::array<double, 2> sums_over_groups(ranks& all, std::vector<global_id> groups, double n) {
  id_table ids;
  keyed_reduction<double, std::plus<>> sizes(groups.size());
  for (global_id& each : groups) {
    each = ids.add(each);
    sizes.offer(each, 1);
  }
  sizes.reduce(all, [&](std::size_t place) { return ids[place]; });
  double entropy = 0;
  double pairs = 0;
  for (const global_id each : groups) {  // Each vertex brings its part of the group's term.
    entropy += entropy_term(sizes[each], n) / sizes[each];
    pairs += pairs_among(sizes[each]) / sizes[each];
  }
  return {all.real_sum(entropy), all.real_sum(pairs)};
}

}  // namespace
}  // namespace detail

ranks& distributed_graph::all() const { return *part_->all; }
std::size_t distributed_graph::own_count() const { return part_->own_count(); }
global_id distributed_graph::id_of(std::size_t v) const { return part_->ids[v]; }
std::size_t distributed_graph::owner_of(global_id id) const { return part_->owner_of(id); }
bool distributed_graph::has_own_edges() const { return !part_->voters.targets.empty(); }

std::optional<std::size_t> distributed_graph::find(global_id id) const {
  const std::size_t v = part_->ids.find(id);
  return v < own_count() ? std::optional(v) : std::nullopt;
}

distributed_builder::distributed_builder(ranks& all, std::vector<global_id> starts, mode travel,
                                         bool sums_leaving)
    : builder_(std::make_shared<detail::part_builder>(all, detail::ownership{std::move(starts)},
                                                      travel, sums_leaving)) {}

void distributed_builder::add_vertex(global_id id) { builder_->add_vertex(id); }

void distributed_builder::add_edge(global_id source, global_id target, double weight) {
  builder_->add_edge(source, target, weight);
}

void distributed_builder::collect_while(detail::callback<bool&> add_some) {
  builder_->collect(add_some);
}

distributed_graph distributed_builder::finish(int threads) && {
  distributed_graph made;
  made.part_ =
      std::make_shared<detail::graph_part>(std::move(*builder_).finish(detail::team(threads)));
  builder_.reset();
  return made;
}

void check_distributed(const any_variant& variant) {
  detail::refuse_limits_and_runs(variant, "on a distributed graph");
  variant.visit([]<propagation_variant Variant>([[maybe_unused]] const Variant& chosen) {
    if constexpr (!detail::is_distributed_variant<Variant>) {
      detail::reject("The variant ", Variant::name,
                     " does not run on a distributed graph. classic, ",
                     "retention, fast, cdlp, attenuation, balanced, multilevel and diffusion do.");
    } else if constexpr (requires { chosen.cycles; }) {
      if (chosen.cycles < 0) {
        detail::reject("A distributed graph gets only one cycle, so cycles cannot be -1.");
      }
    } else if constexpr (requires { chosen.schedule; }) {
      if (chosen.schedule == schedule::active_list) {
        detail::reject(
            "The schedule active-list visits one vertex at a time, so it does not run on a ",
            "distributed graph.");
      }
    }
  });
}

distributed_labeling propagate_across(const distributed_graph& graph, const any_variant& variant,
                                      const options& settings, const inputs& given) {
  using namespace detail;
  const graph_part& part = graph.part();
  check_parameters(variant);
  check_distributed(variant);
  check_inputs(part.own_count(), settings, given, [&](std::size_t v) { return part.ids[v]; });
  check_agreement(*part.all, variant, settings);
  const all_ranks whole(part);
  vote_graph votes = whole.votes(part.weights, team(settings.threads));
  run_state run = start_run_across(whole, settings, given);
  const buffer<double> preference = shared_preference(part, given);
  run.preference = preference;
  run.vertex_weights = on_all_or_none(part, "vertex weights", given.vertex_weights);
  run.vertex_in_weights = on_all_or_none(part, "vertex in-weights", given.vertex_in_weights);
  find_labels(votes, variant, given, run);
  distributed_labeling found = number_communities(whole, run);
  if (given.confidence != nullptr) {
    given.confidence->assign(run.confidence.begin(), run.confidence.end());
  }
  return found;
}

double modularity_across(const distributed_graph& graph, const std::vector<global_id>& communities,
                         double resolution, int threads) {
  detail::check_length("community values", communities.size(), graph.own_count());
  return detail::modularity_of_part(graph.part(), {communities.begin(), communities.end()},
                                    resolution, detail::team(threads));
}

statistics statistics_across(const distributed_graph& graph,
                             const std::vector<global_id>& communities, int threads) {
  detail::check_length("community values", communities.size(), graph.own_count());
  return detail::statistics_of_part(graph.part(), {communities.begin(), communities.end()},
                                    detail::team(threads));
}

similarity compare_across(ranks& all, const std::vector<global_id>& first,
                          const std::vector<global_id>& second) {
  using namespace detail;
  check_length("community values in the second partition", second.size(), first.size());
  // That two of a billion pairs share a hash is unlikely, and would not show in four digits.
  std::vector<global_id> both(first.size());
  std::ranges::transform(first, second, both.begin(),
                         [](global_id a, global_id b) { return mix(mix(0, a), b); });
  const double n = all.real_sum(static_cast<double>(first.size()));
  const auto [entropy_a, pairs_a] = sums_over_groups(all, first, n);
  const auto [entropy_b, pairs_b] = sums_over_groups(all, second, n);
  const auto [entropy_both, pairs_both] = sums_over_groups(all, std::move(both), n);
  return {.nmi = nmi_from({entropy_a, entropy_b, entropy_both}),
          .ari = ari_from({pairs_a, pairs_b, pairs_both}, n)};
}

}  // namespace labelprop
