// The one way into the engine for a graph that is spread over ranks. The variants' own `detect`
// functions run here, on a vote_part in place of a vote_graph.
#pragma once

#include <labelprop/config.hpp>
#include <labelprop/distributed/contract.hpp>
#include <labelprop/distributed/graph_part.hpp>
#include <labelprop/distributed/partition.hpp>
#include <labelprop/distributed/pieces.hpp>
#include <labelprop/distributed/scope.hpp>
#include <labelprop/distributed/vote_part.hpp>
#include <labelprop/engine/start.hpp>
#include <labelprop/options.hpp>
#include <labelprop/support/errors.hpp>
#include <labelprop/variants/any_variant.hpp>
#include <labelprop/variants/run.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <stdexcept>
#include <string>
#include <vector>

#ifndef LABELPROP_ENGINE
#error "labelprop: with LABELPROP_COMPILED, a distributed graph needs -DLABELPROP_ENGINE too."
#endif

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
    refuse_limits(chosen, "on a distributed graph");
    if (!distributed_variant<Variant>) {
      throw_error(std::invalid_argument(
          concat("The variant ", Variant::name, " does not run on a distributed graph. classic, ",
                 "retention, fast, cdlp, attenuation, balanced, multilevel and diffusion do.")));
    }
  });
}

/// Ranks that disagree would wait for each other in different places.
template <distributed_variant Variant>
void check_agreement(ranks& all, const Variant& variant, const options& settings) {
  std::string text = concat(Variant::name, " ", settings.seed, " ", settings.max_rounds, " ",
                            +settings.keep_labels, +settings.connected, +settings.flood_unreached,
                            +settings.discover);
  for_each_parameter<Variant>([&](const auto& each) { text += concat(" ", each.text(variant)); });
  const std::uint64_t mine = std::accumulate(
      text.begin(), text.end(), std::uint64_t{0},
      [](std::uint64_t hash, char c) { return mix(hash, static_cast<unsigned char>(c)); });
  if (all.max(mine) != mine) {
    throw_error(std::invalid_argument("All ranks must pass the same variant and options."));
  }
}

/// The run's labels go on over the ghosts, and its `initial_values` stay empty.
inline run_state start_run(const vote_part& graph, const options& settings, const inputs& given) {
  ranks& all = graph.all();
  const auto listen = [&all, observer = given.observer](const round_info& round) {
    return !all.any(observer && !observer(round));
  };
  run_state run{.settings = settings,
                .threads = team(settings.threads),
                .observer = listen,
                .labels = buffer<label_id>(graph.known_count())};
  const std::int64_t greatest =
      std::accumulate(given.initial.begin(), given.initial.end(), nameless,
                      [](std::int64_t a, std::int64_t b) { return std::max(a, b); });
  run.greatest_value = static_cast<std::int64_t>(all.max(static_cast<global_id>(greatest) + 1) - 1);
  if (run.greatest_value == nameless) {
    std::iota(run.labels.begin(), run.labels.end(), label_id{0});
    return run;
  }
  check_length("initial labels", given.initial.size(), graph.vertex_count());
  run.fixed.resize(given.fixed.size());
  for (std::size_t v = 0; v < given.initial.size(); ++v) {
    const std::int64_t value = given.initial[v];
    run.labels[v] = value < 0 ? no_label : graph.names().add(static_cast<global_id>(value));
    if (!given.fixed.empty()) {
      run.fixed[v] = value >= 0 && given.fixed[v] ? 1 : 0;
    }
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
part_partition find_communities(const graph_part& part, const Variant& variant,
                                const options& settings, const inputs& given) {
  if constexpr (distributed_variant<Variant>) {
    check_parameters(variant);
    refuse_limits(variant, "on a distributed graph");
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
        return find_communities(part, chosen, settings, given);
      } else {
        return part_partition{};
      }
    });
  }
}

// The project's own binaries link one compiled copy, from src/distributed_variants.cpp.
#ifdef LABELPROP_COMPILED_DISTRIBUTED
extern template part_partition find_communities(const graph_part&, const any_variant&,
                                                const options&, const inputs&);
#endif

}  // namespace detail
}  // namespace labelprop
