// What std::to_chars writes for a real number. Apple's systems have that only from macOS 13.3 on.
#pragma once

#include <concepts>
#include <locale>
#include <sstream>
#include <string>

namespace labelprop::detail {

/// The fewest digits that read back as the value, with an exponent if that is shorter.
template <std::floating_point Real>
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

}  // namespace labelprop::detail
