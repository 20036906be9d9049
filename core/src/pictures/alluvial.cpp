#include <labelprop/text.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "pictures/plots.hpp"

namespace labelprop::pictures {
namespace {

constexpr double diagram_width = 1010;
constexpr double diagram_height = 560;
constexpr std::size_t max_columns = 60;
/// A community has a bar of its own if it is among so many largest of its slice, and has at least
/// this share of the vertices of the largest slice.
constexpr std::size_t max_bars = 40;
constexpr double least_bar_share = 0.004;
constexpr double bar_gap = 4;
/// Stands for all the communities of a slice that have no bar of their own.
constexpr std::int64_t small_ones = -1;

struct bar {
  double size = 0;
  double top = 0;
  double leaving = 0;   ///< The height that the bands so far take on its right,
  double arriving = 0;  ///< and on its left.
};

using column = std::map<std::int64_t, bar>;

column bars_of(const timeline::slice& slice) {
  column bars;
  for (const std::int64_t community : slice.communities) {
    ++bars[community].size;
  }
  return bars;
}

/// The communities of the column, by descending `key`.
template <std::invocable<std::int64_t> Key>
std::vector<std::int64_t> descending_by(const column& bars, Key key) {
  std::vector<std::int64_t> order;
  order.reserve(bars.size());
  for (const auto& each : bars) {
    order.push_back(each.first);
  }
  std::ranges::stable_sort(order, std::greater(), key);
  return order;
}

void join_small_ones(timeline::slice& slice, double least_size) {
  column bars = bars_of(slice);
  const auto largest = descending_by(bars, [&](std::int64_t c) { return bars[c].size; });
  for (std::size_t rank = max_bars; rank < largest.size(); ++rank) {
    bars[largest[rank]].size = 0;
  }
  for (std::int64_t& community : slice.communities) {
    community = bars[community].size >= least_size ? community : small_ones;
  }
}

class alluvial_plot {
 public:
  alluvial_plot(const timeline& found, std::span<const std::string> slice_names,
                const heading& words)
      : drawn_(blank_picture(diagram_width + (2 * side_margin), top_margin + diagram_height + 70,
                             words)) {
    const std::size_t stride =
        1 + ((std::max<std::size_t>(found.slices.size(), 1) - 1) / max_columns);
    double tallest = 1;
    for (std::size_t slice = 0; slice < found.slices.size(); slice += stride) {
      shown_.slices.push_back(found.slices[slice]);
      names_.push_back(slice_names[slice]);
      tallest = std::max(tallest, static_cast<double>(found.slices[slice].vertices.size()));
    }
    per_vertex_ = diagram_height;
    for (timeline::slice& slice : shown_.slices) {
      join_small_ones(slice, least_bar_share * tallest);
      columns_.push_back(bars_of(slice));
      per_vertex_ = std::min(per_vertex_, (diagram_height - gaps_in(columns_.back())) /
                                              (1 + static_cast<double>(slice.vertices.size())));
    }
    const auto count = static_cast<double>(columns_.size());
    bar_width_ = std::min(30.0, 0.3 * diagram_width / (1 + count));
    step_ = (diagram_width - bar_width_) / std::max(1.0, count - 1);
    add_caption(drawn_, concat(stride > 1 ? concat("One slice in ", stride, " is drawn. ") : "",
                               "A bar is a community, and a band the vertices that go on to the "
                               "next slice. Pale gray bars hold the small communities."));
  }

  picture draw() && {
    choose_colors();
    const std::vector<flow> flows = flows_of(shown_);
    for (std::size_t slice = 0; slice < columns_.size(); ++slice) {
      const auto into = std::ranges::equal_range(flows, slice - 1, {}, &flow::slice);
      stack_bars(slice, into);
      draw_bands({into.begin(), into.end()});
    }
    for (std::size_t slice = 0; slice < columns_.size(); ++slice) {
      draw_bars(slice);
    }
    name_slices();
    return std::move(drawn_);
  }

 private:
  static double gaps_in(const column& bars) { return bar_gap * static_cast<double>(bars.size()); }

  [[nodiscard]] double left_of(std::size_t slice) const {
    return side_margin + (step_ * static_cast<double>(slice));
  }

  void choose_colors() {
    column totals;
    for (const column& bars : columns_) {
      for (const auto& [community, its] : bars) {
        totals[community].size += its.size;
      }
    }
    totals.erase(small_ones);
    for (const std::int64_t c : descending_by(totals, [&](auto it) { return totals[it].size; })) {
      colors_.emplace(c, color_of_rank(colors_.size()));
    }
    colors_[small_ones] = "#cccccc";
  }

