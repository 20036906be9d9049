// A walk through the elements of XML, on Expat.
#pragma once

#include <cstddef>
#include <exception>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "input/xml_original.hpp"

struct XML_ParserStruct;  // NOLINT(readability-identifier-naming): Expat's.

namespace labelprop::cli {

/// A start tag. It lasts as long as the call that gets it.
struct xml_tag {
  std::string_view name;  ///< Without any prefix.
  bool has_prefix;
  const char** attributes;
  std::size_t line;
  xml_original::tag place;  ///< Among the bytes that were fed.

  /// Empty if it has none of this name. `:id` is `id` with any prefix.
  std::string_view operator[](std::string_view attribute) const;
};

class xml_parser {
 public:
  struct handlers {
    std::function<void(const xml_tag&)> open;
    /// It gets the element's name, and what stands in it after its last tag.
    std::function<void(std::string_view, std::string&)> close;
    /// It must throw.
    std::function<void(std::size_t line, const std::string& cause)> fail;
  };

  /// Without an `encoding` the bytes tell. No text and no tag may be longer than `longest`.
  xml_parser(const char* encoding, std::size_t longest, handlers given);
  xml_parser(const xml_parser&) = delete;
  xml_parser(xml_parser&&) = delete;
  xml_parser& operator=(const xml_parser&) = delete;
  xml_parser& operator=(xml_parser&&) = delete;
  ~xml_parser() = default;

  /// An empty piece ends the whole.
  void feed(std::string_view piece);

 private:
  static void guarded(void* parser, const std::function<void(xml_parser&)>& work);
  [[nodiscard]] std::size_t line() const;
  void open(std::string_view full_name, const char** attributes);

  std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> parser_;
  std::size_t longest_;
  handlers handlers_;
  std::exception_ptr fault_;
  std::size_t depth_ = 0;
  std::size_t fed_since_tag_ = 0;
  std::string text_;
};

}  // namespace labelprop::cli
