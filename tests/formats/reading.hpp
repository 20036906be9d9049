// Reading a text as the command would, and the result as one line.
#pragma once

#include <labelprop/text.hpp>

#include <boost/test/unit_test.hpp>

#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "formats/formats.hpp"
#include "support/checks.hpp"
#include "support/errors.hpp"

namespace labelprop::test {

inline cli::input_graph parsed(std::string_view bytes, const cli::read_options& reading = {},
                               const std::string& name = "g") {
  return cli::read_graph(cli::text_file::of_bytes(name, cli::unpack_bytes(bytes, name),
                                                  reading.encoding, cli::sheet_of_edges(reading)),
                         reading);
}

/// `a-b:2|b>c|d`: the edges with their weights, and then the vertices that are in none.
inline std::string sketch(const cli::input_graph& graph) {
  std::string text;
  std::vector<bool> linked(graph.names.size());
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    const auto [u, v] = graph.edges[i];
    const bool one_way = graph.directed && (graph.two_way.empty() || !graph.two_way[i]);
    text += concat("|", graph.names[u], one_way ? ">" : "-", graph.names[v],
                   graph.weights.empty() ? "" : concat(":", graph.weights[i]));
    linked[u] = linked[v] = true;
  }
  for (std::size_t v = 0; v < linked.size(); ++v) {
    text += linked[v] ? "" : "|" + graph.names[v];
  }
  return text.empty() ? text : text.substr(1);
}

/// The sketch, or the message of the error.
inline std::string outcome(std::string_view bytes, const cli::read_options& reading = {},
                           const std::string& name = "g") {
  try {
    return sketch(parsed(bytes, reading, name));
  } catch (const cli::input_error& error) {
    return error.what();
  }
}

inline void all_read_as(std::string_view expected, std::initializer_list<std::string_view> texts) {
  for (const std::string_view text : texts) {
    BOOST_TEST_INFO(text);
    BOOST_TEST(outcome(text) == expected);
  }
}

struct refusal {
  std::string text;
  std::size_t line;
  std::string_view cause;
};

inline void all_refused(const std::vector<refusal>& cases, const cli::read_options& reading = {}) {
  for (const refusal& each : cases) {
    BOOST_TEST_CONTEXT(each.text.substr(0, 200)) {
      const std::string message = outcome(each.text, reading);
      BOOST_TEST(contains(message, concat("g:", each.line, ": ")));
      BOOST_TEST(contains(message, each.cause));
    }
  }
}

inline std::string repeated(std::string_view text, std::size_t times) {
  std::string all;
  for (std::size_t i = 0; i < times; ++i) {
    all += text;
  }
  return all;
}

}  // namespace labelprop::test
