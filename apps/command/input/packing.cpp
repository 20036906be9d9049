#include "input/packing.hpp"

#include <labelprop/text.hpp>

#ifndef ZLIB_CONST
#define ZLIB_CONST
#endif
#include <archive.h>
#include <archive_entry.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <clocale>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <new>
#include <optional>
#include <utility>
#include <vector>

#include "input/encoding.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

bool is_gzip(std::string_view start) { return start.starts_with("\x1f\x8b"); }

bool is_part_of_office(std::string_view path) {
  return std::ranges::any_of(
      std::array{"[Content_Types].xml", "_rels/", "docProps/", "docMetadata/", "customXml/", "xl/"},
      [&](const char* start) { return path.starts_with(start); });
}

/// `first` has been taken from `rest` already.
byte_source starting_with(std::string_view first, byte_source rest) {
  return [first, rest = std::move(rest)]() mutable {
    return first.empty() ? rest() : std::exchange(first, {});
  };
}

/// On zlib, since libarchive does not check gzip's checksum.
class gzip_reader {
 public:
  explicit gzip_reader(byte_source packed) : packed_(std::move(packed)) {
    constexpr int gzip_only = 16;
    if (inflateInit2(stream_.get(), MAX_WBITS + gzip_only) != Z_OK) {
      throw std::bad_alloc();
    }
  }

  std::string_view next() {
    stream_->next_out = reinterpret_cast<Bytef*>(unpacked_.data());
    stream_->avail_out = chunk_size;
    while (stream_->avail_out > 0 && has_more()) {
      stream_->next_in = reinterpret_cast<const Bytef*>(chunk_.data());
      stream_->avail_in = static_cast<uInt>(chunk_.size());
      const int status = inflate(stream_.get(), Z_NO_FLUSH);
      if (status == Z_BUF_ERROR) {
        throw packing_error("The gzip data ends too early: the file is truncated.");
      }
      if (status != Z_OK && status != Z_STREAM_END) {
        throw packing_error(concat("The gzip data is damaged: ",
                                   stream_->msg != nullptr ? stream_->msg : zError(status), "."));
      }
      member_ended_ = status == Z_STREAM_END;
      chunk_.remove_prefix(chunk_.size() - stream_->avail_in);
    }
    return {unpacked_.data(), chunk_size - stream_->avail_out};
  }

 private:
  struct stream_closer {
    void operator()(z_stream* stream) const {
      inflateEnd(stream);
      delete stream;
    }
  };

  /// Joined gzip files are one gzip file, and zeros may pad its end.
  bool has_more() {
    chunk_ = chunk_.empty() ? packed_() : chunk_;
    for (; member_ended_ && !chunk_.empty(); chunk_ = packed_()) {
      chunk_.remove_prefix(std::min(chunk_.find_first_not_of('\0'), chunk_.size()));
      if (!chunk_.empty()) {
        member_ended_ = false;
        inflateReset(stream_.get());
        break;
      }
    }
    return !member_ended_;
  }

  byte_source packed_;
  std::string_view chunk_;
  std::unique_ptr<z_stream, stream_closer> stream_{new z_stream{}};
  std::string unpacked_ = std::string(chunk_size, '\0');
  bool member_ended_ = false;
};

enum class role : std::uint8_t { data, data_if_alone, beside_the_data };

/// Beside the data there are notes, KONECT's other files, and what macOS adds. `LICENSE-MIT` is a
/// note too, but `license_plates.txt` need not be one.
role role_of(std::string_view path) {
  const std::string name = lower_case(path.substr(path.rfind('/') + 1));
  const auto begins = [&](const char* start) { return name.starts_with(start); };
  if (std::ranges::any_of(std::array{"readme.", "meta.", "ent.", "."}, begins) ||
      is_among(name, "readme license licence license.txt licence.txt")) {
    return role::beside_the_data;
  }
  if (std::ranges::none_of(std::array{"readme", "license", "licence"}, begins) ||
      is_among(extension_of(name), "csv tsv")) {
    return role::data;
  }
  return is_among(extension_of(name), "md rst rtf pdf doc docx htm html") ? role::beside_the_data
                                                                          : role::data_if_alone;
}

