#include "vertex_files.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/numbers.hpp"
#include "input/table.hpp"
#include "input/words.hpp"
#include "shared_file.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {
namespace {

/// Rows at the top that start with no number are a title or a header.
void divide_below_heading(shared_file& file) {
  const table_sample sample = sample_table(file.head(), 0, [](const record&) { return false; });
  const auto first =
      std::ranges::find_if(sample.rows, [](const record& row) { return is_number(row[0]); });
  file.divide(first == sample.rows.end() ? 0 : first->line - 1, sample.separator);
}

/// `parse(file, line, text)` reads a value. Vertices without one get `otherwise`.
template <std::regular Value,
          std::invocable<const shared_file&, std::size_t, std::string_view> Parse>
std::vector<Value> read_values(const std::string& path, const distributed_graph& part,
                               Value otherwise, Parse parse, std::vector<std::string>& notes) {
  struct entry {
    global_id vertex;
    Value value;
    std::size_t line;
  };
  ranks& all = part.all();
  shared_file file(all, path);
  divide_below_heading(file);
  std::vector<Value> values(part.own_count(), otherwise);
  std::uint64_t matches = 0;
  std::uint64_t strangers = 0;
  const auto take = [&](const entry& each) {
    const std::optional<std::size_t> v = part.find(each.vertex);
    ++(v ? matches : strangers);
    if (v && each.value != otherwise) {
      if (values[*v] != otherwise && values[*v] != each.value) {
        file.head().fail(each.line, "Vertex ", each.vertex, " has another value elsewhere.");
      }
      values[*v] = each.value;
    }
  };
  record row;
  for (bool more = true; all.any(more);) {
    std::vector<std::vector<entry>> out(all.size());
    for (std::size_t i = 0; i < std::size_t{1} << 16 && (more = file.next(row)); ++i) {
      if (row.fields.size() > 2) {
        file.head().fail(row.line, "A line must have a vertex and its value, and no more.");
      }
      const global_id v = file.read_id(row.line, row[0]);
      out[part.owner_of(v)].push_back(
          {v, row[1].empty() ? otherwise : parse(file, row.line, row[1]), row.line});
    }
    for (const std::vector<entry>& some : all.exchange(out)) {
      std::ranges::for_each(some, take);
    }
  }
  if (all.sum(matches) == 0) {
    throw input_error(concat(path, " names no vertex of the graph."));
  }
  if (const std::uint64_t count = all.sum(strangers); count > 0) {
    notes.push_back(concat(path, " names ", counted(count, "vertex", "vertices"),
                           " that the graph does not have."));
  }
  return values;
}

/// `first_new` rises above each label that this rank reads, also of a vertex that is gone.
std::vector<std::int64_t> read_labels_below(std::int64_t& first_new, const std::string& path,
                                            const distributed_graph& part,
                                            std::vector<std::string>& notes) {
  const auto parse = [&](const shared_file& file, std::size_t line, std::string_view text) {
    if (text.starts_with('-') && whole_spelling(text)) {
      return std::int64_t{-1};
    }
    const auto label = static_cast<std::int64_t>(file.read_id(line, text, "label"));
    first_new =
        std::max(first_new, label + (label < std::numeric_limits<std::int64_t>::max() ? 1 : 0));
    return label;
  };
  return read_values(path, part, std::int64_t{-1}, parse, notes);
}

}  // namespace

std::vector<std::int64_t> read_part_labels(const std::string& path, const distributed_graph& part,
                                           std::vector<std::string>& notes) {
  std::int64_t unused = 0;
  return read_labels_below(unused, path, part, notes);
}

inputs read_part_inputs(const arguments& given, const distributed_graph& part,
                        std::vector<std::string>& notes) {
  inputs data;
  if (!given.initial.empty()) {
    data.initial = read_labels_below(data.first_new_label, given.initial, part, notes);
  }
  if (!given.fixed.empty()) {
    const std::vector<std::int64_t> fixed =
        read_labels_below(data.first_new_label, given.fixed, part, notes);
    data.initial.resize(fixed.size(), -1);
    for (std::size_t v = 0; v < fixed.size(); ++v) {
      data.fixed.push_back(fixed[v] >= 0);
      data.initial[v] = fixed[v] >= 0 ? fixed[v] : data.initial[v];
    }
  }
  const auto factors_in = [&](const std::string& path, const number_role& role) {
    const auto parse = [&](const shared_file& file, std::size_t line, std::string_view text) {
      return read_weight(file.head(), line, text, given.reading.decimal_mark, role);
    };
    return path.empty() ? std::vector<double>() : read_values(path, part, 1.0, parse, notes);
  };
  data.preference = factors_in(given.preference, preference_role);
  data.vertex_weights = factors_in(given.vertex_weights, vertex_weight_role);
  data.vertex_in_weights = factors_in(given.vertex_in_weights, vertex_weight_role);
  return data;
}

agreement score_parts(ranks& all, std::span<const global_id> communities,
                      std::span<const std::int64_t> truth) {
  std::vector<global_id> found;
  std::vector<global_id> known;
  for (std::size_t v = 0; v < truth.size(); ++v) {
    if (truth[v] >= 0) {
      found.push_back(communities[v]);
      known.push_back(static_cast<global_id>(truth[v]));
    }
  }
  const auto [nmi, ari] = compare_across(all, found, known);
  return {.nmi = nmi, .ari = ari};
}

}  // namespace labelprop::cli
