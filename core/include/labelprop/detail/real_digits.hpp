// What std::to_chars writes for a real number. Apple's systems have that only from macOS 13.3 on.
#pragma once

#include <labelprop/detail/traits.hpp>

#include <locale>
#include <sstream>
#include <string>

namespace labelprop::detail {

/// The fewest digits that read back as the value, with an exponent if that is shorter.
template <class Real, when<std::is_floating_point_v<Real>> = 0>
std::string real_digits(Real value) {
  const auto shortest = [&](std::ios::fmtflags form) {
    std::stringstream stream;
    stream.imbue(std::locale::classic());
    stream.setf(form, std::ios::floatfield);
    for (int digits = 0; digits < 25; ++digits) {
      stream.str({});
      stream.clear();
      stream.precision(digits);
      stream << value;
      Real back = 0;
      // A failure still stores a number: rightly a subnormal one, but also the greatest for more.
      const bool read = static_cast<bool>(stream >> back) || (back > -1 && back < 1);
      if ((read && back == value) ||
          stream.str().find('n') != std::string::npos) {  // `inf` or `nan`
        return stream.str();
      }
    }
    return std::string(64, '0');
  };
  const std::string fixed = shortest(std::ios::fixed);
  const std::string scientific = shortest(std::ios::scientific);
  return fixed.size() <= scientific.size() ? fixed : scientific;
}

#ifdef __APPLE__
// Overloads that win over the template in text.hpp.
inline void append(std::string& text, float value) { text += real_digits(value); }
inline void append(std::string& text, double value) { text += real_digits(value); }
inline void append(std::string& text, long double value) { text += real_digits(value); }
#endif

}  // namespace labelprop::detail
