#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "formats/scanner.hpp"
#include "input/text_file.hpp"

namespace labelprop::cli {

/// The tokens of DOT, with one of lookahead.
class dot_tokens {
 public:
  explicit dot_tokens(const text_file& file);

  [[nodiscard]] bool at_end() const { return kind_ == kind::end; }
  [[nodiscard]] bool at_id() const { return kind_ == kind::word || kind_ == kind::quoted; }
  /// Whether the next token is this symbol or keyword.
  [[nodiscard]] bool at(std::string_view text) const;
  [[nodiscard]] std::size_t line() const { return line_; }

  bool accept(std::string_view text);
  void expect(std::string_view text);
  std::string expect_id();

 private:
  enum class kind : std::uint8_t { end, symbol, word, quoted };

  [[noreturn]] void fail_for(std::string_view wanted) const;
  void advance();
  void skip_comments();
  void read_string();
  void read_quoted();
  void read_html();
  void read_word();

  const text_file* file_;
  scanner rest_;
  kind kind_ = kind::end;
  std::string text_;
  std::size_t line_ = 1;
};

}  // namespace labelprop::cli
