#include "vertex_files.hpp"

#include <labelprop/analysis/compare.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/numbers.hpp"
#include "input/table.hpp"
#include "input/words.hpp"
#include "shared_file.hpp"
#include "support/errors.hpp"
#include "support/hash.hpp"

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
template <plain_data Value, std::invocable<const shared_file&, std::size_t, std::string_view> Parse>
std::vector<Value> read_values(const std::string& path, const graph_part& part, Value otherwise,
                               Parse parse, std::vector<std::string>& notes) {
  struct entry {
    global_id vertex;
    Value value;
    std::size_t line;
  };
  ranks& all = *part.all;
  shared_file file(all, path);
  divide_below_heading(file);
  std::vector<Value> values(part.own_count(), otherwise);
  std::uint64_t matches = 0;
  std::uint64_t strangers = 0;
  record row;
  for (bool more = true; all.any(more);) {
    messages<entry> out(all.size());
    for (std::size_t i = 0; i < std::size_t{1} << 16 && (more = file.next(row)); ++i) {
      if (row.fields.size() > 2) {
        file.head().fail(row.line, "A line must have a vertex and its value, and no more.");
      }
      const global_id v = file.read_id(row.line, row[0]);
      out[part.owner_of(v)].push_back(
          {v, row[1].empty() ? otherwise : parse(file, row.line, row[1]), row.line});
    }
    for_each_item(all.exchange(out), [&](const entry& each, std::size_t) {
      const vertex_id v = part.ids.find(each.vertex);
      ++(v == id_table::absent ? strangers : matches);
      if (v != id_table::absent && each.value != otherwise) {
        if (values[v] != otherwise && values[v] != each.value) {
          file.head().fail(each.line, "Vertex ", each.vertex, " has another value elsewhere.");
        }
        values[v] = each.value;
      }
    });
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
                                            const graph_part& part,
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

std::vector<std::int64_t> read_part_labels(const std::string& path, const graph_part& part,
                                           std::vector<std::string>& notes) {
  std::int64_t unused = 0;
  return read_labels_below(unused, path, part, notes);
}

inputs read_part_inputs(const arguments& given, const graph_part& part,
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
  if (!given.preference.empty()) {
    const auto parse = [&](const shared_file& file, std::size_t line, std::string_view text) {
      return read_weight(file.head(), line, text, given.reading.decimal_mark, preference_role);
    };
    data.preference = read_values(given.preference, part, 1.0, parse, notes);
  }
  return data;
}

agreement score_parts(ranks& all, std::span<const global_id> communities,
                      std::span<const std::int64_t> truth) {
  std::array<buffer<global_id>, 3> groups;
  for (std::size_t v = 0; v < truth.size(); ++v) {
    if (const auto known = static_cast<global_id>(truth[v]); truth[v] >= 0) {
      groups[0].push_back(communities[v]);
      groups[1].push_back(known);
      // That two of a billion pairs share a hash is unlikely, and would not show in four digits.
      groups[2].push_back(hash_pair(communities[v], known));
    }
  }
  const double n = all.real_sum(static_cast<double>(groups[0].size()));
  std::array<double, 3> entropy{};
  std::array<double, 3> pairs{};
  for (std::size_t i = 0; i < groups.size(); ++i) {
    id_table ids;
    pool<double, std::plus<>> sizes(groups[i].size());
    for (global_id& group : groups[i]) {
      group = ids.add(group);
      sizes.offer(group, 1);
    }
    sizes.settle(all, [&](std::size_t place) { return ids[place]; });
    for (const global_id group : groups[i]) {  // Each vertex brings its part of the group's term.
      entropy[i] += entropy_term(sizes[group], n) / sizes[group];
      pairs[i] += pairs_among(sizes[group]) / sizes[group];
    }
    entropy[i] = all.real_sum(entropy[i]);
    pairs[i] = all.real_sum(pairs[i]);
  }
  return {.nmi = nmi_from(entropy), .ari = ari_from(pairs, n)};
}

}  // namespace labelprop::cli
