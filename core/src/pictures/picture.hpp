// A plot as plain shapes. The command writes them as SVG, Python draws them with Matplotlib, and R
// with its own graphics, so a result looks the same in each.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace labelprop::pictures {

/// In pixels from the top left corner.
struct point {
  double x = 0;
  double y = 0;
};

// A color is `#rrggbb`. A tip is what to show while the pointer rests on the shape.

struct area {
  std::vector<point> outline;
  std::string color;
  double opacity = 1;
  std::string tip = {};
};

struct line {
  point from;
  point to;
  std::string color;
  double opacity = 1;
  double width = 1;
};

struct circle {
  point center;
  double radius = 0;
  std::string color;
  std::string tip = {};
};

enum class anchor : std::uint8_t { start, middle, end };

struct text {
  point place;  ///< On its baseline.
  std::string words;
  double size = 14;
  pictures::anchor anchor = pictures::anchor::start;
  std::string color = "#000000";
  bool is_bold = false;
};

/// The shapes are drawn in the order of the members, on white.
struct picture {
  double width = 0;
  double height = 0;
  std::vector<area> areas = {};
  std::vector<line> lines = {};
  std::vector<circle> circles = {};
  std::vector<text> texts = {};
};

struct heading {
  std::string title;
  std::string subtitle = {};
};

/// The room around a picture's content, and above it for the heading.
inline constexpr double side_margin = 45;
inline constexpr double top_margin = 70;

inline constexpr const char* note_color = "#555555";
inline constexpr const char* grid_color = "#dddddd";

picture blank_picture(double width, double height, const heading& words);

/// A sentence at the bottom, on how to read the picture.
void add_caption(picture& drawn, std::string words);

/// The first colors are the easiest to tell apart.
std::string color_of_rank(std::size_t rank);

/// Black or white, whichever can be read on the color.
std::string ink_on(std::string_view color);

/// UTF-8 text on one line, cut after so many characters.
std::string shortened(std::string_view words, std::size_t longest);

}  // namespace labelprop::pictures
