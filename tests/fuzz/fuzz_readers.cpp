// A libFuzzer target for each parser, chosen by --target=NAME. Any input must give a sound graph or
// an input_error.
#include <labelprop/graph/adjacency.hpp>
#include <labelprop/tracking/tracker.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "detection/updates.hpp"
#include "formats/formats.hpp"
#include "formats/vertex_table.hpp"
#include "formats/workbooks.hpp"
#include "input/encoding.hpp"
#include "labels/label_files.hpp"
#include "support/errors.hpp"
#include "support/escapes.hpp"

namespace labelprop::fuzz {
namespace {

std::string target;

void require(bool claim, const char* what) {
  if (!claim) {
    std::cerr << "Broken: " << what << "\n";
    std::abort();
  }
}

void check_graph(cli::input_graph graph, weight_signs signs = weight_signs::positive) {
  graph.vertex_attributes.settle();
  graph.edge_attributes.settle();
  const std::size_t n = graph.names.size();
  const std::size_t m = graph.edges.size();
  for (const plain_edge edge : graph.edges) {
    require(edge.source < n && edge.target < n, "the ends are vertices");
  }
  require(graph.weights.empty() || graph.weights.size() == m, "each edge has a weight");
  require(graph.two_way.empty() || graph.two_way.size() == m, "each edge has a direction");
  require(std::ranges::all_of(graph.weights,
                              [&](double weight) { return is_valid_weight(weight, signs); }),
          "the weights are valid");
  for (std::uint32_t v = 0; v < std::min<std::size_t>(n, 50); ++v) {
    const std::string name = graph.names[v];
    require(graph.names.find(name) == v, "the names differ");
    require(cli::to_utf8(name, "UTF-8").whole, "a name is UTF-8");
    require(cli::from_tsv_field(cli::tsv_field(name)) == name, "a name comes back from TSV");
  }
}

/// One input in four gets some flags, by the sum of its bytes.
cli::read_options options_for(std::string_view bytes) {
  // An edge list is what is left when the format is guessed, so that target tries the guessing too.
  cli::read_options reading{.format = target == "edgelist" ? "" : target,
                            .unlisted = 2000,
                            .attributes = bytes.size() % 2 == 0};
  const std::size_t sum = std::accumulate(
      bytes.begin(), bytes.end(), std::size_t{0},
      [](std::size_t all, char c) { return (31 * all) + static_cast<unsigned char>(c); });
  if (sum % 4 == 0) {
    reading.weight = std::array{"", "none", "value", "3"}[sum / 4 % 4];
    reading.header = std::array<std::optional<bool>, 3>{std::nullopt, true, false}[sum / 16 % 3];
    reading.separator = std::array{'\0', ' ', '\t', ',', ';'}[sum / 48 % 5];
    reading.source = sum / 240 % 4 == 0 ? "2" : "";
    reading.target = reading.source.empty() ? "" : "3";
    reading.groups = true;
    reading.signs = sum / 3840 % 2 == 0 ? weight_signs::any : weight_signs::positive;
    reading.two_sides = std::array<std::optional<bool>, 4>{true, false}[sum / 960 % 4];
    reading.literal_names = reading.first_graph = sum / 7680 % 2 == 0;
  }
  return reading;
}

/// A checksum would stop most changes to a zip. So any other input is the parts of a workbook,
/// with a bar after each: its strings, its styles and two sheets.
std::string as_workbook(std::string_view bytes) {
  if (bytes.starts_with("PK")) {
    return std::string(bytes);
  }
  std::array<std::string, 4> parts;
  for (std::string& part : parts) {
    part = bytes.substr(0, bytes.find('|'));
    bytes.remove_prefix(std::min(bytes.size(), part.size() + 1));
  }
  return test::workbook_of({{"a", parts[2]}, {"b", parts[3]}}, parts[0], parts[1]);
}

void read_anything(std::string_view bytes) {
  const std::string name = std::array{"g", "g.graph", "g.mtx"}[bytes.size() % 3];
  const cli::text_file file = cli::text_file::of_bytes(
      name, cli::unpack_bytes(target == "xlsx" ? as_workbook(bytes) : std::string(bytes), name), {},
      cli::sheet_of_edges({.unlisted = 2000}));
  if (cli::is_format(target)) {
    const cli::read_options reading = options_for(bytes);
    check_graph(cli::read_graph(file, reading), reading.signs);
    return;
  }
  cli::input_graph graph = cli::read_graph(cli::text_file("g", "a b\nb c\n1 2\nc 1\n"), {});
  if (target == "nodes") {
    cli::add_vertex_table(file, graph);
    check_graph(std::move(graph));
  } else if (target == "labels") {
    const cli::known_labels known = cli::read_labels(
        file, std::nullopt, graph, std::array{"", "", "club", "3"}[bytes.size() % 4]);
    const cli::community_names names(known);
    for (const std::int64_t label : known.labels) {
      require(label < 0 || !names[label].empty(), "a label has a name");
    }
    require(std::ranges::all_of(cli::read_factors(file, 0, cli::preference_role, "", graph),
                                [](double it) { return is_valid_weight(it); }),
            "the preferences are valid");
  } else {
    tracker communities(graph.names.size(), graph.edges, directedness::undirected, {},
                        {.threads = 1});
    cli::follow_updates(file, communities, graph.names,
                        [](std::int64_t community) { return std::to_string(community); });
  }
}

}  // namespace
}  // namespace labelprop::fuzz

// NOLINTBEGIN(readability-identifier-naming, readability-non-const-parameter): libFuzzer's names.
extern "C" int LLVMFuzzerInitialize(int* count, char*** words) {
  using labelprop::fuzz::target;
  for (const std::string_view word : std::span(*words, static_cast<std::size_t>(*count))) {
    target = word.starts_with("--target=") ? word.substr(word.find('=') + 1) : target;
  }
  labelprop::fuzz::require(labelprop::cli::is_format(target) || target == "nodes" ||
                               target == "labels" || target == "updates",
                           "--target names a format, nodes, labels or updates");
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    labelprop::fuzz::read_anything({reinterpret_cast<const char*>(data), size});
  } catch (const labelprop::cli::input_error& error) {
    labelprop::fuzz::require(error.what()[0] == 'g', "an error starts with the file's name");
  }
  return 0;
}
// NOLINTEND(readability-identifier-naming, readability-non-const-parameter)
