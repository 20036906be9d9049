#include <labelprop/text.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "pictures/plots.hpp"

namespace labelprop::pictures {
namespace {

constexpr double chart_left = side_margin + 45;
constexpr double chart_width = 720;
constexpr double panel_height = 130;
constexpr double panel_step = panel_height + 65;

/// With three significant digits.
std::string rounded(double value) {
  if (value == 0) {
    return "0";
  }
  const int exponent = static_cast<int>(std::floor(std::log10(std::abs(value)))) - 2;
  const double digits = std::round(value / std::pow(10, exponent));
  return concat(parse_number<double>(concat(digits, "e", exponent)).value_or(value));
}

/// Steps lie at equal distances, since they may rise by sums or by factors, and may begin at 0.
double across(std::size_t step, std::size_t count) {
  return chart_left +
         (chart_width * (static_cast<double>(step) + 0.5) / static_cast<double>(count));
}

/// Of so many steps, one in this number has room for its figures.
std::size_t label_stride(std::size_t count) { return 1 + (count / 15); }

struct panel {
  const char* title;
  std::function<std::optional<double>(const sweep_step&)> figure;
  double least_top;  ///< Its scale reaches from 0 at least to this.
};

void draw_panel(picture& drawn, std::size_t place, const panel& it,
                std::span<const sweep_step> steps) {
  const double top = top_margin + 45 + (panel_step * static_cast<double>(place));
  double low = 0;
  double high = it.least_top;
  for (const sweep_step& step : steps) {
    low = std::min(low, it.figure(step).value_or(0));
    high = std::max(high, it.figure(step).value_or(0));
  }
  const auto height_of = [&](double value) {
    return top + (panel_height * (high - value) / (high - low));
  };
  const std::string color = color_of_rank(place);
  drawn.texts.push_back({{side_margin, top - 28}, it.title, 14, anchor::start, color, true});
  for (const double value : {0.0, high}) {
    const double y = height_of(value);
    drawn.lines.push_back({{chart_left, y}, {chart_left + chart_width, y}, grid_color});
    drawn.texts.push_back({{chart_left - 6, y + 4}, concat(value), 12, anchor::end, note_color});
  }
  std::optional<point> before;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (const std::optional<double> value = it.figure(steps[i])) {
      const point dot{across(i, steps.size()), height_of(*value)};
      const double shown = *value < 1 ? std::round(1000 * *value) / 1000 : *value;
      drawn.lines.push_back({before.value_or(dot), dot, color, 1, 2});
      drawn.circles.push_back({dot, 4, color, concat(steps[i].resolution, ": ", *value)});
      if (i % label_stride(steps.size()) == 0) {
        drawn.texts.push_back({{dot.x, dot.y - 9}, concat(shown + 0.0), 12, anchor::middle});
      }
      before = dot;
    }
  }
}

}  // namespace

picture plot_sweep(std::span<const sweep_step> steps, const heading& words) {
  picture drawn = blank_picture(chart_left + chart_width + side_margin,
                                top_margin + (3 * panel_step) + 50, words);
  const auto count_of = [](const sweep_step& it) {
    return static_cast<double>(it.summary.community_count);
  };
  draw_panel(drawn, 0, {"Communities", count_of, 1}, steps);
  draw_panel(drawn, 1, {"Modularity", &sweep_step::modularity, 1}, steps);
  draw_panel(drawn, 2, {"Stability", &sweep_step::stability, 1}, steps);
  for (std::size_t i = 0; i < steps.size(); i += label_stride(steps.size())) {
    drawn.texts.push_back({{across(i, steps.size()), drawn.height - 46},
                           rounded(steps[i].resolution),
                           13,
                           anchor::middle});
  }
  drawn.texts.push_back(
      {{chart_left + (chart_width / 2), drawn.height - 20}, "resolution", 14, anchor::middle});
  return drawn;
}

}  // namespace labelprop::pictures
