#include "output/svg.hpp"

#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <string>
#include <string_view>

#include "support/escapes.hpp"

namespace labelprop::cli {
namespace {

double to_tenths(double value) { return std::round(10 * value) / 10; }

std::string shortened(std::string_view text, std::size_t longest) {
  std::size_t characters = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((static_cast<unsigned char>(text[i]) & 0xc0U) != 0x80U && ++characters > longest) {
      return std::string(text.substr(0, i)) + "…";
    }
  }
  return std::string(text);
}

}  // namespace

std::string color_of_rank(std::size_t rank) {
  constexpr std::array first{"#3b7dd8", "#f08c1e", "#3aa655", "#dc3f45", "#9467c8", "#24b8c4",
                             "#e6c419", "#ec7fbd", "#96603c", "#a5d35b", "#27408b", "#8c9399"};
  if (rank < first.size()) {
    return first[rank];
  }
  // Hues a golden angle apart, in three shades.
  constexpr std::string_view hex = "0123456789abcdef";
  const double hue = static_cast<double>(rank) * 2 * std::numbers::pi / std::numbers::phi;
  const double shade = 105 + (35 * static_cast<double>(rank % 3));
  std::string color = "#";
  for (const double channel : {0, 1, 2}) {
    const auto value = static_cast<std::size_t>(
        shade + (75 * std::cos(hue + (channel * 2 * std::numbers::pi / 3))));
    color.append(1, hex[value / 16]).append(1, hex[value % 16]);
  }
  return color;
}

svg_writer::svg_writer(output_file& file, double width, double height) : file_(&file) {
  file.put(R"(<svg xmlns="http://www.w3.org/2000/svg" width=")", width, R"(" height=")", height,
           R"(" viewBox="0 0 )", width, " ", height,
           R"(" font-family="sans-serif" font-size="13">)", "\n",
           R"(<rect width="100%" height="100%" fill="white"/>)", "\n");
}

void svg_writer::open_group(std::string_view style) { file_->put("<g ", style, ">\n"); }
void svg_writer::close_group() { file_->put("</g>\n"); }
void svg_writer::close() { file_->put("</svg>\n"); }

void svg_writer::line(const disc& from, const disc& to, std::string_view style) {
  file_->put("<line x1=\"", to_tenths(from.x), "\" y1=\"", to_tenths(from.y), "\" x2=\"",
             to_tenths(to.x), "\" y2=\"", to_tenths(to.y), style.empty() ? "\"" : "\" ", style,
             "/>\n");
}

void svg_writer::circle(const disc& shape, std::string_view color, std::string_view tip) {
  file_->put("<circle cx=\"", to_tenths(shape.x), "\" cy=\"", to_tenths(shape.y), "\" r=\"",
             to_tenths(shape.radius), "\" fill=\"", color,
             tip.empty() ? "\"/>\n" : "\"><title>" + xml_text(tip) + "</title></circle>\n");
}

void svg_writer::text(double x, double y, std::string_view words, std::string_view style,
                      std::size_t longest) {
  file_->put("<text x=\"", to_tenths(x), "\" y=\"", to_tenths(y), style.empty() ? "\"" : "\" ",
             style, ">", xml_text(shortened(words, longest)), "</text>\n");
}

}  // namespace labelprop::cli
