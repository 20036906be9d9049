#define BOOST_BIND_GLOBAL_PLACEHOLDERS  // Or else Boost 1.74 warns of its own headers.
#include <boost/property_tree/json_parser.hpp>
#include <boost/property_tree/ptree.hpp>

#include <cstddef>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "formats/scanner.hpp"
#include "labels/entries.hpp"

namespace labelprop::cli {
namespace {

/// The parser recurses without a limit.
void check_json_nesting(const text_file& file) {
  scanner text(file);
  std::size_t depth = 0;
  for (bool quoted = false; !text.rest().empty();) {
    const char c = text.take(text.rest().starts_with('\\') ? 2 : 1).front();
    quoted = quoted != (c == '"');
    depth += !quoted && (c == '[' || c == '{') ? 1U : 0U;
    depth -= !quoted && (c == ']' || c == '}') && depth > 0 ? 1U : 0U;
    check_nesting(file, text.line(), depth);
  }
}

}  // namespace

std::vector<vertex_entry> read_json_entries(const text_file& file) {
  namespace tree = boost::property_tree;
  check_json_nesting(file);
  tree::ptree root;
  try {
    std::istringstream text{std::string(file.text())};
    tree::read_json(text, root);
  } catch (const tree::json_parser_error& error) {
    file.fail(error.line(), "The JSON is malformed or truncated: ", error.message(), ".");
  }
  std::vector<vertex_entry> entries;
  for (const auto& [key, item] : root) {
    const auto vertex = item.find("vertex");
    const auto community = item.find("community");
    if (!key.empty() && item.empty()) {
      entries.push_back({key, item.data()});
    } else if (vertex != item.not_found() && community != item.not_found()) {
      entries.push_back({vertex->second.data(), community->second.data()});
    } else {
      file.fail(0, "Item ", entries.size() + 1, " must have a 'vertex' and a 'community'.");
    }
    if (entries.back().value == "null") {
      entries.back().value.clear();
    }
  }
  return entries;
}

}  // namespace labelprop::cli
