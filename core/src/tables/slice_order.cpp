#include "tables/slice_order.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <numeric>
#include <optional>
#include <string_view>
#include <utility>

#include "tables/cells.hpp"
#include "tables/vocabulary.hpp"

namespace labelprop::tables {
namespace {

/// A name such as `week 12` or `3 Jan 2020`, as its numbers and what stands around them.
struct spelled_time {
  std::string frame = {};  ///< It has `#` for a number, and `@` for the name of a month.
  std::vector<double> numbers = {};
  std::optional<std::size_t> month = {};  ///< The place of its number.
};

/// From 1 to 12, or 0 if the word is no month.
std::size_t month_called(std::string_view word) {
  std::size_t month = vocabulary::months.size();
  while (month > 0 && !is_among(word, vocabulary::months.at(month - 1))) {
    --month;
  }
  return month;
}

spelled_time read_time(std::string_view name) {
  spelled_time time;
  while (!name.empty()) {
    const auto of_its_kind = is_digit(name[0]) ? is_digit : is_letter;
    const auto length = std::ranges::find_if_not(name, of_its_kind) - name.begin();
    const std::string_view part =
        name.substr(0, std::max<std::size_t>(1, static_cast<std::size_t>(length)));
    name.remove_prefix(part.size());
    const std::size_t month = month_called(part);
    if (is_digit(part[0])) {
      time.frame += '#';
      time.numbers.push_back(parse_number<double>(part).value_or(0));
    } else if (month > 0) {
      time.frame += '@';
      time.month = time.numbers.size();
      time.numbers.push_back(static_cast<double>(month));
    } else {
      time.frame += lower_case(part);
    }
  }
  return time;
}

/// The places of a name's numbers, from the one that counts most.
using reading_order = std::vector<std::size_t>;

/// Each way in which these times can be read. All have the same frame.
std::vector<reading_order> readings_of(const std::vector<spelled_time>& times) {
  const spelled_time& first = times.front();
  const auto all_within = [&](std::size_t place, double least, double greatest) {
    return std::ranges::all_of(times, [&](const spelled_time& each) {
      return each.numbers[place] >= least && each.numbers[place] <= greatest;
    });
  };
  const auto is_year = [&](std::size_t place) { return all_within(place, 1000, 9999); };
  reading_order as_written(first.numbers.size());
  std::iota(as_written.begin(), as_written.end(), 0);
  const auto starting_with = [&](reading_order start) {
    start.insert(start.end(), as_written.begin(), as_written.end());
    return start;
  };
  if (as_written.size() < 2 || is_year(0)) {
    return {as_written};
  }
  if (is_year(1)) {
    return {starting_with({1})};  // Q1 2020
  }
  if (as_written.size() == 2) {  // Jan 20 may be a day or a year, and 31.01 is no 31st month.
    const bool is_date = first.month || first.frame.find_first_of("./") != std::string::npos;
    return {as_written, is_date ? starting_with({1}) : as_written};
  }
  std::vector<reading_order> readings;
  for (const std::size_t month : {0U, 1U}) {
    const bool is_likely =
        first.month ? first.month == month : month == 1 || !first.frame.starts_with("#.#.");
    if (is_likely && all_within(month, 1, 12)) {
      readings.push_back(starting_with({2, month}));
    }
  }
  if (!is_year(2)) {
    readings.push_back(as_written);
  }
  return readings;
}

/// The places in the order of their keys. Throws if two are equal.
std::vector<std::size_t> ascending(const std::vector<std::vector<double>>& keys,
                                   std::span<const std::string> names) {
  std::vector<std::size_t> places(keys.size());
  std::iota(places.begin(), places.end(), 0);
  const auto key_at = [&](std::size_t place) -> const auto& { return keys[place]; };
  std::ranges::stable_sort(places, {}, key_at);
  if (const auto twin = std::ranges::adjacent_find(places, {}, key_at); twin != places.end()) {
    throw refusal(concat("The slices ", shown(names[twin[0]]), " and ", shown(names[twin[1]]),
                         " seem to be the same. Spell them alike."));
  }
  return places;
}

/// The orders that the names allow, each once. None if they are no numbers or times.
std::vector<std::vector<std::size_t>> possible_orders(std::span<const std::string> names) {
  std::vector<std::vector<double>> keys(names.size());
  if (std::ranges::all_of(names,
                          [](const auto& name) { return read_number(name, 0).has_value(); })) {
    std::ranges::transform(names, keys.begin(), [](const std::string& name) {
      return std::vector{read_number(name, 0).value_or(0)};
    });
    return {ascending(keys, names)};
  }
  std::vector<spelled_time> times(names.size());
  std::ranges::transform(names, times.begin(), read_time);
  if (times[0].numbers.empty() || !std::ranges::all_of(times, [&](const spelled_time& each) {
        return each.frame == times[0].frame && each.numbers.size() == times[0].numbers.size();
      })) {
    return {};
  }
  std::vector<std::vector<std::size_t>> orders;
  for (const reading_order& reading : readings_of(times)) {
    for (std::size_t i = 0; i < times.size(); ++i) {
      keys[i].clear();
      for (const std::size_t place : reading) {
        keys[i].push_back(times[i].numbers[place]);
      }
    }
    if (auto order = ascending(keys, names); std::ranges::count(orders, order) == 0) {
      orders.push_back(std::move(order));
    }
  }
  return orders;
}

/// Whether the months run on into a new year, as in Nov, Dec, Jan.
bool passes_new_year(std::span<const std::string> names, const std::vector<std::size_t>& order) {
  return read_time(names[0]).frame == "@" &&
         std::ranges::adjacent_find(order,
                                    [&](std::size_t place, std::size_t next) {
                                      return next != (place + 1) % order.size();
                                    }) == order.end() &&
         !std::ranges::is_sorted(names);
}

}  // namespace

std::vector<std::size_t> order_slices(std::span<const std::string> names, bool are_grouped,
                                      const option_words& words) {
  for (const std::string& name : names) {
    if (is_among(name, "NA NaN NaT NULL")) {
      throw refusal(concat("An edge has no slice, but ", shown(name), "."));
    }
  }
  std::vector<std::size_t> by_rows(names.size());
  std::iota(by_rows.begin(), by_rows.end(), 0);
  if (names.size() < 2) {
    return by_rows;
  }
  const std::vector<std::vector<std::size_t>> orders = possible_orders(names);
  if (are_grouped && (orders.empty() || std::ranges::count(orders, by_rows) > 0 ||
                      passes_new_year(names, orders[0]))) {
    return by_rows;
  }
  if (orders.size() != 1) {
    throw refusal(concat("Slices such as ", shown(names[0]), " and ", shown(names[1]),
                         " have no evident order in time. ", words.for_slices));
  }
  return orders[0];
}

}  // namespace labelprop::tables
