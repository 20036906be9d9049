// From Python objects to numbers. A dict takes over a second for the ends of a million edges, and
// `sorted` nearly as long for their names, since each step waits for memory.
#pragma once

#include <Python.h>
#include <nanobind/nanobind.h>
#include <nanobind/stl/string_view.h>
#include <labelprop/core.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "arrays.hpp"

namespace labelprop::python {

/// A hash table of objects, which are equal as they would be in a dict.
class name_table {
 public:
  /// For each item its number, by first appearance. They go in batches, so that the waits for
  /// memory overlap.
  std::vector<std::int64_t> number(nb::handle items) {
    constexpr std::size_t batch_size = 64;
    std::vector<std::int64_t> numbers;
    std::vector<std::pair<nb::object, std::uint32_t>> batch;
    const auto finish_batch = [&] {
      for (const auto& [item, hash] : batch) {
        if (const slot& likely = slots_[home_of(hash)]; likely.name != nullptr) {
          prefetch(likely.name);
          prefetch(reinterpret_cast<const char*>(likely.name) + 56);  // The letters of a text.
        }
      }
      for (const auto& [item, hash] : batch) {
        numbers.push_back(find_or_add({.name = item.ptr(), .hash = hash}));
      }
      batch.clear();
    };
    for (const nb::handle item : items) {
      // An integer is its own hash, so the bits need stirring.
      const std::uint64_t hash = static_cast<std::uint64_t>(nb::hash(item)) * 0x9e3779b97f4a7c15U;
      batch.emplace_back(nb::borrow(item), static_cast<std::uint32_t>(hash >> 32U));
      prefetch(&slots_[home_of(batch.back().second)]);
      if (batch.size() == batch_size) {
        finish_batch();
      }
    }
    finish_batch();
    return numbers;
  }

  nb::list names;

 private:
  struct slot {
    PyObject* name = nullptr;  // `names` holds it.
    std::uint32_t hash = 0;
    std::uint32_t number = 0;
  };

  [[gnu::always_inline]] static void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
    __builtin_prefetch(address);
#endif
  }

  static bool are_equal(PyObject* a, PyObject* b) {
    const int answer = PyObject_RichCompareBool(a, b, Py_EQ);
    if (answer < 0) {
      throw nb::python_error();
    }
    return answer > 0;
  }

  [[nodiscard]] std::size_t home_of(std::uint32_t hash) const {
    return static_cast<std::size_t>((std::uint64_t{hash} << bits_) >> 32U);
  }

  /// The first slot from the home of `it` on that is free, or that `matches`.
  slot& probe(const slot& it, std::predicate<const slot&> auto matches) {
    std::size_t at = home_of(it.hash);
    while (slots_[at].name != nullptr && !matches(slots_[at])) {
      at = (at + 1) & (slots_.size() - 1);
    }
    return slots_[at];
  }

  std::uint32_t find_or_add(slot it) {
    slot& found = probe(it, [&](const slot& other) {
      return other.hash == it.hash && are_equal(other.name, it.name);
    });
    if (found.name != nullptr) {
      return found.number;
    }
    check_vertex_limit(names.size() + 1);
    it.number = static_cast<std::uint32_t>(names.size());
    found = it;
    names.append(nb::handle(it.name));
    if (2 * names.size() > slots_.size() && bits_ < 32) {
      ++bits_;
      for (const slot& old : std::exchange(slots_, std::vector<slot>(2 * slots_.size()))) {
        if (old.name != nullptr) {
          probe(old, [](const slot&) { return false; }) = old;
        }
      }
    }
    return it.number;
  }

  unsigned bits_ = 4;
  std::vector<slot> slots_ = std::vector<slot>(std::size_t{1} << bits_);
};

/// The number of each item, and the distinct items.
inline nb::tuple number_names(nb::handle items) {
  name_table table;
  const nb::object numbers = to_numpy(table.number(items));
  return nb::make_tuple(numbers, table.names);
}

/// The rank of each name, and the names in ascending order. None unless all are text.
inline nb::object sort_text(const nb::list& names) {
  struct entry {
    std::uint64_t head;  // The first bytes after those that all have in common.
    std::string_view text;
    std::size_t place;
  };
  std::vector<entry> entries;
  entries.reserve(names.size());
  std::size_t common = std::string_view::npos;
  for (const nb::handle name : names) {
    std::string_view text;
    if (!nb::try_cast(name, text)) {
      return nb::none();
    }
    entries.push_back({0, text, entries.size()});
    const std::string_view shared = entries.front().text.substr(0, common);
    common = static_cast<std::size_t>(std::ranges::mismatch(shared, text).in1 - shared.begin());
  }
  for (entry& each : entries) {
    for (std::size_t at = common; at < common + 8; ++at) {
      each.head = (each.head << 8U) |
                  (at < each.text.size() ? static_cast<unsigned char>(each.text[at]) : 0U);
    }
  }
  std::sort(entries.begin(), entries.end(), [](const entry& a, const entry& b) {
    return a.head != b.head ? a.head < b.head
                            : std::tie(a.text, a.place) < std::tie(b.text, b.place);
  });
  std::vector<std::int64_t> ranks(entries.size());
  for (std::size_t rank = 0; rank < entries.size(); ++rank) {
    ranks[entries[rank].place] = static_cast<std::int64_t>(rank);
  }
  const nb::object sorted = new_list(ranks.size());
  for (std::size_t place = 0; place < ranks.size(); ++place) {
    PyList_SetItem(sorted.ptr(), static_cast<Py_ssize_t>(ranks[place]),
                   nb::object(names[place]).release().ptr());
  }
  return nb::make_tuple(to_numpy(std::move(ranks)), sorted);
}

}  // namespace labelprop::python
