#include "engine/graph/arc_stretches.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

namespace labelprop::detail {

bool for_stretches(const rows& graph, std::size_t first, std::size_t last,
                   callback<const arc_stretch&, bool&> visit) {
  constexpr std::size_t at_once = 8;
  std::array<vertex_id, arc_stretch::most> sources;
  const arc_id* const offsets = graph.offsets.data();
  arc_id begin = offsets[first];
  std::size_t count = 0;
  bool goes = true;
  const auto flush = [&] {
    visit({sources.data(), graph.targets.data() + begin, count,
           count > 0 && begin > offsets[sources[0]]},
          goes);
    begin += std::exchange(count, 0);
    return goes;
  };
  for (auto v = static_cast<vertex_id>(first); v < last; ++v) {
    std::size_t left = offsets[v + 1] - offsets[v];
    do {  // NOLINT(*-avoid-do-while): a test of the degree would be mispredicted.
      std::fill_n(sources.data() + count, at_once, v);
      count += std::min(left, at_once);
      left -= std::min(left, at_once);
      if (count + at_once > sources.size() && !flush()) {
        return false;
      }
    } while (left > 0);
  }
  return flush();
}

}  // namespace labelprop::detail
