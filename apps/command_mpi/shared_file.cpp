#include "shared_file.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "input/encoding.hpp"
#include "input/limits.hpp"
#include "input/lines.hpp"
#include "input/words.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {

shared_file::shared_file(ranks& all, const std::string& path)
    : all_(&all), path_(path), head_(path, read_head()) {
  if (all.max(size_) != size_) {
    throw input_error(concat(path, " is not the same file on every rank."));
  }
}

std::string shared_file::read_head() {
  std::error_code ignored;
  if (path_ == "-" || std::filesystem::is_other(path_, ignored)) {
    throw input_error(
        concat("Each rank reads a part of the input, so ", path_, " must be a plain file."));
  }
  std::error_code error;
  size_ = std::filesystem::file_size(path_, error);
  file_ = error ? nullptr : open_file(path_, "rb");
  if (!file_) {
    throw std::system_error(error ? error.value() : errno, std::generic_category(),
                            "Cannot read " + path_);
  }
  end_ = size_;
  std::size_t place = 0;
  std::string head = take_lines(place);
  if (head.find('\0') != std::string::npos || !to_utf8(head, "UTF-8").whole) {
    throw input_error(concat(path_,
                             " is not plain text in UTF-8, and cannot be read in parts. First "
                             "unpack it, or convert it."));
  }
  return head;
}

std::string shared_file::read(std::size_t first, std::size_t last) const {
  std::string bytes(last - first, '\0');
  if (::fseeko(file_.get(), static_cast<off_t>(first), SEEK_SET) != 0 ||
      std::fread(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size()) {
    if (std::feof(file_.get()) != 0) {
      throw input_error(concat(path_, " has changed while it was read."));
    }
    throw std::system_error(errno, std::generic_category(), "Cannot read " + path_);
  }
  return bytes;
}

std::size_t shared_file::line_start_from(std::size_t place) const {
  if (place == 0 || place >= size_) {
    return std::min(place, size_);
  }
  for (const std::size_t reach : {std::size_t{256}, max_row + 2}) {
    const std::string text = read(place - 1, std::min(size_, place + reach));
    line_cursor lines(text);
    std::string_view line;
    lines.next(line);
    if (!lines.rest().empty() || place + reach >= size_) {
      return place - 1 + text.size() - lines.rest().size();
    }
  }
  throw input_error(concat(path_, ": The row at byte ", place, " is longer than the limit of ",
                           max_row / mebibyte, " MiB."));
}

std::string shared_file::take_lines(std::size_t& place) const {
  const std::size_t last = std::min(end_, line_start_from(place + mebibyte));
  return read(std::exchange(place, last), last);
}

void shared_file::divide(std::size_t heading, char separator) {
  std::size_t start = 0;
  for (std::size_t line = 0; line < heading; ++line) {
    start = line_start_from(start + 1);
  }
  const auto start_of = [&](std::size_t rank) {
    return line_start_from(start + (rank * ((size_ - start + all_->size() - 1) / all_->size())));
  };
  next_ = start_of(all_->self());
  end_ = start_of(all_->self() + 1);
  std::size_t lines = 0;
  for (std::size_t place = next_; place < end_;) {
    lines += last_line_of(take_lines(place)) - 1;
  }
  separator_ = separator;
  rows_.emplace(head_, separator, line_cursor({}, heading + all_->sum_before(lines)));
}

std::vector<record> shared_file::sample(std::size_t count) {
  chunk_.clear();
  for (std::size_t i = 0; i < count && next_ < end_; ++i) {
    const std::size_t first = line_start_from(next_ + ((end_ - next_) * i / count));
    chunk_ += read(first, std::min(first + 1000, line_start_from(first + 1))) + "\n";
  }
  std::vector<record> rows;
  line_cursor lines(chunk_);
  for (std::string_view line; lines.next(line);) {
    if (auto row = record_cursor::split_alone(head_, separator_, line)) {
      rows.push_back(std::move(*row));
    }
  }
  return rows;
}

bool shared_file::next(record& row) {
  while (!rows_->next(row)) {
    if (next_ == end_) {
      return false;
    }
    chunk_ = take_lines(next_);
    rows_->lines() = line_cursor(chunk_, rows_->lines().number());
  }
  return true;
}

bool shared_file::ends_abruptly() {
  return rows_->lines().rest().empty() && !is_line_end(chunk_.back());
}

global_id shared_file::read_id(std::size_t line, std::string_view text,
                               std::string_view what) const {
  auto id = parse_number<global_id>(text);
  if (!id) {
    id = parse_number<global_id>(whole_spelling(text).value_or(""));
  }
  // labelprop takes 007 for another vertex than 7.
  const bool padded = text.size() > 1 && (text[0] == '+' || (text[0] == '0' && is_digit(text[1])));
  if (text.empty()) {
    head_.fail(line, "A ", what, " is missing.");
  }
  if (!id || *id >= global_id{1} << 63U || padded) {
    head_.fail(line, "The ", what, " ", shown(text),
               " is not a whole number below 2^63, without a sign or leading zeros.");
  }
  return *id;
}

}  // namespace labelprop::cli
