#include "input/encoding.hpp"

#include <boost/locale/utf.hpp>

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <string>
#include <string_view>

#include "input/words.hpp"

namespace labelprop::cli {
namespace {

namespace utf = boost::locale::utf;

bool failed_to_open(iconv_t converter) { return reinterpret_cast<std::intptr_t>(converter) == -1; }

/// How many bytes at the start are valid UTF-8.
std::size_t valid_length(std::string_view text) {
  const char* place = text.data();
  const char* const end = place + text.size();
  while (place != end) {
    if (std::uint64_t eight = 0; end - place >= 8) {
      std::memcpy(&eight, place, sizeof eight);
      if ((eight & 0x8080808080808080U) == 0) {
        place += 8;
        continue;
      }
    }
    const char* next = place;
    if (!utf::is_valid_codepoint(utf::utf_traits<char>::decode(next, end))) {
      break;
    }
    place = next;
  }
  return static_cast<std::size_t>(place - text.data());
}

}  // namespace

const char* wide_encoding_of(std::string_view start) {
  using namespace std::string_view_literals;
  if (start.starts_with("\xff\xfe\0\0"sv) || start.starts_with("\0\0\xfe\xff"sv)) {
    return "UTF-32";
  }
  if (start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff")) {
    return "UTF-16";
  }
  std::string zeros;
  for (const char c : start.substr(0, 4)) {
    zeros += c == '\0' ? '0' : 'x';
  }
  if (zeros == "x0x0") {
    return "UTF-16LE";
  }
  return zeros == "0x0x" ? "UTF-16BE" : nullptr;
}

std::string declared_encoding_of(std::string_view text) {
  text = text.substr(0, 200);
  text = text.substr(0, text.find("?>"));
  const std::size_t open = text.find_first_of("'\"", text.find("encoding"));
  if (!text.starts_with("<?xml") || open == std::string_view::npos) {
    return {};
  }
  text.remove_prefix(open + 1);
  return std::string(text.substr(0, text.find_first_of("'\"/")));
}

bool is_known_encoding(const std::string& encoding) {
  iconv_t converter = ::iconv_open("UTF-8", encoding.c_str());
  return !failed_to_open(converter) && ::iconv_close(converter) == 0;
}

bool is_utf8(std::string_view text) { return valid_length(text) == text.size(); }

converted_text to_utf8(std::string_view text, const std::string& encoding) {
  converted_text result;
  iconv_t converter = ::iconv_open("UTF-8", encoding.c_str());
  if (failed_to_open(converter)) {
    return result;
  }
  char* from = const_cast<char*>(text.data());  // iconv only reads it.
  std::size_t unread = text.size();
  std::array<char, 4096> chunk{};
  for (bool more = unread > 0; more;) {
    char* to = chunk.data();
    std::size_t room = chunk.size();
    errno = 0;
    ::iconv(converter, &from, &unread, &to, &room);
    more = errno == E2BIG;
    if (unread == 0) {  // Some encodings hold a letter back, in case an accent follows.
      ::iconv(converter, nullptr, nullptr, &to, &room);
    }
    result.text.append(chunk.data(), to);
  }
  ::iconv_close(converter);
  result.whole = unread == 0 && is_utf8(result.text);
  return result;
}

std::string mend_utf8(std::string_view text) {
  static const std::array<std::string, 128> characters = [] {
    std::array<std::string, 128> table;
    for (std::uint32_t byte = 128; byte < 256; ++byte) {
      const converted_text one = to_utf8(std::string(1, static_cast<char>(byte)), "Windows-1252");
      table[byte - 128] = one.whole ? one.text : utf8_of(byte);  // Five bytes have no meaning.
    }
    return table;
  }();
  std::string mended;
  while (!text.empty()) {
    const std::size_t valid = valid_length(text);
    mended += text.substr(0, valid);
    if (valid < text.size()) {
      mended += characters[static_cast<unsigned char>(text[valid]) - 128U];
    }
    text.remove_prefix(std::min(valid + 1, text.size()));
  }
  return mended;
}

std::string utf8_of(std::uint32_t code_point) {
  std::string text;
  if (code_point != 0 && utf::is_valid_codepoint(code_point)) {
    utf::utf_traits<char>::encode(code_point, std::back_inserter(text));
  }
  return text;
}

}  // namespace labelprop::cli
