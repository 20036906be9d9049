#include "input/xml_parser.hpp"

#include <labelprop/text.hpp>

#include <expat.h>

#include <new>
#include <utility>

#include "input/limits.hpp"

namespace labelprop::cli {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.rfind(':') + 1); }

}  // namespace

std::string_view xml_tag::operator[](std::string_view attribute) const {
  for (const char* const* each = attributes; *each != nullptr; each += 2) {
    if (attribute == each[0] ||
        (attribute.starts_with(':') && std::string_view(each[0]).ends_with(attribute))) {
      return each[1];
    }
  }
  return {};
}

/// No exception may pass through Expat, which is C.
void xml_parser::guarded(void* parser, const std::function<void(xml_parser&)>& work) {
  auto& self = *static_cast<xml_parser*>(parser);
  try {
    if (!self.fault_) {
      work(self);
    }
  } catch (...) {
    self.fault_ = std::current_exception();
    XML_StopParser(self.parser_.get(), XML_FALSE);
  }
}

xml_parser::xml_parser(const char* encoding, std::size_t longest, handlers given)
    : parser_(XML_ParserCreate(encoding), XML_ParserFree),
      longest_(longest),
      handlers_(std::move(given)) {
  if (!parser_) {
    throw std::bad_alloc();
  }
  XML_SetUserData(parser_.get(), this);
  XML_SetElementHandler(
      parser_.get(),
      [](void* parser, const char* name, const char** attributes) {
        guarded(parser, [&](xml_parser& self) { self.open(name, attributes); });
      },
      [](void* parser, const char* name) {
        guarded(parser, [&](xml_parser& self) {
          --self.depth_;
          self.handlers_.close(without_prefix(name), self.text_);
          self.text_.clear();
        });
      });
  XML_SetCharacterDataHandler(parser_.get(), [](void* parser, const char* text, int length) {
    guarded(parser,
            [&](xml_parser& self) { self.text_.append(text, static_cast<std::size_t>(length)); });
  });
  // Entities can blow a small file up, or name other files.
  XML_SetEntityDeclHandler(parser_.get(), [](void* parser, const char*, int, const char*, int,
                                             const char*, const char*, const char*, const char*) {
    guarded(parser, [](xml_parser& self) {
      self.handlers_.fail(self.line(),
                          "The file declares an entity, which its format has no use for.");
    });
  });
}

void xml_parser::feed(std::string_view piece) {
  const bool is_last = piece.empty();
  fed_since_tag_ += piece.size();
  const XML_Status status =
      XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), is_last ? 1 : 0);
  if (fault_) {
    std::rethrow_exception(fault_);
  }
  if (status != XML_STATUS_OK) {
    handlers_.fail(line(), concat(is_last ? "The file is truncated: " : "The XML is malformed: ",
                                  XML_ErrorString(XML_GetErrorCode(parser_.get())), "."));
  }
  if (fed_since_tag_ > longest_) {
    handlers_.fail(line(), concat("A text or a tag is longer than the limit of ",
                                  longest_ / mebibyte, " MiB."));
  }
}

std::size_t xml_parser::line() const { return XML_GetCurrentLineNumber(parser_.get()); }

void xml_parser::open(std::string_view full_name, const char** attributes) {
  if (++depth_ > max_nesting) {
    handlers_.fail(line(), concat("This is nested deeper than the limit of ", max_nesting, "."));
  }
  const std::string_view name = without_prefix(full_name);
  const auto first = static_cast<std::size_t>(XML_GetCurrentByteIndex(parser_.get()));
  text_.clear();
  fed_since_tag_ = 0;
  handlers_.open(
      {.name = name,
       .has_prefix = name.size() < full_name.size(),
       .attributes = attributes,
       .line = line(),
       .place = {first, first + static_cast<std::size_t>(XML_GetCurrentByteCount(parser_.get()))}});
}

}  // namespace labelprop::cli
