// The slices or the layers of a graph: its edges, grouped by a column or an attribute.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "input/attribute_table.hpp"
#include "input/name_table.hpp"

namespace labelprop::cli {

struct edge_groups {
  name_table names = {};                     ///< By first appearance.
  std::vector<std::uint32_t> of_edges = {};  ///< Empty if the graph has no such groups.
};

struct layer_share {
  std::string layer;
  double share;
};

/// `source` and `flag` are for messages. Fails unless each edge has the attribute. Requires a table
/// that has been settled.
edge_groups groups_in_attribute(const attribute_table& attributes, std::size_t edge_count,
                                const std::string& name, const std::string& source,
                                const char* flag);

/// Renumbers the slices in the order of time. Fails if that is unclear.
void order_in_time(edge_groups& slices, const std::string& source);

/// The weights with which each layer has its share. Without `shares`, those are equal.
std::vector<double> layered_weights(const edge_groups& layers, const std::vector<double>& weights,
                                    const std::vector<layer_share>& shares);

}  // namespace labelprop::cli
