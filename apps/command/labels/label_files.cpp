#include "labels/label_files.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/formats.hpp"
#include "input/numbers.hpp"
#include "input/words.hpp"
#include "labels/entries.hpp"
#include "support/errors.hpp"
#include "support/escapes.hpp"

namespace labelprop::cli {
namespace {

/// Calls `take(vertex, entry)` for each entry that gives a value to a vertex of the graph, and
/// `pass(entry)` for those of other vertices.
void for_each_entry(
    const text_file& file, input_graph& graph, const std::string& column,
    const std::function<void(std::uint32_t, const vertex_entry&)>& take,
    const std::function<void(const vertex_entry&)>& pass = [](const vertex_entry&) {}) {
  const std::vector<vertex_entry> entries = read_entries(file, graph, column);
  const auto matches = [&](const name_table* names) {
    return std::ranges::count_if(entries, [&](const vertex_entry& entry) {
      return find_vertex(*names, entry.vertex).has_value();
    });
  };
  const name_table in_xml = looks_like_xml(file) ? xml_ids(graph.names) : name_table();
  const name_table& names = *std::ranges::max(
      {&std::as_const(graph.names), &in_xml, &std::as_const(graph.ids)}, {}, matches);
  std::vector<const vertex_entry*> strangers;
  for (const vertex_entry& entry : entries) {
    if (const auto v = find_vertex(names, entry.vertex); !v) {
      strangers.push_back(&entry);
      pass(entry);
    } else if (!entry.value.empty()) {
      take(*v, entry);
    }
  }
  if (strangers.size() == entries.size() && (graph.names.size() > 0 || !entries.empty())) {
    throw input_error(concat(file.name(), " names no vertex of ", graph.source, "."));
  }
  if (!strangers.empty()) {
    graph.notes.push_back(
        concat(file.name(), " names ", counted(strangers.size(), "vertex", "vertices"),
               " that the graph does not have, first ", shown(strangers[0]->vertex),
               strangers[0]->line > 0 ? concat(" on line ", strangers[0]->line) : "", "."));
  }
}

bool is_no_label(std::string_view value) { return value.starts_with('-') && whole_spelling(value); }

/// For each vertex its label's place in `names`, or -1. The labels of vertices that are gone are
/// among the names too, so that no new community gets one.
std::vector<std::int64_t> labels_in(const text_file& file, input_graph& graph,
                                    const std::string& column, name_table& names) {
  std::vector<std::int64_t> labels(graph.names.size(), -1);
  for_each_entry(
      file, graph, column,
      [&](std::uint32_t v, const vertex_entry& entry) {
        if (is_no_label(entry.value)) {
          return;
        }
        const std::int64_t place = names.add(entry.value);
        if (labels[v] >= 0 && labels[v] != place) {
          file.fail(entry.line, "Vertex ", shown(entry.vertex), " has another label further up.");
        }
        labels[v] = place;
      },
      [&](const vertex_entry& entry) {
        if (!entry.value.empty() && !is_no_label(entry.value)) {
          names.add(entry.value);
        }
      });
  return labels;
}

}  // namespace

known_labels read_labels(const std::optional<text_file>& file,
                         const std::optional<text_file>& fixed_file, input_graph& graph,
                         const std::string& column) {
  known_labels known;
  if (file) {
    known.labels = labels_in(*file, graph, column, known.names);
  }
  if (fixed_file) {
    const std::vector<std::int64_t> fixed = labels_in(*fixed_file, graph, column, known.names);
    known.labels.resize(fixed.size(), -1);
    for (std::size_t v = 0; v < fixed.size(); ++v) {
      known.fixed.push_back(fixed[v] >= 0);
      known.labels[v] = fixed[v] >= 0 ? fixed[v] : known.labels[v];
    }
  }
  // In ascending order, they give the same result as they do through the libraries.
  const std::vector<std::uint32_t> renumbered = known.names.ranks();
  known.names.renumber(renumbered);
  for (std::int64_t& label : known.labels) {
    label = label < 0 ? label : renumbered[static_cast<std::size_t>(label)];
  }
  return known;
}

known_groups read_truth(const std::optional<text_file>& file, input_graph& graph,
                        const std::string& column) {
  known_groups groups(file ? graph.names.size() : 0);
  name_table names;
  if (file) {
    for_each_entry(*file, graph, column, [&](std::uint32_t v, const vertex_entry& entry) {
      if (!is_no_label(entry.value)) {
        groups[v].push_back(names.add(entry.value));
      }
    });
  }
  for (std::vector<std::int64_t>& each : groups) {
    std::ranges::sort(each);
    each.erase(std::unique(each.begin(), each.end()), each.end());
  }
  return groups;
}

std::vector<double> read_factors(const std::optional<text_file>& file, char decimal_mark,
                                 const number_role& role, const std::string& column,
                                 input_graph& graph) {
  if (!file) {
    return {};
  }
  std::vector<double> factors(graph.names.size(), 1);
  for_each_entry(*file, graph, column, [&](std::uint32_t v, const vertex_entry& entry) {
    factors[v] = read_weight(*file, entry.line, entry.value, decimal_mark, role);
  });
  return factors;
}

community_names::community_names(const known_labels& known)
    : written_(&known.names),
      last_given_(known.labels.empty() ? -1 : std::ranges::max(known.labels)) {
  for (std::size_t place = 0; place < known.names.size(); ++place) {
    if (const auto value = parse_number<std::int64_t>(known.names[place])) {
      first_free_ = std::max(first_free_, static_cast<std::uint64_t>(*value) + 1);
    }
  }
}

std::string community_names::operator[](std::int64_t community) const {
  if (community <= last_given_) {
    return (*written_)[static_cast<std::size_t>(community)];
  }
  std::string name = concat(first_free_ + static_cast<std::uint64_t>(community - last_given_ - 1));
  while (written_->find(name)) {
    name += "'";
  }
  return name;
}

}  // namespace labelprop::cli
