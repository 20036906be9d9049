#include "formats/dot_tokens.hpp"

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "input/words.hpp"

namespace labelprop::cli {

dot_tokens::dot_tokens(const text_file& file) : file_(&file), rest_(file) { advance(); }

bool dot_tokens::at(std::string_view text) const {
  return kind_ != kind::quoted && same_word(text_, text);
}

bool dot_tokens::accept(std::string_view text) {
  const bool found = at(text);
  if (found) {
    advance();
  }
  return found;
}

void dot_tokens::expect(std::string_view text) {
  if (!accept(text)) {
    fail_for(shown(text));
  }
}

std::string dot_tokens::expect_id() {
  if (!at_id()) {
    fail_for("a name or a value");
  }
  std::string id = std::move(text_);
  advance();
  return id;
}

void dot_tokens::fail_for(std::string_view wanted) const {
  if (at_end()) {
    file_->fail(line_, "The file ends where ", wanted, " must come: it is truncated.");
  }
  file_->fail(line_, "There is ", shown(text_), " where ", wanted, " must come.");
}

void dot_tokens::advance() {
  skip_comments();
  line_ = rest_.line();
  text_.clear();
  const std::string_view rest = rest_.rest();
  if (rest.empty()) {
    kind_ = kind::end;
  } else if (rest.front() == '"') {
    read_quoted();
  } else if (rest.front() == '<') {
    read_html();
  } else if (rest.starts_with("--") || rest.starts_with("->")) {
    kind_ = kind::symbol;
    text_ = rest_.take(2);
  } else {
    read_word();
  }
}

void dot_tokens::skip_comments() {
  for (rest_.skip_space(); rest_.rest().starts_with('/'); rest_.skip_space()) {
    if (rest_.rest().starts_with("//")) {
      rest_.skip_line();
    } else if (!rest_.rest().starts_with("/*")) {
      return;
    } else if (const std::size_t end = rest_.rest().find("*/", 2); end != std::string_view::npos) {
      rest_.take(end + 2);
    } else {
      file_->fail(rest_.line(), "A comment is never closed.");
    }
  }
}

/// A backslash hides a quote or a line break.
void dot_tokens::read_string() {
  rest_.take(1);
  for (std::string_view rest = rest_.rest(); !rest.starts_with('"'); rest = rest_.rest()) {
    if (rest.size() < 2) {
      file_->fail(line_, "A quote is never closed: ", shown(text_), ".");
    }
    if (rest.front() == '\\' && is_line_end(rest[1])) {
      rest_.take(rest.starts_with("\\\r\n") ? 3 : 2);
    } else {
      text_ += rest_.take(rest.front() == '\\' ? 2 : 1).substr(rest.starts_with("\\\"") ? 1 : 0);
    }
  }
  rest_.take(1);
}

/// `+` joins two strings.
void dot_tokens::read_quoted() {
  kind_ = kind::quoted;
  for (bool more = true; more;) {
    read_string();
    skip_comments();
    more = rest_.rest().starts_with('+');
    if (more) {
      rest_.take(1);
      skip_comments();
      if (!rest_.rest().starts_with('"')) {
        file_->fail(rest_.line(), "A quoted string must follow '+'.");
      }
    }
  }
}

void dot_tokens::read_html() {
  const std::string_view rest = rest_.rest();
  std::size_t length = 1;
  for (std::size_t depth = 1; depth > 0; ++length) {
    if (length == rest.size()) {
      file_->fail(line_, "A '<' is never closed: ", shown(rest), ".");
    }
    depth += rest[length] == '<' ? 1U : 0U;
    depth -= rest[length] == '>' ? 1U : 0U;
  }
  kind_ = kind::quoted;
  text_ = rest_.take(length).substr(1, length - 2);
}

/// DOT's numbers have no exponent, but programs write them with one.
void dot_tokens::read_word() {
  const auto belongs = [](char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '.' || !is_ascii(c);
  };
  const auto at_signed_number = [&](std::string_view signs) {
    const std::string_view rest = rest_.rest();
    return rest.size() > 1 && signs.find(rest[0]) != std::string_view::npos &&
           (is_digit(rest[1]) || rest[1] == '.');
  };
  text_ = rest_.take(at_signed_number("-") ? 1 : 0);
  text_ += rest_.take_while(belongs);
  if (!text_.empty() && !is_letter(text_.front()) &&
      same_word(text_.substr(text_.size() - 1), "e") && at_signed_number("+-")) {
    text_ += rest_.take(1);
    text_ += rest_.take_while(belongs);
  }
  kind_ = text_.empty() ? kind::symbol : kind::word;
  if (text_.empty()) {
    text_ = rest_.take(1);
  }
}

}  // namespace labelprop::cli
