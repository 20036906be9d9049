// The few shapes that the plots need.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "output/layout.hpp"
#include "output/output_file.hpp"

namespace labelprop::cli {

/// The first colors are the easiest to tell apart.
std::string color_of_rank(std::size_t rank);

/// `style` is a list of attributes. All text is escaped.
class svg_writer {
 public:
  svg_writer(output_file& file, double width, double height);

  void open_group(std::string_view style);
  void close_group();
  void line(const disc& from, const disc& to, std::string_view style = {});
  /// The tip shows when the pointer rests on it.
  void circle(const disc& shape, std::string_view color, std::string_view tip = {});
  /// Cut short after so many characters.
  void text(double x, double y, std::string_view words, std::string_view style = {},
            std::size_t longest = 100);
  void close();

 private:
  output_file* file_;
};

}  // namespace labelprop::cli
