#include "input/name_table.hpp"

#include <labelprop/graph/adjacency.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "input/words.hpp"

namespace labelprop::cli {
namespace {

[[gnu::always_inline]] inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
#endif
}

std::uint32_t hash_of(std::string_view name) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
}

}  // namespace

name_table name_table::counting(std::uint32_t first, std::size_t count) {
  std::vector<std::uint32_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), first);
  return name_table(std::move(numbers));
}

std::string name_table::operator[](std::size_t id) const {
  return id < numbers_.size() ? std::to_string(numbers_[id])
                              : std::string(text_at(id - numbers_.size()));
}

std::string_view name_table::text_at(std::size_t place) const {
  return {text_.data() + starts_[place], starts_[place + 1] - starts_[place]};
}

std::optional<std::uint32_t> name_table::find_number(std::string_view name) const {
  const auto value = numbers_.empty() ? std::nullopt : plain_value(name);
  if (!value) {
    return std::nullopt;
  }
  std::size_t id = *value - numbers_.front();  // Right if there are no gaps.
  if (id >= numbers_.size() || numbers_[id] != *value) {
    id = static_cast<std::size_t>(std::lower_bound(numbers_.begin(), numbers_.end() - 1, *value) -
                                  numbers_.begin());
  }
  return numbers_[id] == *value ? std::optional(static_cast<std::uint32_t>(id)) : std::nullopt;
}

std::size_t name_table::slot_of(std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t i = hash & mask;
  while (slots_[i].entry != 0 && (slots_[i].hash != hash || text_at(slots_[i].entry - 1) != name)) {
    i = (i + 1) & mask;
  }
  return i;
}

std::uint32_t name_table::find_hashed(std::string_view name, std::uint32_t hash) const {
  if (const auto id = find_number(name)) {
    return *id;
  }
  const std::uint32_t entry = slots_[slot_of(name, hash)].entry;
  return entry == 0 ? unknown : static_cast<std::uint32_t>(numbers_.size() + entry - 1);
}

std::optional<std::uint32_t> name_table::find(std::string_view name) const {
  const std::uint32_t id = find_hashed(name, hash_of(name));
  return id == unknown ? std::nullopt : std::optional(id);
}

bool name_table::all_integers() const {
  for (std::size_t place = 0; place + 1 < starts_.size(); ++place) {
    if (!is_integer(text_at(place))) {
      return false;
    }
  }
  return true;
}

std::uint32_t name_table::add(std::string_view name) { return add_hashed(name, hash_of(name)); }

std::uint32_t name_table::add_hashed(std::string_view name, std::uint32_t hash) {
  if (const std::uint32_t id = find_hashed(name, hash); id != unknown) {
    return id;
  }
  check_vertex_limit(size() + 1);
  if (2 * starts_.size() > slots_.size()) {
    grow();
  }
  slots_[slot_of(name, hash)] = {.hash = hash, .entry = static_cast<std::uint32_t>(starts_.size())};
  text_ += name;
  starts_.push_back(text_.size());
  return static_cast<std::uint32_t>(size() - 1);
}

void name_table::hash_all(std::span<const std::string_view> names,
                          std::span<std::uint32_t> hashes) const {
  const auto place_of = [&](std::uint32_t hash) {
    return std::max(1U, slots_[hash & (slots_.size() - 1)].entry) - 1;
  };
  for (std::size_t i = 0; i < names.size(); ++i) {
    hashes[i] = hash_of(names[i]);
    prefetch(&slots_[hashes[i] & (slots_.size() - 1)]);
  }
  for (const std::uint32_t hash : hashes) {
    prefetch(&starts_[place_of(hash)]);
  }
  for (const std::uint32_t hash : hashes) {
    prefetch(text_.data() + starts_[place_of(hash)]);
  }
}

void name_table::find_all(std::span<const std::string_view> names,
                          std::span<std::uint32_t> ids) const {
  hash_all(names, ids.first(names.size()));
  for (std::size_t i = 0; i < names.size(); ++i) {
    ids[i] = find_hashed(names[i], ids[i]);
  }
}

void name_table::add_all(std::span<const std::string_view> names, std::span<std::uint32_t> ids) {
  constexpr std::size_t batch = 128;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i % batch == 0) {
      const std::size_t count = std::min(batch, names.size() - i);
      hash_all(names.subspan(i, count), ids.subspan(i, count));
    }
    ids[i] = add_hashed(names[i], ids[i]);
  }
}

void name_table::grow() {
  for (const slot each : std::exchange(slots_, std::vector<slot>(2 * slots_.size()))) {
    if (each.entry != 0) {
      slots_[slot_of(text_at(each.entry - 1), each.hash)] = each;
    }
  }
}

std::vector<std::uint32_t> name_table::ranks(bool has_marks) const {
  struct entry {
    std::string name;
    char mark;
    std::uint32_t id;
  };
  std::vector<entry> order;
  order.reserve(size());
  for (std::uint32_t id = 0; id < size(); ++id) {
    std::string name = (*this)[id];
    const char mark = has_marks ? name[0] : '\0';
    order.push_back({std::move(name.erase(0, has_marks ? 1 : 0)), mark, id});
  }
  const bool by_value = std::ranges::all_of(order, is_integer, &entry::name);
  std::sort(order.begin(), order.end(), [by_value](const entry& a, const entry& b) {
    const int comparison = a.name.compare(b.name);
    if (comparison == 0) {
      return a.mark < b.mark;
    }
    return by_value ? tables::is_less_in_value(a.name, b.name) : comparison < 0;
  });
  std::vector<std::uint32_t> places(size());
  for (std::uint32_t place = 0; place < size(); ++place) {
    places[order[place].id] = place;
  }
  return places;
}

void name_table::renumber(const std::vector<std::uint32_t>& renumbered) {
  std::vector<std::uint32_t> order(size());
  for (std::uint32_t id = 0; id < size(); ++id) {
    order[renumbered[id]] = id;
  }
  name_table sorted;
  for (const std::uint32_t id : order) {
    sorted.add((*this)[id]);
  }
  *this = std::move(sorted);
}

std::vector<std::uint32_t> name_table::sort_if_integers() {
  if (starts_.size() == 1 || !all_integers()) {
    return {};
  }
  // Most integers fit 64 bits, and those sort without a look at their text.
  std::vector<std::pair<std::int64_t, std::uint32_t>> order(size());
  bool fit = true;
  bool plain = true;
  for (std::uint32_t id = 0; id < size(); ++id) {
    const std::string name = (*this)[id];
    const auto value = parse_number<std::int64_t>(name);
    fit = fit && value;
    plain = plain && plain_value(name);
    order[id] = {value.value_or(0), id};
  }
  std::sort(order.begin(), order.end(), [&](const auto& a, const auto& b) {
    if (fit && a.first != b.first) {
      return a.first < b.first;
    }
    return tables::is_less_in_value((*this)[a.second], (*this)[b.second]);
  });
  name_table sorted;
  std::vector<std::uint32_t> renumbered(size());
  for (const auto& [value, id] : order) {
    renumbered[id] = static_cast<std::uint32_t>(sorted.size());
    if (plain) {
      sorted.numbers_.push_back(static_cast<std::uint32_t>(value));
    } else {
      sorted.add((*this)[id]);
    }
  }
  *this = std::move(sorted);
  return renumbered;
}

}  // namespace labelprop::cli
