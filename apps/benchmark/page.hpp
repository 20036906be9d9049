// Where results go: to standard output as Markdown, and into the docs.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

namespace labelprop::benchmark {

using row = std::vector<std::string>;

/// With the given number of decimals.
std::string fixed(double value, int digits);

/// With three significant digits, or all before the point.
std::string significant(double value);

/// A Markdown table, whose rows are printed as they come.
class table {
 public:
  explicit table(const row& header);
  void add(const row& cells);
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] const std::string& tsv() const { return tsv_; }

 private:
  void print(const row& cells);

  std::string text_;
  std::string tsv_;
};

struct curve {
  std::string name;
  std::vector<std::pair<double, double>> points = {};
  std::size_t style = 0;  ///< Its color and symbol, from 1. With 0 they go by its place.
};

struct panel {
  std::string title;
  std::string x_label;
  std::string y_label;
  std::vector<curve> curves = {};
  std::string settings = {};  ///< Further commands for gnuplot.
};

/// The folder of the docs. If its path is empty, nothing is written.
class pages {
 public:
  explicit pages(std::filesystem::path folder) : folder_(std::move(folder)) {}

  /// Replaces what stands between `<!-- NAME -->` and `<!-- end -->`, in the page that has them.
  void put(const std::string& name, const table& figures) const;

  /// Writes `benchmarks/NAME.tsv`, for a table that is too long for a page.
  void put_data(const std::string& name, const table& figures) const;

  /// Draws `plots/NAME.svg` with gnuplot, two panels to a row.
  void plot(const std::string& name, const std::vector<panel>& panels) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace labelprop::benchmark
