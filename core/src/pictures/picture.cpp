#include "pictures/picture.hpp"

#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <string>
#include <string_view>
#include <utility>

namespace labelprop::pictures {

picture blank_picture(double width, double height, const heading& words) {
  return {.width = width,
          .height = height,
          .texts = {{.place = {side_margin, 28},
                     .words = shortened(words.title, 90),
                     .size = 17,
                     .is_bold = true},
                    {.place = {side_margin, 49}, .words = words.subtitle, .color = note_color}}};
}

void add_caption(picture& drawn, std::string words) {
  drawn.texts.push_back(
      {.place = {side_margin, drawn.height - 12}, .words = std::move(words), .color = note_color});
}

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

std::string ink_on(std::string_view color) {
  const auto channel = [&](std::size_t place) {
    return std::stoi(std::string(color.substr(1 + (2 * place), 2)), nullptr, 16);
  };
  const double brightness = (0.3 * channel(0)) + (0.59 * channel(1)) + (0.11 * channel(2));
  return brightness > 150 ? "#000000" : "#ffffff";
}

std::string shortened(std::string_view words, std::size_t longest) {
  std::string shown;
  std::size_t characters = 0;
  for (const char c : words) {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte & 0xc0U) != 0x80U && ++characters > longest) {
      return shown + "...";
    }
    shown += byte < ' ' ? ' ' : c;
  }
  return shown;
}

}  // namespace labelprop::pictures
