// The pictures of results. Each is the same whenever it is drawn.
#pragma once

#include <labelprop/analysis/sweep.hpp>
#include <labelprop/analysis/timeline.hpp>

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "pictures/picture.hpp"

namespace labelprop::pictures {

/// They give UTF-8.
struct naming {
  std::function<std::string(vertex_id)> vertex;
  std::function<std::string(std::int64_t)> community;
};

/// A small graph in the colors of its communities. Of a large one, the largest communities with
/// their ties, and the sizes of all. Negative edges and directions are not drawn.
picture plot_communities(const csr_graph& graph, const std::vector<std::int64_t>& communities,
                         const naming& names, const heading& words);

/// An alluvial diagram: a bar for each community in each slice, and a band for each flow.
picture plot_timeline(const timeline& found, std::span<const std::string> slice_names,
                      const heading& words);

/// The count, the modularity and the stability of each step. It needs no communities in them.
picture plot_sweep(std::span<const sweep_step> steps, const heading& words);

}  // namespace labelprop::pictures
