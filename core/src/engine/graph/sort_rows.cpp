#include "engine/graph/sort_rows.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace labelprop::detail {

row_sorter::row_sorter(std::size_t vertex_count, bool weighted, team threads,
                       std::size_t arcs_per_item)
    : threads_(std::move(threads)),
      weighted_(weighted),
      arcs_per_item_(arcs_per_item),
      shift_(std::clamp(static_cast<unsigned>(std::bit_width(vertex_count >> 8U)), 4U, 16U)),
      buckets_(divide_up(vertex_count, std::size_t{1} << shift_)) {
  check_vertex_limit(vertex_count);
  rows_.offsets.resize(vertex_count + 1);
}

rows row_sorter::sort_buckets() {
  std::vector<scratch> spaces(threads_.size());
  threads_.for_ranges(buckets_, rows_.targets.size() < 4 * default_grain ? buckets_ + 1 : 1,
                      [&](std::size_t first, std::size_t last, std::size_t thread) {
                        for (std::size_t bucket = first; bucket < last; ++bucket) {
                          sort_bucket(bucket, spaces[thread]);
                        }
                      });
  rows_.offsets.back() = rows_.targets.size();
  return std::move(rows_);
}

void row_sorter::deal(std::size_t items, pass count, pass place) {
  const std::size_t grain = std::max(divide_up(4 * default_grain, arcs_per_item_),
                                     divide_up(items, 4 * threads_.cores()));
  // A row for each task, with a gap, so that no two tasks write to one cache line.
  const std::size_t stride = buckets_ + (2 * cache_line / sizeof(arc_id));
  buffer<arc_id> cursors(divide_up(items, grain) * stride, 0);
  const auto run = [&](pass over) {
    threads_.for_ranges(items, grain, [&](std::size_t first, std::size_t last, std::size_t) {
      over(first, last, &cursors[first / grain * stride]);
    });
  };
  run(count);
  arc_id total = 0;
  for (std::size_t bucket = 0; bucket < buckets_; ++bucket) {
    starts_.push_back(total);
    for (std::size_t i = bucket; i < cursors.size(); i += stride) {
      total += std::exchange(cursors[i], total);
    }
  }
  starts_.push_back(total);
  places_.resize(total);
  rows_.targets.resize(total);
  rows_.weights.resize(weighted_ ? total : 0);
  run(place);
}

void row_sorter::sort_bucket(std::size_t bucket, scratch& space) {
  const std::size_t base = bucket << shift_;
  const arc_id first = starts_[bucket];
  const arc_id last = starts_[bucket + 1];

  space.cursors.assign(std::min(std::size_t{1} << shift_, rows_.vertex_count() - base), 0);
  for (arc_id arc = first; arc < last; ++arc) {
    ++space.cursors[places_[arc]];
  }
  arc_id offset = first;
  for (std::size_t place = 0; place < space.cursors.size(); ++place) {
    rows_.offsets[base + place] = offset;
    offset += std::exchange(space.cursors[place], offset);
  }

  space.targets.assign(rows_.targets.data() + first, rows_.targets.data() + last);
  if (weighted_) {
    space.weights.assign(rows_.weights.data() + first, rows_.weights.data() + last);
  }
  for (arc_id arc = first; arc < last; ++arc) {
    const arc_id sorted = space.cursors[places_[arc]]++;
    rows_.targets[sorted] = space.targets[arc - first];
    if (weighted_) {
      rows_.weights[sorted] = space.weights[arc - first];
    }
  }
}

rows members_by_label(std::span<const vertex_id> labels, std::size_t count, const team& threads) {
  return row_sorter(count, false, threads).sort(labels.size(), [&](std::size_t v, auto add) {
    add(labels[v], static_cast<vertex_id>(v), 1);
  });
}

}  // namespace labelprop::detail
