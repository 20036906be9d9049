#include "engine/variants/parameters.hpp"

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

#include "engine/limits/size_limits.hpp"

namespace labelprop::detail {
namespace {

constexpr std::array<std::string_view, 3> schedule_words{"random", "synchronous", "active-list"};
constexpr std::array<std::string_view, 2> stop_words{"settled", "peak"};

/// A member of a variant in hand, and its closed range.
struct parameter {
  std::string_view name;
  std::variant<double*, std::int64_t*, schedule*, stop*> member;
  double least = 0;
  double greatest = 0;
};

using parameters = std::vector<parameter>;

/// The variant's own parameters, and then those of any plurality vote, with schedules up to `last`.
template <propagation_variant Variant>
parameters with_engine_options(Variant& it, schedule last, parameters own = {}) {
  own.push_back({"schedule", &it.schedule, 0, static_cast<double>(last)});
  own.push_back({"stop", &it.stop, 0, static_cast<double>(stop::peak)});
  own.push_back({"purity", &it.purity, 0, 1});
  return own;
}

/// The variant's own parameters, and then the limits on sizes and count, and the runs.
template <propagation_variant Variant>
parameters with_limits_and_runs(Variant& it, parameters own) {
  own.push_back({"max_size", &it.max_size, 0, max_vertex_count});
  own.push_back({"min_size", &it.min_size, 0, max_vertex_count});
  own.push_back({"count", &it.count, 0, max_vertex_count});
  own.push_back({"runs", &it.runs, 1, 10'000});
  return own;
}

// The parameters of each variant.

parameters parameters_of(balanced& it) {
  return with_limits_and_runs(it, {{"resolution", &it.resolution, 0, 1e9},
                                   {"absorb", &it.absorb, 0, 1e9},
                                   {"sweeps", &it.sweeps, 0, 1e6}});
}

parameters parameters_of(multilevel& it) {
  return with_limits_and_runs(
      it, {{"resolution", &it.resolution, 0, 1e300}, {"cycles", &it.cycles, -1, 1000}});
}

parameters parameters_of(correlation& it) {
  return {{"resolution", &it.resolution, 0, 1e300},
          {"cycles", &it.cycles, -1, 1000},
          {"count", &it.count, 0, max_vertex_count}};
}

parameters parameters_of(diffusion& it) {
  return {{"damping", &it.damping, 0, 1},
          {"rounds", &it.rounds, 0, 1e6},
          {"tolerance", &it.tolerance, 0, 1}};
}

parameters parameters_of(classic& it) { return with_engine_options(it, schedule::active_list); }
parameters parameters_of(retention& it) { return with_engine_options(it, schedule::active_list); }

parameters parameters_of(fast& it) {
  return with_engine_options(it, schedule::synchronous, {{"tolerance", &it.tolerance, 0, 1}});
}

parameters parameters_of(active_list& it) {
  return {{"stop", &it.stop, 0, static_cast<double>(stop::peak)}, {"purity", &it.purity, 0, 1}};
}

parameters parameters_of(cdlp& it) { return {{"rounds", &it.rounds, 0, 1e6}}; }

parameters parameters_of(strength& it) {
  return with_engine_options(it, schedule::active_list, {{"c", &it.c, 0, 1}});
}

parameters parameters_of(edge_clustering& it) {
  return with_engine_options(it, schedule::active_list);
}

parameters parameters_of(cohesion& /*it*/) { return {}; }

parameters parameters_of(attenuation& it) {
  return with_engine_options(
      it, schedule::synchronous,
      {{"delta", &it.delta, 0, 1}, {"relax", &it.relax, 0, 1e6}, {"m", &it.m, -10, 10}});
}

parameters parameters_of(memory& it) {
  return with_engine_options(it, schedule::active_list, {{"runs", &it.runs, 1, 10'000}});
}

/// Calls `use(name, parameters)` on a copy of the variant, and returns that copy.
any_variant edited(const any_variant& variant, callback<std::string_view, const parameters&> use) {
  return variant.visit([&](auto copy) {
    use(copy.name, parameters_of(copy));
    return any_variant(copy);
  });
}

/// A word for each value of an enumeration, and none for a number.
std::span<const std::string_view> words_of(const parameter& it) {
  if (std::holds_alternative<schedule*>(it.member)) {
    return schedule_words;
  }
  return std::span(stop_words)
      .first(std::holds_alternative<stop*>(it.member) ? stop_words.size() : 0);
}

std::string text_of(const parameter& it) {
  return std::visit(
      [&]<std::regular Value>(const Value* value) {
        if constexpr (std::is_enum_v<Value>) {
          const auto place = static_cast<std::size_t>(*value);
          return place < words_of(it).size() ? concat(words_of(it)[place]) : concat(place);
        } else {
          return concat(*value);
        }
      },
      it.member);
}

[[noreturn]] void refuse(std::string_view owner, const parameter& it, std::string_view given) {
  const std::string start =
      concat("The parameter ", it.name, " of ", owner, " is '", given, "'. It ");
  if (const auto words = words_of(it); !words.empty()) {
    reject(start, "takes: ", join(words.first(static_cast<std::size_t>(it.greatest) + 1)), ".");
  }
  if (std::holds_alternative<double*>(it.member)) {
    reject(start, "must be a number from ", it.least, " to ", it.greatest, ".");
  }
  reject(start, "must be a whole number from ", static_cast<std::int64_t>(it.least), " to ",
         static_cast<std::int64_t>(it.greatest), ".");
}

void check_range(std::string_view owner, const parameter& it) {
  const double value =
      std::visit([](const auto* member) { return static_cast<double>(*member); }, it.member);
  if (!is_finite(value) || value < it.least || value > it.greatest) {
    refuse(owner, it, text_of(it));
  }
}

/// Returns false if the text is no value of the member's type.
bool read_into(const parameter& it, std::string_view text) {
  return std::visit(
      [&]<std::regular Value>(Value* member) {
        if constexpr (std::is_enum_v<Value>) {
          const auto words = words_of(it);
          const auto found = std::ranges::find(words, text);
          *member = static_cast<Value>(found - words.begin());
          return found != words.end();
        } else {
          const std::optional<Value> number = parse_number<Value>(text);
          *member = number.value_or(0);
          return number.has_value();
        }
      },
      it.member);
}

}  // namespace

void check_parameters(const any_variant& variant) {
  edited(variant, [](std::string_view owner, const parameters& all) {
    for (const parameter& each : all) {
      check_range(owner, each);
    }
  });
}

any_variant with_parameters(const any_variant& variant, std::span<const parameter_text> given) {
  return edited(variant, [&](std::string_view owner, const parameters& all) {
    for (const parameter_text& next : given) {
      const auto found = std::ranges::find(all, next.name, &parameter::name);
      if (found == all.end()) {
        reject("The variant ", owner, " has no parameter '", next.name, "'. It has ",
               all.empty() ? "none" : join(parameter_names(variant)), ".");
      }
      if (!read_into(*found, next.value)) {
        refuse(owner, *found, next.value);
      }
      check_range(owner, *found);
      if (&*std::ranges::find(given, next.name, &parameter_text::name) != &next) {
        reject("The parameter ", next.name, " is given twice.");
      }
    }
  });
}

std::vector<parameter_text> parameter_texts(const any_variant& variant) {
  std::vector<parameter_text> texts;
  edited(variant, [&](std::string_view /*owner*/, const parameters& all) {
    for (const parameter& each : all) {
      texts.push_back({std::string(each.name), text_of(each)});
    }
  });
  return texts;
}

std::vector<std::string_view> parameter_names(const any_variant& variant) {
  std::vector<std::string_view> names;
  edited(variant, [&](std::string_view /*owner*/, const parameters& all) {
    std::ranges::transform(all, std::back_inserter(names), &parameter::name);
  });
  return names;
}

std::optional<double> resolution_of(const any_variant& variant) {
  return variant.visit([]([[maybe_unused]] const auto& chosen) -> std::optional<double> {
    if constexpr (requires { chosen.resolution; }) {
      return chosen.resolution;
    } else {
      return std::nullopt;
    }
  });
}

void refuse_runs(std::size_t runs, const char* where) {
  if (runs > 1) {
    reject("The parameter runs is ", runs, ", but a consensus of runs does not work ", where, ".");
  }
}

void refuse_limits_and_runs(const any_variant& variant, const char* where) {
  limits_of(variant).refuse(where);
  refuse_runs(runs_of(variant), where);
}

}  // namespace labelprop::detail
