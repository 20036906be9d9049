#include "input/workbook.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cmath>
#include <map>
#include <utility>

#include "input/limits.hpp"
#include "input/packing.hpp"
#include "input/words.hpp"
#include "input/xml_parser.hpp"
#include "support/escapes.hpp"

namespace labelprop::cli {
namespace {

constexpr std::size_t most_rows = 1'048'576;
constexpr std::size_t most_columns = 16'384;

/// Whether a format of numbers shows a date or a time, outside its quotes and brackets.
bool shows_a_time(std::string_view format) {
  for (std::size_t i = 0; i < format.size(); ++i) {
    if (const char c = format[i]; c == '"' || c == '[') {
      i = std::min(format.find(c == '"' ? '"' : ']', i + 1), format.size());
    } else if (std::string_view("\\_*").find(c) != std::string_view::npos) {
      ++i;
    } else if (std::string_view("ydhsYDHS").find(c) != std::string_view::npos) {
      return true;
    }
  }
  return false;
}

/// The formats of dates and times that ECMA-376 builds in, for all languages.
bool is_time_format(std::size_t id) {
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
         (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
}

/// What a cell's format does to the text of its number.
struct number_style {
  bool is_time = false;
  std::size_t digits = 0;  ///< A format such as 00000 fills a whole number up to so many.
};

/// A sheet shows no more than 15 digits, but stores 1.1 as 1.1000000000000001.
std::string shown_number(double number) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), number,
                                     std::chars_format::general, 15)
                           .ptr};
}

