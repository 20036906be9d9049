#include "formats/xml.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <utility>

#include "formats/formats.hpp"
#include "formats/scanner.hpp"
#include "input/words.hpp"
#include "support/escapes.hpp"

namespace labelprop::cli {
namespace {

/// XML allows nothing before its declaration, but files have blank lines there.
scanner at_first_tag(const text_file& file) {
  scanner text(file);
  text.skip_space();
  return text;
}

/// The length of the declaration that the text starts with.
std::size_t declaration_length(std::string_view text) {
  const std::size_t end = text.starts_with("<?xml ") ? text.find("?>") : std::string_view::npos;
  return end == std::string_view::npos ? 0 : end + 2;
}

}  // namespace

xml_original::declaration declaration_in(const xml_tag& tag, std::string_view called,
                                         std::string_view name_attribute) {
  std::string opening = concat("<", tag.name);
  for (const char* const* each = tag.attributes; *each != nullptr; each += 2) {
    opening +=
        name_attribute == each[0] ? "" : concat(" ", each[0], "=\"", xml_text(each[1]), "\"");
  }
  return {std::string(called), tag.place, concat(opening, " ", name_attribute, "=")};
}

bool has_xml_root(const text_file& file, std::string_view root) {
  for (std::string_view rest = at_first_tag(file).rest(); rest.starts_with('<');) {
    if (!rest.starts_with("<?") && !rest.starts_with("<!")) {
      const std::string_view name = rest.substr(1, rest.find_first_of(" \t\r\n/>") - 1);
      return name.substr(name.rfind(':') + 1) == root;
    }
    const std::size_t end = rest.starts_with("<!--") ? rest.find("-->") : 1;
    rest.remove_prefix(std::min(rest.find('<', end), rest.size()));
  }
  return false;
}

bool looks_like_xml(const text_file& file) {
  const std::string start = lower_case(at_first_tag(file).rest().substr(0, 10));
  return std::ranges::any_of(std::array{"<?xml", "<!--", "<!doctype", "<graph", "<gexf", "<html"},
                             [&](const char* opening) { return start.starts_with(opening); });
}

xml_reader::xml_reader(const text_file& file, const read_options& reading, std::string format)
    : file_(&file),
      builder_(file, reading, std::move(format)),
      vertices_(file, reading, builder_),
      weights_(file, reading),
      reading_(&reading) {}

void walk_xml(const text_file& file, const std::function<void(const xml_tag&)>& open,
              const std::function<void(std::string_view)>& close) {
  const scanner start = at_first_tag(file);
  const std::size_t declared = declaration_length(start.rest());
  const auto open_tag = [&](xml_tag tag) {
    tag.line += start.line() - 1;
    tag.place = {tag.place.first - declared, tag.place.last - declared};
    open(tag);
  };
  const auto close_tag = [&](std::string_view /*name*/, std::string& text) {
    std::ranges::replace_if(text, is_line_end, ' ');
    close(trimmed(text));
  };
  const auto fail = [&](std::size_t line, const std::string& cause) {
    file.fail(line + start.line() - 1, cause);
  };
  // The text is UTF-8 by now, whatever it declares.
  xml_parser parser("UTF-8", max_line, {open_tag, close_tag, fail});
  for (std::size_t at = 0; at < start.rest().size(); at += 16 * mebibyte) {
    parser.feed(start.rest().substr(at, 16 * mebibyte));
  }
  parser.feed({});
}

input_graph xml_reader::read(std::string_view root) && {
  const auto open_tag = [&](const xml_tag& tag) {
    if (!root.empty() && tag.name != std::exchange(root, {})) {
      file_->fail(tag.line, "This is XML of the kind ", shown(tag.name), ", and not ",
                  builder_.graph().format, ".");
    }
    open(tag);
  };
  walk_xml(*file_, open_tag, [&](std::string_view text) { close(text); });
  vertices_.check_ends();
  conclude();
  keep_original();
  const std::string weights_from = std::move(weights_).finish(builder_);
  return std::move(builder_).finish(directed_, weights_from);
}

vertex_id xml_reader::add_vertex(const xml_tag& tag) {
  const vertex_id v = vertices_.declare(tag["id"], tag.line);
  original_.vertices.resize(builder_.graph().names.size());
  original_.vertices[v] = tag.place;
  return v;
}

std::size_t xml_reader::add_edge(const xml_tag& tag, bool one_way) {
  const vertex_id source = vertices_.mention(tag["source"], tag.line);
  builder_.add_edge(source, vertices_.mention(tag["target"], tag.line));
  builder_.direct(one_way);
  return builder_.edge_count() - 1;
}

void xml_reader::keep_original() {
  const auto is_missing = [](xml_original::tag place) { return place.last == 0; };
  original_.vertices.resize(builder_.graph().names.size());
  if (reading_->attributes && !reading_->directed && reading_->vertices == 0 &&
      !is_missing(original_.graph) && std::ranges::none_of(original_.vertices, is_missing)) {
    const std::string_view text = at_first_tag(*file_).rest();
    original_.text = text.substr(declaration_length(text));
    builder_.graph().original = std::move(original_);
  }
}

}  // namespace labelprop::cli
