#pragma once

#include <labelprop/bgl/checks.hpp>
#include <labelprop/bgl/graph_view.hpp>

#include <algorithm>
#include <vector>

namespace labelprop {
namespace detail {

template <slot Slot, class Vertices, class Chain, class Value, when<is_chain<Chain>> = 0>
void read_if_given([[maybe_unused]] const Vertices& vertices, [[maybe_unused]] const Chain& chain,
                   [[maybe_unused]] std::vector<Value>& values) {
  if constexpr (is_given<parameter_type<Slot, Chain>>) {
    values = vertices.template read<Value>(find_parameter<Slot>(chain));
  }
}

/// `vertices.read<Value>(map)` gives a map's values in the order of the vertices. `confidence` is
/// for `write_confidence`.
template <class Vertices, class Chain, when<is_chain<Chain>> = 0>
inputs read_inputs(const Vertices& vertices, const Chain& chain, std::vector<double>& confidence) {
  inputs read;
  read.confidence = is_given<parameter_type<slot::confidence, Chain>> ? &confidence : nullptr;
  using initial = parameter_type<slot::initial, Chain>;
  if constexpr (is_given<initial>) {
    read.initial = vertices.template read<std::int64_t>(find_parameter<slot::initial>(chain));
    using value = value_of<initial>;
    if constexpr (std::is_unsigned_v<value> && !std::is_same_v<value, bool>) {
      for (std::int64_t& label : read.initial) {
        if (label < -1) {
          reject("An initial label is 2^63 or more. Labels must fit an int64_t.");
        }
        label = static_cast<value>(label) == std::numeric_limits<value>::max() ? -1 : label;
      }
    }
  }
  read_if_given<slot::fixed>(vertices, chain, read.fixed);
  read_if_given<slot::preference>(vertices, chain, read.preference);
  read_if_given<slot::vertex_weight>(vertices, chain, read.vertex_weights);
  read_if_given<slot::vertex_in_weight>(vertices, chain, read.vertex_in_weights);
  if constexpr (is_given<parameter_type<slot::visitor, Chain>>) {
    read.observer = [each = find_parameter<slot::visitor>(chain)](const round_info& round) mutable {
      if constexpr (std::is_void_v<decltype(each(round))>) {
        each(round);
        return true;
      } else {
        return static_cast<bool>(each(round));
      }
    };
  }
  return read;
}

/// `vertices[i]` is the vertex that `confidence[i]` is of.
template <class Vertices, class Chain, class Values, when<is_chain<Chain>> = 0>
void write_confidence([[maybe_unused]] const Vertices& vertices,
                      [[maybe_unused]] const Chain& chain,
                      [[maybe_unused]] const Values& confidence) {
  using map_type = parameter_type<slot::confidence, Chain>;
  if constexpr (is_given<map_type>) {
    map_type map = find_parameter<slot::confidence>(chain);
    for (std::size_t id = 0; id < confidence.size(); ++id) {
      store_at(map, vertices[id], static_cast<value_of<map_type>>(confidence[id]));
    }
  }
}

}  // namespace detail

/// Finds communities in a Vertex List and Incidence Graph, and puts that of each vertex into
/// `community_map`. They are numbered `0..k-1`: those of fixed labels by ascending label, and then
/// the others by first appearance in the order of the vertex index. `settings.keep_labels` keeps
/// the values of the initial labels instead.
///
/// `parameters` is a `labelprop::named_parameters` or a Boost chain. The graph is copied once to a
/// csr_graph, and then each round costs O(V + E).
///
/// Throws std::invalid_argument, std::length_error, std::bad_alloc or whatever the graph, a map or
/// the visitor throws, and then leaves `community_map` untouched.
template <class Graph, class CommunityMap, class Variant = default_variant,
          class Parameters = named_parameters<>,
          detail::if_bgl_call<Graph, Parameters, Variant> = 0>
summary label_propagation(const Graph& g, CommunityMap community_map, const Variant& variant = {},
                          const options& settings = {},
                          const Parameters& parameters = Parameters()) {
  constexpr bool valid =
      detail::check_run<detail::output::communities, Graph, CommunityMap, Parameters>();
  if constexpr (valid && !detail::is_distributed_graph<Graph>) {
    using community = detail::value_of<CommunityMap>;
    const detail::graph_view view(g, parameters, weight_signs_for(variant));
    const csr_graph copy = view.to_csr(settings.threads);
    std::vector<double> confidence;
    const inputs given = detail::read_inputs(view.numbering(), parameters, confidence);
    const auto found = labelprop::find_labeling<community>(copy, variant, settings, given);
    detail::write_confidence(view.numbering(), parameters, confidence);
    for (std::size_t id = 0; id < found.size(); ++id) {
      detail::store_at(community_map, view.numbering()[id], found[id]);
    }
    return found.summary();
  } else if constexpr (detail::check_distributed_graph<Graph>() && valid) {
    return detail::distributed_calls<Graph>(g).propagate(community_map, variant, settings,
                                                         parameters);
  } else {
    return {};
  }
}

// The variant and the options may each be left out.

template <class Graph, class CommunityMap, class Parameters = named_parameters<>,
          detail::if_bgl_call<Graph, Parameters> = 0>
summary label_propagation(const Graph& g, CommunityMap community_map, const options& settings,
                          const Parameters& parameters = Parameters()) {
  return labelprop::label_propagation(g, community_map, default_variant{}, settings, parameters);
}

template <class Graph, class CommunityMap, class Variant, class Parameters,
          detail::if_bgl_call<Graph, Parameters, Variant> = 0>
summary label_propagation(const Graph& g, CommunityMap community_map, const Variant& variant,
                          const Parameters& parameters) {
  return labelprop::label_propagation(g, community_map, variant, options{}, parameters);
}

template <class Graph, class CommunityMap, class Parameters,
          detail::if_bgl_call<Graph, Parameters> = 0>
summary label_propagation(const Graph& g, CommunityMap community_map,
                          const Parameters& parameters) {
  return labelprop::label_propagation(g, community_map, default_variant{}, options{}, parameters);
}

// Arguments in the wrong place. Options in braces have no type, and so need their own overloads.
summary label_propagation(detail::misplaced_in_run, detail::any_argument, detail::any_argument,
                          detail::any_argument = {}, detail::any_argument = {});
summary label_propagation(detail::misplaced_in_run, detail::any_argument, const options&,
                          detail::any_argument, detail::any_argument = {});
summary label_propagation(detail::misplaced_in_run, detail::any_argument, detail::any_argument,
                          const options&, detail::any_argument = {});

}  // namespace labelprop
