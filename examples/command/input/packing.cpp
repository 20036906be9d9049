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
#include <cstddef>
#include <exception>
#include <memory>
#include <new>
#include <utility>

#include "input/words.hpp"

namespace labelprop::cli {
namespace {

bool is_gzip(std::string_view start) { return start.starts_with("\x1f\x8b"); }

bool is_for_libarchive(std::string_view start) {
  constexpr std::size_t tar_mark = 257;
  return start.starts_with("PK\x03\x04") || start.starts_with("\3757zXZ") ||
         start.starts_with("\x28\xb5\x2f\xfd") ||
         (start.starts_with("BZh") && start.find("1AY&SY") == 4) ||
         (start.size() > tar_mark && start.substr(tar_mark - 1).starts_with({"\0ustar", 6}));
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

/// What comes beside the data: notes, KONECT's other files, and what macOS adds.
bool is_beside_the_data(std::string_view path) {
  const std::string name = lower_case(path.substr(path.rfind('/') + 1));
  return std::ranges::any_of(std::array{"readme", "license", "licence", "meta.", "ent.", "."},
                             [&](const char* start) { return name.starts_with(start); });
}

class archive_reader {
 public:
  explicit archive_reader(byte_source packed) : packed_(std::move(packed)) {
    if (!archive_) {
      throw std::bad_alloc();
    }
    for (const auto support :
         {archive_read_support_filter_bzip2, archive_read_support_filter_xz,
          archive_read_support_filter_zstd, archive_read_support_format_zip_streamable,
          archive_read_support_format_tar, archive_read_support_format_raw}) {
      support(archive_.get());
    }
  }

  std::string read(const std::function<void(std::string_view)>& take) {
    require(archive_read_open(archive_.get(), this, nullptr, supply, nullptr));
    std::string chosen;
    for (archive_entry* entry = nullptr;
         require(archive_read_next_header(archive_.get(), &entry)) != ARCHIVE_EOF;) {
      const char* const given = archive_entry_pathname(entry);
      const std::string path = given == nullptr || *given == '\0' ? "?" : given;
      if (archive_entry_filetype(entry) == AE_IFREG && !is_beside_the_data(path)) {
        check_member(path, chosen);
        chosen = path;
        read_member(take);
      }
    }
    if (chosen.empty()) {
      throw packing_error("The archive holds no file of data.");
    }
    return archive_format(archive_.get()) == ARCHIVE_FORMAT_RAW ? "" : chosen;
  }

 private:
  static void check_member(const std::string& path, const std::string& chosen) {
    if (path == "[Content_Types].xml" || path == "mimetype" || path.starts_with("_rels/") ||
        path.starts_with("docProps/") || path.starts_with("xl/")) {
      throw packing_error("This is a workbook or a document. Save the sheet as CSV.");
    }
    if (path.ends_with(".npy")) {
      throw packing_error(
          "This is NumPy's .npz. Write a sparse matrix with scipy.io.mmwrite, or an array with "
          "numpy.savetxt.");
    }
    if (!chosen.empty()) {
      throw packing_error(concat("The archive holds several files, such as ", shown(chosen),
                                 " and ", shown(path), ". Unpack it, and name the graph."));
    }
  }

  void read_member(const std::function<void(std::string_view)>& take) {
    std::string chunk(chunk_size, '\0');
    for (la_ssize_t length = 1; length > 0;) {
      length = archive_read_data(archive_.get(), chunk.data(), chunk.size());
      require(length < 0 ? ARCHIVE_FATAL : ARCHIVE_OK);
      take({chunk.data(), static_cast<std::size_t>(length)});
    }
  }

  /// No exception may pass through libarchive, which is C.
  static la_ssize_t supply(archive* /*from*/, void* reader, const void** bytes) {
    auto& self = *static_cast<archive_reader*>(reader);
    try {
      const std::string_view chunk = self.packed_();
      *bytes = chunk.data();
      return static_cast<la_ssize_t>(chunk.size());
    } catch (...) {
      self.fault_ = std::current_exception();
      return -1;
    }
  }

  int require(int status) {
    if (fault_) {
      std::rethrow_exception(fault_);
    }
    if (status < ARCHIVE_WARN) {
      const char* const cause = archive_error_string(archive_.get());
      throw packing_error(concat("The packed data is truncated, damaged or encrypted: ",
                                 shown(cause == nullptr ? "it ends too early" : cause), "."));
    }
    return status;
  }

  byte_source packed_;
  std::unique_ptr<archive, int (*)(archive*)> archive_{archive_read_new(), archive_read_free};
  std::exception_ptr fault_;
};

std::string unpack_archive(const byte_source& packed,
                           const std::function<void(std::string_view)>& take) {
  std::string_view chunk = packed();
  if (is_for_libarchive(chunk)) {
    return archive_reader(starting_with(chunk, packed)).read(take);
  }
  for (; !chunk.empty(); chunk = packed()) {
    take(chunk);
  }
  return {};
}

}  // namespace

bool is_packed(std::string_view start) { return is_gzip(start) || is_for_libarchive(start); }

std::string unpack(const byte_source& packed, const std::function<void(std::string_view)>& take) {
  const std::string_view first = packed();
  if (!is_gzip(first)) {
    return unpack_archive(starting_with(first, packed), take);
  }
  gzip_reader gzip(starting_with(first, packed));
  return unpack_archive([&] { return gzip.next(); }, take);
}

}  // namespace labelprop::cli
