#include "input/text_file.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include "input/bytes.hpp"
#include "input/encoding.hpp"
#include "input/lines.hpp"
#include "input/packing.hpp"
#include "input/words.hpp"
#include "input/workbook.hpp"

namespace labelprop::cli {

text_file::text_file(std::string name, std::string bytes, const std::string& encoding)
    : name_(std::move(name)), extension_(extension_of(name_)) {
  std::string named = marked_encoding_of(bytes);
  named = named.empty() ? encoding : named;
  named = named.empty() ? declared_encoding_of(bytes) : named;
  named = named.empty() ? "UTF-8" : named;
  converted_text converted = to_utf8(std::move(bytes), named);
  text_ = std::move(converted.text);
  if (const std::size_t zero = text_.find('\0'); !converted.whole || zero != std::string::npos) {
    fail(last_line_of(text().substr(0, zero)), zero == std::string::npos ? "This" : "A zero byte",
         " is not text in ", named,
         ". Name the file's encoding, as in --encoding windows-1252. If that is right, the file is "
         "damaged.");
  }
  constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
  text_.erase(0, text_.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
  if (text_.ends_with('\x1a')) {  // DOS's end of file.
    text_.pop_back();
  }
}

text_file text_file::of_bytes(const std::string& name, std::string bytes,
                              const std::string& encoding, const sheet_choice& choice) {
  if (!is_workbook(bytes)) {
    return {name, std::move(bytes), encoding};
  }
  std::vector<sheet_text> sheets;
  try {
    sheets = read_workbook(bytes, choice.wanted);
  } catch (const packing_error& error) {
    throw input_error(concat(name, ": ", error.what()));
  }
  std::vector<text_file> fittest;
  int most = 0;
  for (sheet_text& sheet : sheets) {
    text_file file(sheets.size() > 1 ? concat(name, "[", sheet.name, "]") : name,
                   std::move(sheet.csv), "UTF-8");
    file.sheet_ = sheet.name;
    const int fitness = sheets.size() > 1 && choice.fitness ? choice.fitness(file) : 0;
    if (fitness > most) {
      fittest.clear();
      most = fitness;
    }
    if (fitness == most) {
      fittest.push_back(std::move(file));
    }
  }
  if (fittest.size() > 1) {
    throw input_error(concat(name, " has several sheets that may be meant, such as ",
                             shown(fittest[0].sheet_), " and ", shown(fittest[1].sheet_), ". ",
                             choice.advice));
  }
  if (const std::string& fault =
          std::ranges::find(sheets, fittest[0].sheet_, &sheet_text::name)->fault;
      !fault.empty()) {
    throw input_error(concat(name, ": ", fault));
  }
  return std::move(fittest.front());
}

text_file text_file::read(const std::string& path, const std::string& encoding,
                          const progress_sink& progress, const sheet_choice& choice,
                          bool may_be_result) {
  const std::string name = path == "-" ? "standard input" : path;
  unpacked_bytes unpacked = read_bytes(path, name, progress, !encoding.empty());
  const bool is_utf8 = may_be_result && !encoding.empty() &&
                       unpacked.bytes.find('\0') == std::string::npos &&
                       to_utf8(unpacked.bytes, "UTF-8").whole;
  text_file file = of_bytes(name, std::move(unpacked.bytes), is_utf8 ? "UTF-8" : encoding, choice);
  file.extension_ = extension_of(unpacked.member.empty() ? name : unpacked.member);
  return file;
}

void text_file::fail_with(std::size_t line, std::initializer_list<std::string> cause) const {
  std::string message = line == 0 ? name_ + ": " : concat(name_, ":", line, ": ");
  for (const std::string& each : cause) {
    message += each;
  }
  throw input_error(message);
}

}  // namespace labelprop::cli
