#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace labelprop::cli {

/// Names as they were written, numbered by first appearance. `7` and `007` are two names.
class name_table {
 public:
  static constexpr std::uint32_t unknown = ~std::uint32_t{0};

  name_table() = default;
  /// Starts with these numbers as its names. They must ascend.
  explicit name_table(std::vector<std::uint32_t> numbers) : numbers_(std::move(numbers)) {}
  static name_table counting(std::uint32_t first, std::size_t count);

  [[nodiscard]] std::size_t size() const { return numbers_.size() + starts_.size() - 1; }
  [[nodiscard]] std::string operator[](std::size_t id) const;
  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const;
  [[nodiscard]] bool all_integers() const;

  /// The name's number, which is new if the name is.
  std::uint32_t add(std::string_view name);

  /// Sets `ids` as `find` would, or to `unknown`, but lets the cache misses of the names overlap.
  void find_all(std::span<const std::string_view> names, std::span<std::uint32_t> ids) const;

  /// Sets `ids` as `add` would for each name in turn, likewise.
  void add_all(std::span<const std::string_view> names, std::span<std::uint32_t> ids);

  /// If all names are integers, renumbers them to ascend. Returns the new number for each old one,
  /// or nothing if they stay.
  std::vector<std::uint32_t> sort_if_integers();

  /// The place of each name if they ascend: by value if all are integers, and else by their bytes.
  /// With `has_marks`, the first letter of a name only breaks ties.
  [[nodiscard]] std::vector<std::uint32_t> ranks(bool has_marks = false) const;

  /// `renumbered` has the new number for each old one.
  void renumber(const std::vector<std::uint32_t>& renumbered);

 private:
  struct slot {
    std::uint32_t hash = 0;
    std::uint32_t entry = 0;  // One more than a place in `starts_`, or 0.
  };

  [[nodiscard]] std::string_view text_at(std::size_t place) const;
  [[nodiscard]] std::optional<std::uint32_t> find_number(std::string_view name) const;
  [[nodiscard]] std::size_t slot_of(std::string_view name, std::uint32_t hash) const;
  [[nodiscard]] std::uint32_t find_hashed(std::string_view name, std::uint32_t hash) const;
  /// Sets the hashes, and requests what a search for each will read.
  void hash_all(std::span<const std::string_view> names, std::span<std::uint32_t> hashes) const;
  std::uint32_t add_hashed(std::string_view name, std::uint32_t hash);
  void grow();

  // The first names take 4 bytes each. The others lie end to end under an open hash table.
  std::vector<std::uint32_t> numbers_;
  std::string text_;
  std::vector<std::size_t> starts_{0};
  std::vector<slot> slots_ = std::vector<slot>(16);
};

}  // namespace labelprop::cli
