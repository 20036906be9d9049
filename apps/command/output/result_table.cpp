#include "output/result_table.hpp"

#include <labelprop/text.hpp>
#include <labelprop/threads.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "input/words.hpp"
#include "output/graph_files.hpp"
#include "output/report.hpp"
#include "support/escapes.hpp"

namespace labelprop::cli {
namespace {

/// `spell(v, text)` appends the row of a vertex. Threads do that side by side.
template <std::invocable<vertex_id, std::string&> Spell>
void put_rows(const result_table& table, output_file& file, Spell spell) {
  constexpr std::size_t per_text = 2048;
  constexpr std::size_t cost_of_a_row = 16;
  for (std::span<const vertex_id> rest = table.rows(); !rest.empty();) {
    const std::span<const vertex_id> rows = rest.first(std::min(rest.size(), 128 * per_text));
    std::vector<std::string> texts(1 + (rows.size() / per_text));
    const auto spell_some = [&](std::size_t i) {
      std::string text;
      for (std::size_t row = i * per_text; row < std::min(rows.size(), (i + 1) * per_text); ++row) {
        spell(rows[row], text);
      }
      texts[i] = std::move(text);
    };
    parallel_for(texts.size(), table.threads(), spell_some, cost_of_a_row * per_text);
    for (const std::string& text : texts) {
      file.put(text);
    }
    rest = rest.subspan(rows.size());
  }
}

void write_rows(const result_table& table, char separator, std::string (*field)(std::string_view),
                output_file& file) {
  const std::size_t width = table.columns().size();
  for (std::size_t i = 0; i < width; ++i) {
    file.put(table.columns()[i], std::string{i + 1 < width ? separator : '\n'});
  }
  put_rows(table, file, [&](vertex_id v, std::string& text) {
    for (std::size_t i = 0; i < width; ++i) {
      text += field(table.cell(v, i));
      text += i + 1 < width ? separator : '\n';
    }
  });
}

void write_json(const result_table& table, output_file& file) {
  std::vector<bool> numbers(table.columns().size());
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    numbers[i] = table.has_numbers(i);
  }
  file.put("[");
  put_rows(table, file, [&](vertex_id v, std::string& text) {
    text += v == table.rows().front() ? "\n" : ",\n";
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      text += concat(i == 0 ? "  {\"" : ", \"", table.columns()[i],
                     "\": ", numbers[i] ? table.cell(v, i) : json_string(table.cell(v, i)));
    }
    text += '}';
  });
  file.put("\n]\n");
}

}  // namespace

result_table::result_table(const input_graph& graph, const findings& found,
                           const community_names& names, const arguments& given)
    : graph_(&graph),
      found_(&found),
      names_(&names),
      threads_(given.settings.threads),
      label_(graph.vertex_attributes.column_called("label")) {
  label_ = label_ ? label_ : graph.vertex_attributes.column_called("name");
  if (given.confidence) {
    columns_.emplace_back("confidence");
    ++first_level_;
  }
  for (std::size_t level = 1; level <= found.levels.size(); ++level) {
    columns_.push_back(concat("level", level));
  }
  if (given.overlap) {
    columns_.emplace_back("overlap");
  }
  if (given.show_labels) {
    columns_.emplace_back("label");
  }
  for (vertex_id row = 0; row < found.communities.size(); ++row) {
    const vertex_id v = row < graph.file_order.size() ? graph.file_order[row] : row;
    if (found.communities[v] >= 0) {
      rows_.push_back(v);
    }
  }
}

std::string result_table::cell(vertex_id v, std::size_t column) const {
  if (column < 2) {
    return column == 0 ? graph_->names[v] : names()[found_->communities[v]];
  }
  if (columns_[column] == "label") {
    return label(v);
  }
  if (column < first_level_) {
    return confidence_text(found_->confidence[v]);
  }
  if (column - first_level_ < found_->levels.size()) {
    return concat(found_->levels[column - first_level_].communities[v]);
  }
  std::string text;
  for (const community_share& share : found_->shares[v]) {
    text += concat(text.empty() ? "" : ",", names()[share.community], ":", share.degree);
  }
  return text;
}

std::string result_table::label(vertex_id v) const {
  for (const attribute_table::entry& each : graph_->vertex_attributes.of(v)) {
    if (each.column == label_ && !each.text.empty()) {
      return each.text;
    }
  }
  return graph_->names[v];
}

bool result_table::has_numbers(std::size_t column) const {
  return has_fractions(column) ||
         (column > 0 && columns_[column] != "label" && std::ranges::all_of(rows_, [&](vertex_id v) {
            return !json_name(cell(v, column)).starts_with('"');
          }));
}

void write_result(const result_table& table, const std::string& path, output_file& file) {
  const std::string extension = extension_of(path);
  if (extension == "csv") {
    write_rows(table, ',', csv_field, file);
  } else if (extension == "json") {
    write_json(table, file);
  } else if (extension == "graphml") {
    write_graphml(table, file);
  } else if (extension == "gexf") {
    write_gexf(table, file);
  } else {
    write_rows(table, '\t', tsv_field, file);
  }
}

}  // namespace labelprop::cli