/// An open archive. libarchive gives up on a name that the thread's locale cannot hold, so that is
/// UTF-8 meanwhile.
class open_archive {
 public:
  open_archive() {
    if (!archive_) {
      throw std::bad_alloc();
    }
  }

  [[nodiscard]] archive* get() const { return archive_.get(); }

  /// Goes on to the next file, and returns its path. Nothing at the end.
  std::optional<std::string> next_file() {
    static const locale_t utf8 = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    while (true) {
      const locale_t before = ::uselocale(utf8);
      const int status = archive_read_next_header(get(), &entry_);
      const char* const path =
          status == ARCHIVE_EOF || status < ARCHIVE_WARN ? nullptr : archive_entry_pathname(entry_);
      ::uselocale(before);
      if (require(status) == ARCHIVE_EOF) {
        return std::nullopt;
      }
      if (archive_entry_filetype(entry_) == AE_IFREG) {
        return valid_part_of(path == nullptr || *path == '\0' ? "?" : path);
      }
    }
  }

  [[nodiscard]] std::size_t declared_size() const {
    return static_cast<std::size_t>(archive_entry_size(entry_));
  }

  /// The last piece is empty.
  void read_file(const byte_sink& take) const {
    std::string chunk(chunk_size, '\0');
    for (la_ssize_t length = 1; length > 0;) {
      length = archive_read_data(get(), chunk.data(), chunk.size());
      require(length < 0 ? ARCHIVE_FATAL : ARCHIVE_OK);
      take({chunk.data(), static_cast<std::size_t>(length)});
    }
  }

  int require(int status) const {
    if (fault) {
      std::rethrow_exception(fault);
    }
    if (status < ARCHIVE_WARN) {
      const char* const cause = archive_error_string(get());
      throw packing_error(concat("The packed data is truncated, damaged or encrypted: ",
                                 shown(cause == nullptr ? "it ends too early" : cause), "."));
    }
    return status;
  }

  std::exception_ptr fault;  ///< No exception may pass through libarchive, which is C.

 private:
  std::unique_ptr<archive, int (*)(archive*)> archive_{archive_read_new(), archive_read_free};
  archive_entry* entry_ = nullptr;
};

class archive_reader {
 public:
  explicit archive_reader(byte_source packed) : packed_(std::move(packed)) {
    for (const auto support :
         {archive_read_support_filter_bzip2, archive_read_support_filter_xz,
          archive_read_support_filter_zstd, archive_read_support_format_zip_streamable,
          archive_read_support_format_tar, archive_read_support_format_empty,
          archive_read_support_format_raw}) {
      support(archive_.get());
    }
  }

  std::string read(const byte_sink& take) {
    archive_.require(archive_read_open(archive_.get(), this, nullptr, supply, nullptr));
    while (const auto path = archive_.next_file()) {
      refuse_other_archives(*path);
      const role its = role_of(*path);
      if (its == role::data) {
        choose(*path);
        archive_.read_file(take);
      } else if (its == role::data_if_alone && chosen_.empty()) {
        hold_back(*path, take);
      }
    }
    if (chosen_.empty()) {
      std::ranges::for_each(held_paths_, [&](const std::string& path) { choose(path); });
      take(held_);
    }
    if (chosen_.empty() && archive_format(archive_.get()) != ARCHIVE_FORMAT_EMPTY) {
      throw packing_error("This is an archive without a file of data, or starts with zero bytes.");
    }
    const bool is_raw = archive_format(archive_.get()) == ARCHIVE_FORMAT_RAW;
    if (is_raw && archive_filter_code(archive_.get(), 0) == ARCHIVE_FILTER_BZIP2) {
      check_rest_of_bzip2();
    }
    return is_raw ? "" : chosen_;
  }

