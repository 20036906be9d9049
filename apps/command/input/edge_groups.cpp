#include "input/edge_groups.hpp"

#include <labelprop/graph/layers.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "input/input_graph.hpp"
#include "input/words.hpp"
#include "support/errors.hpp"
#include "tables/slice_order.hpp"

namespace labelprop::cli {

edge_groups groups_in_attribute(const attribute_table& attributes, std::size_t edge_count,
                                const std::string& name, const std::string& source,
                                const char* flag) {
  const auto column = attributes.column_called(name);
  if (!column) {
    throw input_error(
        concat(source, ": No edge has the attribute ", shown(name), " for ", flag, "."));
  }
  const std::string fallback = attributes.columns()[*column].fallback.value_or("");
  edge_groups groups;
  for (std::size_t edge = 0; edge < edge_count; ++edge) {
    const auto entries = attributes.of(edge);
    const auto its = std::ranges::find(entries, *column, &attribute_table::entry::column);
    const std::string& value = its != entries.end() ? its->text : fallback;
    if (value.empty()) {
      throw input_error(concat(source, ": Edge ", edge + 1, " has no value of ", shown(name),
                               " for ", flag, "."));
    }
    groups.of_edges.push_back(groups.names.add(value));
  }
  return groups;
}

void order_in_time(edge_groups& slices, const std::string& source) try {
  std::vector<std::string> names(slices.names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    names[i] = slices.names[i];
  }
  const std::vector<std::size_t> order =
      tables::order_slices(names, std::ranges::is_sorted(slices.of_edges), flag_words);
  std::vector<std::uint32_t> ranks(order.size());
  for (std::uint32_t rank = 0; rank < order.size(); ++rank) {
    ranks[order[rank]] = rank;
  }
  slices.names.renumber(ranks);
  for (std::uint32_t& slice : slices.of_edges) {
    slice = ranks[slice];
  }
} catch (const tables::refusal& cause) {
  throw input_error(concat(source, ": ", cause.what()));
}

std::vector<double> layered_weights(const edge_groups& layers, const std::vector<double>& weights,
                                    const std::vector<layer_share>& shares) {
  std::vector<double> of_layers(shares.empty() ? 0 : layers.names.size(), -1);
  for (const auto& [name, share] : shares) {
    const auto layer = layers.names.find(name);
    if (!layer) {
      throw input_error(
          concat("--layer-shares has ", shown(name), ", but no edge is in that layer."));
    }
    of_layers[*layer] = share;
  }
  if (const auto lacking = std::ranges::find(of_layers, -1); lacking != of_layers.end()) {
    const auto layer = static_cast<std::size_t>(lacking - of_layers.begin());
    throw input_error(concat("--layer-shares has no share for ", shown(layers.names[layer]), "."));
  }
  return scale_layers(layers.of_edges, weights, of_layers);
}

}  // namespace labelprop::cli
