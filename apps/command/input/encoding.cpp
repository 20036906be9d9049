#include "input/encoding.hpp"

#include <boost/locale/encoding_utf.hpp>

#include <expat.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>
#include <new>
#include <numeric>
#include <utility>

namespace labelprop::cli {
namespace {

using boost::locale::conv::utf_to_utf;

bool failed_to_open(iconv_t converter) { return reinterpret_cast<std::intptr_t>(converter) == -1; }

}  // namespace

std::string marked_encoding_of(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xff\xfe\0\0"sv) || bytes.starts_with("\0\0\xfe\xff"sv)) {
    return "UTF-32";
  }
  if (bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff")) {
    return "UTF-16";
  }
  return bytes.starts_with("\xef\xbb\xbf") ? "UTF-8" : "";
}

std::string declared_encoding_of(std::string_view bytes) {
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate(nullptr),
                                                                       XML_ParserFree);
  if (!parser) {
    throw std::bad_alloc();
  }
  std::string name;
  name.reserve(256);  // So that the handler cannot throw.
  XML_SetUserData(parser.get(), &name);
  XML_SetXmlDeclHandler(parser.get(), [](void* found, const char*, const char* encoding, int) {
    *static_cast<std::string*>(found) = encoding == nullptr ? "" : encoding;
  });
  bytes = bytes.substr(0, 256);
  bytes.remove_prefix(std::min(bytes.find_first_not_of(" \r\n"), bytes.size()));
  XML_Parse(parser.get(), bytes.data(), static_cast<int>(bytes.size()), 0);
  // .NET declares UTF-16 for a string that is then saved as UTF-8.
  return XML_GetErrorCode(parser.get()) == XML_ERROR_INCORRECT_ENCODING ? "" : name;
}

bool is_known_encoding(const std::string& encoding) {
  iconv_t converter = ::iconv_open("UTF-8", encoding.c_str());
  return !failed_to_open(converter) && ::iconv_close(converter) == 0;
}

converted_text to_utf8(std::string bytes, const std::string& encoding) {
  // ASCII needs no converter, which would add half to the time for reading an edge list.
  const auto bits = std::accumulate(bytes.begin(), bytes.end(), '\0', std::bit_or<char>());
  if (encoding == "UTF-8" && static_cast<unsigned char>(bits) < 128) {
    return {std::move(bytes), true};
  }
  converted_text result;
  iconv_t converter = ::iconv_open("UTF-8", encoding.c_str());
  if (failed_to_open(converter)) {
    return result;
  }
  result.text.reserve(bytes.size());
  char* from = bytes.data();
  std::size_t unread = bytes.size();
  std::array<char, 65'536> chunk{};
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
  result.whole = unread == 0;
  return result;
}

std::string utf8_of(std::uint32_t code_point) {
  return utf_to_utf<char>(std::u32string(code_point == 0 ? 0 : 1, code_point));
}

std::string valid_part_of(std::string_view text) {
  return utf_to_utf<char>(text.data(), text.data() + text.size());
}

}  // namespace labelprop::cli