  /// A bar lies at the height of the one that most of its vertices come from, so that few bands
  /// cross. New ones go below, the largest first.
  void stack_bars(std::size_t slice, std::span<const flow> into) {
    column& bars = columns_[slice];
    std::map<std::int64_t, std::pair<std::size_t, double>> main_sources;  // The size and the top.
    for (const flow& each : into) {
      if (auto& its = main_sources[each.target]; each.size > its.first) {
        its = {each.size, columns_[each.slice][each.source].top};
      }
    }
    const auto key_of = [&](std::int64_t c) {
      const auto [size, top] = main_sources[c];
      return std::tuple(c != small_ones, size > 0, -top, bars[c].size);
    };
    const double height =
        gaps_in(bars) + (per_vertex_ * static_cast<double>(shown_.slices[slice].vertices.size()));
    double top = top_margin + ((diagram_height - height) / 2);
    for (const std::int64_t community : descending_by(bars, key_of)) {
      bars[community].top = top;
      top += bar_gap + (per_vertex_ * bars[community].size);
    }
  }

  /// In the order of their bars, the bands cross neither where they leave one nor where they
  /// arrive.
  void draw_bands(std::vector<flow> flows) {
    std::ranges::sort(flows, {}, [&](const flow& it) {
      return std::pair(columns_[it.slice][it.source].top, columns_[it.slice + 1][it.target].top);
    });
    for (const auto& [slice, source, target, size] : flows) {
      bar& from = columns_[slice][source];
      bar& to = columns_[slice + 1][target];
      const double height = per_vertex_ * static_cast<double>(size);
      const point start{left_of(slice) + bar_width_,
                        from.top + std::exchange(from.leaving, from.leaving + height)};
      const point end{left_of(slice + 1),
                      to.top + std::exchange(to.arriving, to.arriving + height)};
      if (height >= 0.25) {  // A thinner one would not show.
        drawn_.areas.push_back({band_between(start, end, height), colors_[source], 0.45,
                                concat(size, " from ", name_of(source), " to ", name_of(target))});
      }
    }
  }

  /// Its upper edge is an S from `start` to `end`.
  [[nodiscard]] std::vector<point> band_between(point start, point end, double height) const {
    const auto pieces = static_cast<std::size_t>(std::clamp(step_ / 6, 3.0, 24.0));
    std::vector<point> outline(2 * (pieces + 1));
    for (std::size_t i = 0; i <= pieces; ++i) {
      const double along = static_cast<double>(i) / static_cast<double>(pieces);
      const double rise = along * along * (3 - (2 * along));
      outline[i] = {start.x + (along * (end.x - start.x)), start.y + (rise * (end.y - start.y))};
      outline[outline.size() - 1 - i] = {outline[i].x, outline[i].y + height};
    }
    return outline;
  }

  static std::string name_of(std::int64_t community) {
    return community == small_ones ? "small communities" : concat("community ", community);
  }

  /// A bar shows its id if that fits. Narrow ones have it beside them, where the community begins.
  void draw_bars(std::size_t slice) {
    const double left = left_of(slice);
    const double right = left + bar_width_;
    for (const auto& [community, its] : columns_[slice]) {
      const double bottom = its.top + (per_vertex_ * its.size);
      drawn_.areas.push_back(
          {{{left, its.top}, {right, its.top}, {right, bottom}, {left, bottom}},
           colors_[community],
           1,
           concat(names_[slice], ": ", name_of(community), ", of size ", its.size)});
      const std::string id = concat(community);
      const double baseline = 4 + ((its.top + bottom) / 2);
      if (community == small_ones || bottom - its.top < 11) {
        continue;
      }
      if (7 * static_cast<double>(id.size()) < bar_width_) {
        drawn_.texts.push_back(
            {{(left + right) / 2, baseline}, id, 11, anchor::middle, ink_on(colors_[community])});
      } else if (slice == 0 || !columns_[slice - 1].contains(community)) {
        drawn_.texts.push_back({{left - 2, baseline}, id, 11, anchor::end});
      }
    }
  }

  /// As many as there is room for.
  void name_slices() {
    constexpr double character_width = 8;
    constexpr std::size_t longest = 20;
    std::size_t length = 1;
    for (const std::string& name : names_) {
      length = std::clamp(name.size(), length, longest);
    }
    const double width = character_width * static_cast<double>(length + 1);
    const auto stride = static_cast<std::size_t>(std::ceil(width / step_));
    for (std::size_t slice = 0; slice < names_.size(); slice += stride) {
      const double middle =
          std::clamp(left_of(slice) + (bar_width_ / 2), width / 2, drawn_.width - (width / 2));
      drawn_.texts.push_back({{middle, top_margin + diagram_height + 22},
                              shortened(names_[slice], longest),
                              13,
                              anchor::middle});
    }
  }

  picture drawn_;
  timeline shown_;
  std::vector<std::string> names_;
  std::vector<column> columns_;
  std::map<std::int64_t, std::string> colors_;
  double per_vertex_ = 0;  // Its height.
  double bar_width_ = 0;
  double step_ = 0;  // From one column to the next.
};

}  // namespace

picture plot_timeline(const timeline& found, std::span<const std::string> slice_names,
                      const heading& words) {
  return alluvial_plot(found, slice_names, words).draw();
}

}  // namespace labelprop::pictures
