#include "output/svg.hpp"

#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "input/encoding.hpp"
#include "support/escapes.hpp"

namespace labelprop::cli {
namespace {

double to_tenths(double value) { return std::round(10 * value) / 10; }

/// An attribute, with a space before it.
template <class Value>
  requires is_text_piece<Value>
std::string with(std::string_view name, const Value& value) {
  return concat(" ", name, "=\"", value, "\"");
}

std::string at(std::string_view x, std::string_view y, pictures::point place) {
  return with(x, to_tenths(place.x)) + with(y, to_tenths(place.y));
}

std::string opacity_of(double opacity) {
  return opacity < 1 ? with("opacity", std::round(100 * opacity) / 100) : "";
}

/// The end of an element, with its tip if it has one.
std::string end_of(std::string_view element, const std::string& tip) {
  return tip.empty() ? "/>\n" : concat("><title>", xml_text(tip), "</title></", element, ">\n");
}

}  // namespace

pictures::heading heading_for(const std::string& source, std::string subtitle) {
  // A path, unlike the text in a file, need not be UTF-8.
  return {valid_part_of(source.substr(source.rfind('/') + 1)), std::move(subtitle)};
}

void write_svg(const pictures::picture& drawn, output_file& file) {
  file.put(R"(<svg xmlns="http://www.w3.org/2000/svg")", with("width", drawn.width),
           with("height", drawn.height),
           with("viewBox", concat("0 0 ", drawn.width, " ", drawn.height)),
           R"( font-family="sans-serif">)", "\n",
           R"(<rect width="100%" height="100%" fill="white"/>)", "\n");
  for (const auto& [outline, color, opacity, tip] : drawn.areas) {
    std::string points;
    for (const auto [x, y] : outline) {
      points += concat(points.empty() ? "" : " ", to_tenths(x), ",", to_tenths(y));
    }
    file.put("<polygon", with("points", points), with("fill", color), opacity_of(opacity),
             end_of("polygon", tip));
  }
  for (const auto& [from, to, color, opacity, width] : drawn.lines) {
    file.put("<line", at("x1", "y1", from), at("x2", "y2", to), with("stroke", color),
             opacity_of(opacity), width == 1 ? "" : with("stroke-width", to_tenths(width)), "/>\n");
  }
  for (const auto& [center, radius, color, tip] : drawn.circles) {
    file.put("<circle", at("cx", "cy", center), with("r", to_tenths(radius)), with("fill", color),
             end_of("circle", tip));
  }
  constexpr std::array anchors{"start", "middle", "end"};
  file.put("<g pointer-events=\"none\">\n");  // Or a name would hide the tip of its disc.
  for (const auto& [place, words, size, anchor, color, is_bold] : drawn.texts) {
    file.put("<text", at("x", "y", place), with("font-size", size),
             with("text-anchor", anchors.at(static_cast<std::size_t>(anchor))), with("fill", color),
             is_bold ? with("font-weight", "bold") : "", ">", xml_text(words), "</text>\n");
  }
  file.put("</g>\n</svg>\n");
}

}  // namespace labelprop::cli
