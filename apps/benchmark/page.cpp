#include "page.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "child_process.hpp"

namespace labelprop::benchmark {
namespace {

namespace fs = std::filesystem;

void write_whole(const fs::path& path, const std::string& text) {
  const fs::path temporary = path.string() + ".new";
  if (!(std::ofstream(temporary) << text << std::flush)) {
    throw std::runtime_error("Cannot write " + temporary.string() + ".");
  }
  fs::rename(temporary, path);
}

std::string commands_for(const panel& each) {
  std::string text = concat("set title '", each.title, "'\nset xlabel '", each.x_label,
                            "'\nset ylabel '", each.y_label, "'\n", each.settings, "\nplot");
  std::string data;
  for (const curve& line : each.curves) {
    text += concat(data.empty() ? "" : ",", " '-' with ",
                   line.points.size() > 1 ? "linespoints ps 0.6" : "points",
                   line.style == 0 ? "" : concat(" lt ", line.style, " pt ", line.style),
                   " lw 2 title '", line.name, "'");
    for (const auto& [x, y] : line.points) {
      data += concat(x, " ", y, "\n");
    }
    data += "e\n";
  }
  return concat(text, "\n", data);
}

}  // namespace

std::string fixed(double value, int digits) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(digits) << value;
  return text.str();
}

std::string significant(double value) {
  return fixed(value, std::clamp(2 - static_cast<int>(std::floor(std::log10(value + 1e-9))), 0, 6));
}

table::table(const row& header) {
  std::cout << "\n";
  add(header);
  row rule(header.size(), "--:");
  rule.front() = "---";
  print(rule);
}

void table::add(const row& cells) {
  print(cells);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    tsv_ += cells[i] + (i + 1 < cells.size() ? "\t" : "\n");
  }
}

void table::print(const row& cells) {
  std::string line = "|";
  for (const std::string& cell : cells) {
    line += concat(" ", cell, " |");
  }
  text_ += line + "\n";
  std::cout << line << "\n" << std::flush;
}

void pages::put(const std::string& name, const table& figures) const {
  if (folder_.empty()) {
    return;
  }
  const std::string marker = concat("<!-- ", name, " -->\n");
  for (const auto& file : fs::recursive_directory_iterator(folder_)) {
    std::ostringstream page;
    if (file.path().extension() == ".md") {
      page << std::ifstream(file.path()).rdbuf();
    }
    std::string text = page.str();
    const std::size_t first = text.find(marker);
    if (const std::size_t last = text.find("<!-- end -->", first); last != std::string::npos) {
      write_whole(file.path(),
                  text.replace(first, last - first, concat(marker, figures.text(), "\n")));
      return;
    }
  }
  throw std::runtime_error(concat("No page in ", folder_.string(), " has a place for ", name, "."));
}

void pages::put_data(const std::string& name, const table& figures) const {
  if (!folder_.empty()) {
    fs::create_directories(folder_ / "benchmarks");
    write_whole(folder_ / "benchmarks" / (name + ".tsv"), figures.tsv());
  }
}

void pages::plot(const std::string& name, const std::vector<panel>& panels) const {
  if (folder_.empty()) {
    return;
  }
  const std::size_t columns = std::min<std::size_t>(panels.size(), 2);
  const std::size_t rows = (panels.size() + 1) / 2;
  std::string script =
      concat("set terminal svg size ", 480 * columns, ",", 360 * rows,
             " font 'sans,12' noenhanced background 'white'\nset grid\nset multiplot layout ", rows,
             ",", columns, "\n");
  for (const panel& each : panels) {
    script += commands_for(each);
  }
  const scratch_folder scratch;
  write_whole(scratch / "plot.gp", script + "unset multiplot\n");
  fs::create_directories(folder_ / "plots");
  write_whole(folder_ / "plots" / (name + ".svg"),
              output_of({"gnuplot", scratch / "plot.gp"}, 0).value());
}

}  // namespace labelprop::benchmark
