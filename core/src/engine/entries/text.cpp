#include <labelprop/text.hpp>

#include <concepts>
#include <locale>
#include <sstream>
#include <string>
#include <string_view>

#include "engine/support/real_digits.hpp"

namespace labelprop::detail {
namespace {

template <std::floating_point Real>
void append_shortest(std::string& text, Real value) {
#ifdef __APPLE__
  text += real_digits(value);
#else
  append_chars(text, value);
#endif
}

template <std::floating_point Real>
bool read_all(std::string_view text, Real& value) {
#ifdef __cpp_lib_to_chars
  return read_chars(text, value);
#else  // libc++ has std::from_chars for real numbers only from 20 on.
  std::istringstream stream{std::string(text)};
  stream.imbue(std::locale::classic());
  return text.find_first_not_of("0123456789+-.eE") == std::string_view::npos && stream >> value &&
         stream.eof();
#endif
}

}  // namespace

void append_real(std::string& text, float value) { append_shortest(text, value); }
void append_real(std::string& text, double value) { append_shortest(text, value); }
void append_real(std::string& text, long double value) { append_shortest(text, value); }

bool read_real(std::string_view text, float& value) { return read_all(text, value); }
bool read_real(std::string_view text, double& value) { return read_all(text, value); }
bool read_real(std::string_view text, long double& value) { return read_all(text, value); }

}  // namespace labelprop::detail
