// The bytes of a saved tracker. A class is saved as the members that its `saved_members` lists, so
// those lists are the format. A change to one needs a new `saved_version`, and a reader for the
// old.
//
// An integer takes 7 bits to a byte, lowest first. A double is the integer of its bytes in reverse,
// which is short for a round number. A list starts with its length. A checksum ends the whole.
#pragma once

#include <labelprop/variants/list.hpp>

#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>

#include "engine/tracking/dynamic_graph.hpp"

namespace labelprop::detail {

inline constexpr std::string_view saved_mark = "labelprop tracker\n";
inline constexpr std::uint64_t saved_version = 1;

template <class T>
concept saved_word = std::integral<T> || std::is_enum_v<T>;

template <class T>
concept saved_list = requires(T list) { list.resize(0); };

template <class T>
concept saved_class = requires(T it) { T::saved_members(it); };

auto saved_members(maybe_const<balanced> auto& it) {
  return std::tie(it.resolution, it.absorb, it.sweeps);
}

auto saved_members(maybe_const<summary> auto& it) {
  return std::tie(it.community_count, it.converged, it.stop_reason, it.rounds, it.updates);
}

template <saved_class T>
auto saved_members(T& it) {
  return T::saved_members(it);
}

template <class T>
concept saved_record = requires(T it) { saved_members(it); };

constexpr std::uint64_t reverse_bytes(std::uint64_t word) {
  std::uint64_t reversed = 0;
  for (int byte = 0; byte < 8; ++byte, word >>= 8U) {
    reversed = (reversed << 8U) | (word & 0xffU);
  }
  return reversed;
}

/// The sum is of the integers, and needs no second pass.
constexpr std::uint64_t add_to_checksum(std::uint64_t sum, std::uint64_t word) {
  return (std::rotl(sum, 29) ^ word) * 0x9e3779b97f4a7c15U;
}

class saved_writer {
 public:
  saved_writer() { put(saved_version); }

  void put(saved_word auto value) {
    auto word = static_cast<std::uint64_t>(value);
    checksum_ = add_to_checksum(checksum_, word);
    for (; word >= 0x80; word >>= 7U) {
      bytes_.push_back(static_cast<char>(word | 0x80U));
    }
    bytes_.push_back(static_cast<char>(word));
  }

  void put(double value) { put(reverse_bytes(std::bit_cast<std::uint64_t>(value))); }

  void put(const edge_end& end) {
    put(end.weight);
    put(end.other);
    put((std::uint64_t{end.twin} << 3U) | (end.is_source ? 4U : 0U) | (end.incoming ? 2U : 0U) |
        (end.outgoing ? 1U : 0U));
  }

  template <saved_list List>
  void put(const List& list) {
    put(list.size());
    for (const typename List::value_type& each : list) {
      put(each);
    }
  }

  void put(const saved_record auto& record) {
    std::apply([&](const auto&... members) { (put(members), ...); }, saved_members(record));
  }

  std::string finish() && {
    put(checksum_);
    return std::move(bytes_);
  }

 private:
  std::string bytes_{saved_mark};
  std::uint64_t checksum_ = 0;
};

class saved_reader {
 public:
  /// Checks all bytes first, so that no length or place that it reads later is wrong.
  explicit saved_reader(std::string_view bytes) : rest_(bytes) {
    if (!bytes.starts_with(saved_mark)) {
      reject("These bytes are no saved tracker.");
    }
    rest_.remove_prefix(saved_mark.size());
    const std::uint64_t version = next();
    if (version != saved_version) {
      reject("The tracker was saved in format ", version, ", by a later release of labelprop.");
    }
    const std::string_view body = rest_;
    std::uint64_t checksum = add_to_checksum(0, version);
    std::uint64_t last = next();
    for (; !rest_.empty(); last = next()) {
      checksum = add_to_checksum(checksum, last);
    }
    check_intact(last == checksum);
    rest_ = body;
  }

  template <saved_word Word>
  void get(Word& value) {
    value = static_cast<Word>(next());
  }

  void get(double& value) { value = std::bit_cast<double>(reverse_bytes(next())); }

  void get(edge_end& end) {
    get(end.weight);
    get(end.other);
    const std::uint64_t word = next();
    end.twin = static_cast<std::uint32_t>(word >> 3U) & edge_end::most_places;
    end.is_source = (word & 4U) != 0;
    end.incoming = (word & 2U) != 0;
    end.outgoing = (word & 1U) != 0;
  }

  template <saved_list List>
  void get(List& list) {
    const std::uint64_t size = next();
    check_intact(size <= rest_.size());
    list.resize(static_cast<std::size_t>(size));
    for (std::size_t i = 0; i < list.size(); ++i) {
      typename List::value_type each{};
      get(each);
      list[i] = std::move(each);
    }
  }

  void get(saved_record auto& record) {
    std::apply([&](auto&... members) { (get(members), ...); }, saved_members(record));
  }

 private:
  static void check_intact(bool holds) {
    if (!holds) {
      reject("The saved tracker is damaged or cut short.");
    }
  }

  std::uint64_t next() {
    std::uint64_t word = 0;
    for (unsigned shift = 0;; shift += 7) {
      check_intact(!rest_.empty() && shift < 64);
      const auto byte = static_cast<unsigned char>(rest_.front());
      rest_.remove_prefix(1);
      word |= std::uint64_t{byte & 0x7fU} << shift;
      if (byte < 0x80) {
        return word;
      }
    }
  }

  std::string_view rest_;
};

}  // namespace labelprop::detail
