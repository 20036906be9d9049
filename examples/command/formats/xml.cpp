#include "formats/xml.hpp"

#include <labelprop/text.hpp>

#include <expat.h>

#include <algorithm>
#include <array>
#include <concepts>
#include <exception>
#include <memory>
#include <new>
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

class xml_walker {
 public:
  xml_walker(const text_file& file, std::string_view root, std::string_view format,
             xml_reader& handler)
      : file_(&file),
        start_(at_first_tag(file)),
        root_(root),
        format_(format),
        handler_(&handler) {}

  void walk() {
    if (!parser_) {
      throw std::bad_alloc();
    }
    set_handlers();
    XML_Status status = XML_STATUS_OK;
    std::string_view rest = start_.rest();
    for (bool last = false; !last && status == XML_STATUS_OK;) {
      const std::string_view piece = rest.substr(0, 16 * mebibyte);
      rest.remove_prefix(piece.size());
      last = piece.empty();
      status = XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), last ? 1 : 0);
      if (status != XML_STATUS_OK && !fault_) {
        file_->fail(line(), last ? "The file is truncated: " : "The XML is malformed: ",
                    XML_ErrorString(XML_GetErrorCode(parser_.get())), ".");
      }
    }
    if (fault_) {
      std::rethrow_exception(fault_);
    }
  }

 private:
  /// No exception may pass through Expat, which is C.
  template <std::invocable<xml_walker&> Work>
  static void guarded(void* walker, Work work) {
    auto& self = *static_cast<xml_walker*>(walker);
    try {
      if (!self.fault_) {
        work(self);
      }
    } catch (...) {
      self.fault_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  void set_handlers() {
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(
        parser_.get(),
        [](void* walker, const char* name, const char** attributes) {
          guarded(walker, [&](xml_walker& self) { self.open(name, attributes); });
        },
        [](void* walker, const char*) { guarded(walker, [](xml_walker& self) { self.close(); }); });
    XML_SetCharacterDataHandler(parser_.get(), [](void* walker, const char* text, int length) {
      guarded(walker,
              [&](xml_walker& self) { self.text_.append(text, static_cast<std::size_t>(length)); });
    });
    // Entities can blow a small file up, or name other files.
    XML_SetEntityDeclHandler(parser_.get(), [](void* walker, const char*, int, const char*, int,
                                               const char*, const char*, const char*, const char*) {
      guarded(walker, [](xml_walker& self) {
        self.file_->fail(self.line(), "The file declares an entity, which ", self.format_,
                         " has no use for.");
      });
    });
  }

  [[nodiscard]] std::size_t line() const {
    return XML_GetCurrentLineNumber(parser_.get()) + start_.line() - 1;
  }

  void open(std::string_view full_name, const char** attributes) {
    const std::string_view name = full_name.substr(full_name.rfind(':') + 1);
    check_nesting(*file_, line(), ++depth_);
    if (depth_ == 1 && name != root_) {
      file_->fail(line(), "This is XML of the kind ", shown(name), ", and not ", format_, ".");
    }
    const std::size_t first =
        static_cast<std::size_t>(XML_GetCurrentByteIndex(parser_.get())) - declared_;
    text_.clear();
    handler_->open({.name = name,
                    .has_prefix = name.size() < full_name.size(),
                    .attributes = attributes,
                    .line = line(),
                    .place = {first, first + static_cast<std::size_t>(
                                                 XML_GetCurrentByteCount(parser_.get()))}});
  }

  void close() {
    --depth_;
    std::replace_if(text_.begin(), text_.end(), is_line_end, ' ');
    handler_->close(trimmed(text_));
    text_.clear();
  }

  const text_file* file_;
  scanner start_;
  std::size_t declared_ = declaration_length(start_.rest());
  std::string_view root_;
  std::string_view format_;
  xml_reader* handler_;
  // The text is UTF-8 by now, whatever it declares.
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate("UTF-8"),
                                                                  XML_ParserFree};
  std::exception_ptr fault_;
  std::size_t depth_ = 0;
  std::string text_;
};

}  // namespace

std::string_view xml_tag::operator[](std::string_view attribute) const {
  for (const char** each = attributes; *each != nullptr; each += 2) {
    if (attribute == each[0]) {
      return each[1];
    }
  }
  return {};
}

xml_original::declaration xml_tag::as_declaration(std::string_view called,
                                                  std::string_view name_attribute) const {
  std::string opening = concat("<", name);
  for (const char** each = attributes; *each != nullptr; each += 2) {
    opening +=
        name_attribute == each[0] ? "" : concat(" ", each[0], "=\"", xml_text(each[1]), "\"");
  }
  return {std::string(called), place, concat(opening, " ", name_attribute, "=")};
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
  return std::ranges::any_of(std::array{"<?xml", "<!--", "<!doctype", "<graphml", "<gexf", "<html"},
                             [&](const char* opening) { return start.starts_with(opening); });
}

xml_reader::xml_reader(const text_file& file, const read_options& reading, std::string format)
    : file_(&file),
      builder_(file, reading, std::move(format)),
      vertices_(file, reading, builder_),
      weights_(file, reading),
      reading_(&reading) {}

input_graph xml_reader::read() && {
  const std::string root = lower_case(builder_.graph().format);
  xml_walker(*file_, root, builder_.graph().format, *this).walk();
  vertices_.note_undeclared();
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
