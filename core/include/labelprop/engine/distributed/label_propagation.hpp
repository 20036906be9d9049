// The one way into the engine for a graph that is spread over ranks. The variants' own `detect`
// functions run here, on a vote_part in place of a vote_graph.
#pragma once

#include <labelprop/engine/distributed/contract.hpp>
#include <labelprop/engine/distributed/partition.hpp>
#include <labelprop/engine/variants/methods.hpp>

namespace labelprop {

/// The variants that run on a distributed graph. The others need the neighbors of neighbors, or
/// one order over all vertices.
template <class Variant>
concept distributed_variant =
    std::same_as<Variant, classic> || std::same_as<Variant, retention> ||
    std::same_as<Variant, fast> || std::same_as<Variant, cdlp> ||
    std::same_as<Variant, attenuation> || detail::classifying_variant<Variant>;

namespace detail {

/// Throws std::invalid_argument unless it is a `distributed_variant`.
inline void check_distributed(const any_variant& variant) {
  variant.visit([]<propagation_variant Variant>(const Variant& chosen) {
    refuse_limits_and_runs(chosen, "on a distributed graph");
    if (!distributed_variant<Variant>) {
      reject("The variant ", Variant::name, " does not run on a distributed graph. classic, ",
             "retention, fast, cdlp, attenuation, balanced, multilevel and diffusion do.");
    }
  });
}

/// Ranks that disagree would wait for each other in different places.
template <distributed_variant Variant>
void check_agreement(ranks& all, Variant variant, const options& settings) {
  std::string text = concat(Variant::name, " ", settings.seed, " ", settings.max_rounds, " ",
                            +settings.keep_labels, +settings.connected, +settings.flood_unreached,
                            +settings.discover);
  for (const setting& each : settings_of(variant)) {
    text += concat(" ", each.text());
  }
  const std::uint64_t mine = std::accumulate(
      text.begin(), text.end(), std::uint64_t{0},
      [](std::uint64_t hash, char c) { return mix(hash, static_cast<unsigned char>(c)); });
  if (all.max(mine) != mine) {
    reject("All ranks must pass the same variant and options.");
  }
}

/// The run's labels go on over the ghosts, and its `initial_values` stay empty.
inline run_state start_run(const vote_part& graph, const options& settings, const inputs& given) {
  ranks& all = graph.all();
  const auto listen = [&all, observer = given.observer](const round_info& round) {
    return !all.any(observer && !observer(round));
  };
  run_state run{.settings = settings, .threads = team(settings.threads), .observer = listen};
  run.labels = run.threads.identity(graph.known_count());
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
  check_length("initial labels", given.initial.size(), graph.vertex_count());
  run.fixed = fixed_flags(given, run.threads);
  for (std::size_t v = 0; v < given.initial.size(); ++v) {
    const std::int64_t value = given.initial[v];
    run.labels[v] = value < 0 ? no_label : graph.names().add(static_cast<global_id>(value));
  }
  graph.share_labels(run.labels);
  return run;
}

/// The preference of each known vertex. If any rank has preferences, it is empty on none.
inline buffer<double> shared_preference(const graph_part& part, const inputs& given) {
  if (!part.all->any(!given.preference.empty())) {
    return {};
  }
  check_length("preferences", given.preference.size(), part.own_count());
  buffer<double> preference(given.preference.begin(), given.preference.end());
  part.share(preference);
  preference.push_back(0);
  return preference;
}

/// Collective, and to be called under the ranks' guard. `given` is for the own vertices. The part
/// was built for `settings.mode`.
template <variant_choice Variant>
part_partition find_partition(const graph_part& part, const Variant& variant,
                              const options& settings, const inputs& given) {
  if constexpr (distributed_variant<Variant>) {
    check_parameters(variant);
    refuse_limits_and_runs(variant, "on a distributed graph");
    check_inputs(part.own_count(), settings, given, [&](std::size_t v) { return part.ids[v]; });
    check_agreement(*part.all, variant, settings);
    label_names names(part.ids);
    vote_part votes(part, names, team(settings.threads));
    run_state run = start_run(votes, settings, given);
    const buffer<double> preference = shared_preference(part, given);
    run.preference = preference;
    find_labels(votes, variant, given, run);
    return number_communities(votes, run);
  } else {
    check_distributed(variant);
    return variant.visit([&]<propagation_variant Chosen>(const Chosen& chosen) {
      if constexpr (distributed_variant<Chosen>) {
        return find_partition(part, chosen, settings, given);
      } else {
        return part_partition{};
      }
    });
  }
}

}  // namespace detail
}  // namespace labelprop
