#pragma once

#include <labelprop/detail/text.hpp>

namespace labelprop::detail {

/// The words with commas between them.
template <class Words, when<is_text_piece<typename Words::value_type>> = 0>
std::string join(const Words& words) {
  std::string text;
  for (const std::string_view word : words) {
    text += concat(text.empty() ? "" : ", ", word);
  }
  return text;
}

}  // namespace labelprop::detail