/// Excel counts days from the end of 1899. A date as that number would pass for a weight.
std::string time_text(double days) {
  namespace time = std::chrono;
  const std::int64_t seconds = std::llround(days * 86'400);
  const time::year_month_day date{time::sys_days(time::year(1899) / 12 / 30) +
                                  time::days(seconds / 86'400)};
  const auto two = [](std::int64_t number) { return concat(number / 10, number % 10); };
  return concat(int{date.year()}, "-", two(unsigned{date.month()}), "-", two(unsigned{date.day()}),
                seconds % 86'400 == 0 ? ""
                                      : concat(" ", two(seconds / 3600 % 24), ":",
                                               two(seconds / 60 % 60), ":", two(seconds % 60)));
}

/// The text of a string is in its elements `t`, but for those that give its pronunciation.
class string_collector {
 public:
  void open(std::string_view name) { is_spoken_ = is_spoken_ || name == "rPh"; }

  void close(std::string_view name, std::string_view text) {
    is_spoken_ = is_spoken_ && name != "rPh";
    // Excel writes a control character as `_x000D_`.
    for (; name == "t" && !is_spoken_ && !text.empty(); text.remove_prefix(1)) {
      const bool is_escape = text.size() > 6 && text[6] == '_' &&
                             (text.starts_with("_x000D") || text.starts_with("_x005F"));
      text_.append(is_escape && text[5] == 'D' ? 0 : 1, text[0]);
      text.remove_prefix(is_escape ? 6 : 0);
    }
  }

  std::string take() { return std::exchange(text_, {}); }

 private:
  std::string text_;
  bool is_spoken_ = false;
};

class workbook_reader {
 public:
  explicit workbook_reader(std::string_view bytes) : bytes_(bytes) {}

  std::vector<sheet_text> read(const std::string& wanted) && {
    read_contents();
    const auto is_wanted = [&](const sheet& it) { return same_word(it.name, wanted); };
    const auto by_name = std::ranges::find_if(sheets_, is_wanted);
    const std::size_t number = by_name != sheets_.end()
                                   ? 1 + static_cast<std::size_t>(by_name - sheets_.begin())
                                   : plain_value(wanted).value_or(0);
    std::string names;
    for (std::size_t i = 0; i < std::min<std::size_t>(sheets_.size(), 20); ++i) {
      names += concat(i == 0 ? "" : ", ", shown(sheets_[i].name));
    }
    if (!wanted.empty() && (number == 0 || number > sheets_.size())) {
      throw packing_error(concat("There is no sheet ", shown(wanted), ". There are: ", names, "."));
    }
    std::vector<sheet_text> texts;
    for (std::size_t i = 0; i < sheets_.size(); ++i) {
      if (wanted.empty() ? sheets_[i].is_visible : i + 1 == number) {
        texts.push_back(read_sheet(sheets_[i]));
      }
    }
    std::erase_if(texts, [](const sheet_text& it) { return it.csv.empty() && it.fault.empty(); });
    if (texts.empty()) {
      throw packing_error(wanted.empty()
                              ? concat("No visible sheet has any cells. There are: ", names, ".")
                              : concat("The sheet ", shown(wanted), " is empty."));
    }
    return texts;
  }

 private:
  struct sheet {
    std::string name;
    std::string id;
    bool is_visible;
  };

  struct cell {
    std::size_t column = 0;  // From 1.
    std::string type = {};
    number_style style = {};
    bool has_formula = false;
    std::string value = {};
  };

  struct growing_sheet {
    std::string_view name;
    std::string csv = {};
    std::string fault = {};
    std::size_t row = 0;
    cell now = {};
    std::pair<std::size_t, std::size_t> last{1, 0};  // The row and the column of the last text.
  };

  using opener = std::function<void(const xml_tag&)>;
  using closer = std::function<void(std::string_view, std::string&)>;

  /// Both the unpacked parts and the text that is made of them count.
  void spend(std::size_t& spent, std::size_t bytes) const {
    if (bytes > limit_ - spent) {
      throw packing_error(concat("The workbook unpacks to more than ", limit_ / mebibyte,
                                 " MiB, the limit for a file of its size. Save the sheet as CSV."));
    }
    spent += bytes;
  }

  /// Returns false if there is no such part.
  bool walk(const std::string& part, opener open, closer close = [](auto&&...) {}) {
    spend(unpacked_, chunk_size + (bytes_.size() / 4));  // Finding a part takes time too.
    xml_parser parser(
        nullptr, max_row,
        {std::move(open), std::move(close), [&](std::size_t, const std::string& cause) {
           throw packing_error(concat("The workbook's part ", shown(part), " is damaged. ", cause));
         }});
    return read_zip_member(
        bytes_, part,
        [&](std::size_t declared) {
          std::size_t trial = unpacked_;
          spend(trial, declared);
        },
        [&](std::string_view piece) {
          spend(unpacked_, piece.size());
          parser.feed(piece);
        });
  }

  void read_contents() {
    const bool is_workbook = walk("xl/workbook.xml", [&](const xml_tag& tag) {
      if (tag.name == "sheet") {
        spend(kept_, sizeof(sheet) + tag["name"].size() + tag[":id"].size());
        sheets_.push_back({std::string(tag["name"].empty() ? "?" : tag["name"]),
                           std::string(tag[":id"]), !is_among(tag["state"], "hidden veryHidden")});
      }
      first_day_ = is_among(tag["date1904"], "1 true") ? 1462 : first_day_;
    });
    if (!is_workbook) {
      throw packing_error(
          "This is a document of Office, but no .xlsx. Save the sheet as .xlsx or CSV.");
    }
    walk("xl/_rels/workbook.xml.rels", [&](const xml_tag& tag) {
      const std::string_view target = tag["Target"];
      const std::string_view type = tag["Type"].substr(tag["Type"].rfind('/') + 1);
      spend(kept_, 200 + target.size() + tag["Id"].size());
      parts_[std::string(is_among(type, "sharedStrings styles") ? type : tag["Id"])] =
          target.starts_with('/') ? std::string(target.substr(1)) : concat("xl/", target);
    });
    read_strings();
    read_styles();
  }

  void read_strings() {
    string_collector text;
    walk(
        parts_["sharedStrings"], [&](const xml_tag& tag) { text.open(tag.name); },
        [&](std::string_view name, const std::string& inside) {
          spend(kept_, name == "si" ? sizeof(std::size_t) : inside.size());
          text.close(name, inside);
          if (name == "si") {
            strings_ += text.take();
            string_ends_.push_back(strings_.size());
          }
        });
  }

  void read_styles() {
    std::map<std::size_t, number_style> declared;
    bool is_of_cells = false;
    walk(parts_["styles"], [&](const xml_tag& tag) {
      const std::size_t id = plain_value(tag["numFmtId"]).value_or(0) % (1U << 16U);
      is_of_cells = is_of_cells || tag.name == "cellXfs";
      if (const std::string_view code = tag["formatCode"]; tag.name == "numFmt") {
        const bool is_padded =
            code.size() < 40 && code.find_first_not_of('0') == std::string_view::npos;
        declared[id] = {shows_a_time(code), is_padded ? code.size() : 0};
      } else if (tag.name == "xf" && is_of_cells) {
        spend(kept_, sizeof(number_style));
        styles_.push_back(declared.contains(id) ? declared[id] : number_style{is_time_format(id)});
      }
    });
  }

  [[nodiscard]] std::string text_of(const cell& it) const {
    const std::string& value = it.value;
    if (it.type == "s" && !value.empty()) {
      const std::size_t place = plain_value(trimmed(value)).value_or(string_ends_.size());
      if (place >= string_ends_.size() - 1) {
        throw packing_error("The workbook is damaged: a cell names a string that is not there.");
      }
      return strings_.substr(string_ends_[place], string_ends_[place + 1] - string_ends_[place]);
    }
    if (it.type == "b" && !value.empty()) {
      return value == "1" ? "TRUE" : "FALSE";
    }
    const auto number =
        it.type.empty() || it.type == "n" ? parse_number<double>(value) : std::nullopt;
    if (number && it.style.is_time && *number >= 0 && *number < 2.9e6) {
      return time_text(*number + first_day_);
    }
    if (!number) {
      return value;
    }
    std::string text =
        is_integer(value) ? value : whole_spelling(value).value_or(shown_number(*number));
    const bool is_padded = *number >= 0 && is_integer(text) && text.size() < it.style.digits;
    return text.insert(0, is_padded ? it.style.digits - text.size() : 0, '0');
  }

  /// `B7` is in column 2. A cell without a name follows the last.
  [[nodiscard]] cell cell_at(const xml_tag& tag, std::size_t last_column) const {
    const std::size_t style = plain_value(tag["s"]).value_or(0);
    cell it{.type = std::string(tag["t"]),
            .style = style < styles_.size() ? styles_[style] : number_style{}};
    for (const char c : tag["r"].substr(0, 4)) {
      it.column = c >= 'A' && c <= 'Z' ? (26 * it.column) + static_cast<std::size_t>(c - 'A' + 1)
                                       : it.column;
    }
    it.column = it.column == 0 ? last_column + 1 : it.column;
    return it;
  }

  static std::string fault_in(const growing_sheet& it, const char* cause) {
    return concat("In the sheet ", shown(it.name), ", row ", it.row, " ", cause);
  }

  void finish_cell(growing_sheet& it) {
    const cell& now = it.now;
    if (now.has_formula && now.type != "str" && now.value.empty() && it.fault.empty()) {
      it.fault = fault_in(
          it, "has a formula without a value. Open the workbook in a spreadsheet, and save it.");
    }
    std::string text = text_of(now);
    if (text.empty()) {
      return;
    }
    const auto [last_row, last_column] = std::exchange(it.last, {it.row, now.column});
    if (it.last <= std::pair(last_row, last_column) || it.row > most_rows ||
        now.column > most_columns || now.column == 0) {
      throw packing_error(
          fault_in(it, "has a cell that is out of its place. The workbook is damaged."));
    }
    const std::size_t commas =
        now.column - std::max<std::size_t>(it.row == last_row ? last_column : 0, 1);
    text =
        text.find_first_of(",\"\r\n") == std::string::npos ? std::move(text) : quoted_field(text);
    spend(kept_, it.row - last_row + commas + text.size());
    it.csv.append(it.row - last_row, '\n').append(commas, ',').append(text);
  }

  sheet_text read_sheet(const sheet& which) {
    growing_sheet it{.name = which.name};
    string_collector inline_text;
    const auto open = [&](const xml_tag& tag) {
      if (tag.name == "row") {
        it.row = plain_value(tag["r"]).value_or(it.row + 1);
        it.now = {};
      } else if (tag.name == "c") {
        it.now = cell_at(tag, it.now.column);
      }
      inline_text.open(tag.name);
    };
    const auto close = [&](std::string_view name, const std::string& inside) {
      spend(kept_, name == "t" ? inside.size() : 0);
      inline_text.close(name, inside);
      it.now.has_formula = it.now.has_formula || name == "f";
      if (name == "v" || name == "is") {
        it.now.value = name == "v" ? inside : inline_text.take();
      } else if (name == "c") {
        finish_cell(it);
      }
    };
    if (!walk(parts_[which.id], open, close)) {
      throw packing_error(
          concat("The workbook is damaged: the sheet ", shown(which.name), " is missing."));
    }
    return {which.name, std::move(it.csv.append(it.csv.empty() ? 0 : 1, '\n')), it.fault};
  }

  std::string_view bytes_;
  std::size_t limit_ = workbook_limit(bytes_.size());
  std::size_t unpacked_ = 0;
  std::size_t kept_ = 0;
  std::vector<sheet> sheets_;
  std::map<std::string, std::string> parts_;  // By id, or else by kind.
  std::string strings_;
  std::vector<std::size_t> string_ends_{0};
  std::vector<number_style> styles_;
  double first_day_ = 0;
};

}  // namespace

std::vector<sheet_text> read_workbook(std::string_view bytes, const std::string& wanted) {
  return workbook_reader(bytes).read(wanted);
}

}  // namespace labelprop::cli