 private:
  static void refuse_other_archives(const std::string& path) {
    if (is_part_of_office(path) || path == "mimetype") {
      throw packing_error(
          "This is a workbook or a document of another kind. Save the sheet as .xlsx or CSV.");
    }
    if (path.starts_with("CytoscapeSession") || path.ends_with("/cysession.xml") ||
        path.ends_with("/3.0.0.version")) {
      throw packing_error(
          "This is a session of Cytoscape. Export the network as XGMML, GraphML, CYJS or SIF.");
    }
    if (path.ends_with(".npy")) {
      throw packing_error(
          "This is NumPy's .npz. Write a sparse matrix with scipy.io.mmwrite, or an array with "
          "numpy.savetxt.");
    }
  }

  void choose(const std::string& path) {
    if (!chosen_.empty()) {
      throw packing_error(concat("The archive holds several files, such as ", shown(chosen_),
                                 " and ", shown(path), ". Unpack it, and name the graph."));
    }
    chosen_ = path;
  }

  /// Until it is known whether another file follows. A large one is no note.
  void hold_back(const std::string& path, const byte_sink& take) {
    held_paths_.push_back(path);
    held_.clear();
    archive_.read_file([&](std::string_view piece) {
      held_ += piece;
      if (!chosen_.empty() || held_.size() > 16 * chunk_size) {
        chosen_ = path;
        take(std::exchange(held_, {}));
      }
    });
  }

  /// libarchive ends without a word at a stream whose first bytes are cut or damaged.
  void check_rest_of_bzip2() {
    const auto unread =
        static_cast<std::size_t>(supplied_ - archive_filter_bytes(archive_.get(), -1));
    const std::string_view rest =
        std::string_view(last_bytes_)
            .substr(last_bytes_.size() - std::min(unread, last_bytes_.size()));
    if (rest.find_first_not_of({"\0\r\n ", 4}) != std::string_view::npos) {
      throw packing_error(
          "A later stream of the bzip2 data is cut short or damaged: the file is truncated.");
    }
  }

  static la_ssize_t supply(archive* /*from*/, void* reader, const void** bytes) {
    auto& self = *static_cast<archive_reader*>(reader);
    try {
      const std::string_view chunk = self.packed_();
      *bytes = chunk.data();
      self.supplied_ += std::ssize(chunk);
      self.last_bytes_ = chunk.empty()
                             ? self.last_bytes_
                             : chunk.substr(chunk.size() - std::min<std::size_t>(chunk.size(), 64));
      return static_cast<la_ssize_t>(chunk.size());
    } catch (...) {
      self.archive_.fault = std::current_exception();
      return -1;
    }
  }

  byte_source packed_;
  open_archive archive_;
  std::string chosen_;
  std::vector<std::string> held_paths_;
  std::string held_;  // The last of those.
  std::int64_t supplied_ = 0;
  std::string last_bytes_;
};

std::string unpack_archive(const byte_source& packed, const byte_sink& take) {
  std::string_view chunk = packed();
  if (!is_workbook(chunk)) {
    return archive_reader(starting_with(chunk, packed)).read(take);
  }
  for (; !chunk.empty(); chunk = packed()) {
    take(chunk);
  }
  return {};
}

}  // namespace

bool is_workbook(std::string_view start) {
  constexpr std::size_t first_name = 30;
  return start.starts_with("PK\x03\x04") && start.size() > first_name &&
         is_part_of_office(start.substr(first_name));
}

bool read_zip_member(std::string_view zip, std::string_view path,
                     const std::function<void(std::size_t)>& expect, const byte_sink& take) {
  open_archive packed;
  archive_read_support_format_zip_seekable(packed.get());
  if (archive_read_open_memory(packed.get(), zip.data(), zip.size()) != ARCHIVE_OK) {
    throw packing_error("The packed data is truncated or damaged: its directory is missing.");
  }
  while (const auto next = packed.next_file()) {
    if (same_word(*next, path)) {
      expect(packed.declared_size());
      packed.read_file(take);
      return true;
    }
  }
  return false;
}

std::string unpack(const byte_source& packed, const byte_sink& take) {
  const std::string_view first = packed();
  if (!is_gzip(first)) {
    return unpack_archive(starting_with(first, packed), take);
  }
  gzip_reader gzip(starting_with(first, packed));
  return unpack_archive([&] { return gzip.next(); }, take);
}

}  // namespace labelprop::cli
