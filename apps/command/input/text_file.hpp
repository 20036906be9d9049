// The one place where an input becomes text.
#pragma once

#include <labelprop/text.hpp>

#include <cstddef>
#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>

#include "input/bytes.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {

class text_file;

/// Which sheet to take, if an input is a workbook.
struct sheet_choice {
  std::string wanted = {};  ///< Its name or number. If it is empty, the fittest is taken.
  std::function<int(const text_file&)> fitness = {};  ///< Not negative.
  std::string advice = "Name one with --sheet.";      ///< If several are as fit.
};

/// All of an input, unpacked, as valid UTF-8 without zero bytes or a byte-order mark.
class text_file {
 public:
  /// `encoding` is for text that has no byte-order mark. If it is empty, the text is UTF-8
  /// unless an XML declaration names another.
  text_file(std::string name, std::string bytes, const std::string& encoding = {});

  /// The same, but the bytes may be a workbook.
  static text_file of_bytes(const std::string& name, std::string bytes,
                            const std::string& encoding = {}, const sheet_choice& choice = {});

  /// Reads a file, or standard input for `-`. Our results are UTF-8 whatever their graph was. So if
  /// the file `may_be_result`, the `encoding` holds only for bytes that are not UTF-8.
  static text_file read(const std::string& path, const std::string& encoding = {},
                        const progress_sink& progress = {}, const sheet_choice& choice = {},
                        bool may_be_result = false);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// That of its name, or of the file in it if it is an archive.
  [[nodiscard]] const std::string& extension() const { return extension_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  /// Empty, unless the text is a sheet of a workbook, as CSV.
  [[nodiscard]] const std::string& sheet() const { return sheet_; }

  /// Line 0 is the file as a whole.
  template <class... Pieces>
    requires(is_text_piece<Pieces> && ...)
  [[noreturn]] void fail(std::size_t line, const Pieces&... cause) const {
    fail_with(line, {piece(cause)...});
  }

 private:
  static std::string piece(std::string_view text) { return std::string(text); }
  static std::string piece(std::size_t number) { return std::to_string(number); }
  [[noreturn]] void fail_with(std::size_t line, std::initializer_list<std::string> cause) const;

  std::string name_;
  std::string extension_;
  std::string sheet_;
  std::string text_;
};

}  // namespace labelprop::cli
