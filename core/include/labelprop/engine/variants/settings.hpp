// Checks, parses and prints the parameters of any variant.
#pragma once

#include <labelprop/detail/join.hpp>
#include <labelprop/detail/parsing.hpp>
#include <labelprop/engine/support/buffer.hpp>
#include <labelprop/variants/parameter.hpp>

namespace labelprop::detail {

/// A parameter of one variant in hand. Just one of the pointers is set.
class setting {
 public:
  template <propagation_variant Variant>
  setting(Variant& variant, const parameter<Variant>& it)
      : name(it.name),
        owner_(Variant::name),
        least_(it.least),
        greatest_(it.greatest),
        real_(it.real != nullptr ? &(variant.*it.real) : nullptr),
        whole_(it.whole != nullptr ? &(variant.*it.whole) : nullptr),
        order_(it.order != nullptr ? &(variant.*it.order) : nullptr),
        ending_(it.ending != nullptr ? &(variant.*it.ending) : nullptr) {}

  std::string_view name;

  [[gnu::cold]] void check() const {
    const double value = real_ != nullptr ? *real_ : static_cast<double>(count());
    if (!is_finite(value) || value < least_ || value > greatest_) {
      refuse(text());
    }
  }

  void parse(std::string_view given) const {
    const auto place = static_cast<std::size_t>(
        std::find(words().data(), words().data() + words().size(), given) - words().data());
    const auto real = parse_number<double>(given);
    const auto whole = parse_number<std::int64_t>(given);
    if (real_ != nullptr && real) {
      *real_ = *real;
    } else if (whole_ != nullptr && whole) {
      *whole_ = *whole;
    } else if (place == words().size()) {
      refuse(given);
    } else if (order_ != nullptr) {
      *order_ = static_cast<schedule>(place);
    } else {
      *ending_ = static_cast<stop>(place);
    }
    check();
  }

  [[nodiscard, gnu::cold]] std::string text() const {
    if (real_ != nullptr) {
      return concat(*real_);
    }
    const auto place = static_cast<std::size_t>(count());
    return place < words().size() ? concat(words()[place]) : concat(count());
  }

 private:
  static constexpr std::array<std::string_view, 3> schedules{"random", "synchronous",
                                                             "active-list"};
  static constexpr std::array<std::string_view, 2> stops{"settled", "peak"};

  /// A word for each value of an enumeration, and none for a number.
  [[nodiscard]] std::span<const std::string_view> words() const {
    if (order_ != nullptr) {
      return schedules;
    }
    return std::span(stops).first(ending_ != nullptr ? stops.size() : 0);
  }

  /// The value, unless it is real.
  [[nodiscard]] std::int64_t count() const {
    if (whole_ != nullptr) {
      return *whole_;
    }
    if (order_ != nullptr) {
      return static_cast<std::int64_t>(*order_);
    }
    return ending_ != nullptr ? static_cast<std::int64_t>(*ending_) : 0;
  }

  [[noreturn, gnu::cold]] void refuse(std::string_view given) const {
    const std::string start =
        concat("The parameter ", name, " of ", owner_, " is '", given, "'. It ");
    if (!words().empty()) {
      reject(start, "takes: ", join(words().first(static_cast<std::size_t>(greatest_) + 1)), ".");
    }
    if (real_ != nullptr) {
      reject(start, "must be a number from ", least_, " to ", greatest_, ".");
    }
    reject(start, "must be a whole number from ", static_cast<std::int64_t>(least_), " to ",
           static_cast<std::int64_t>(greatest_), ".");
  }

  std::string_view owner_;
  double least_;
  double greatest_;
  double* real_;
  std::int64_t* whole_;
  schedule* order_;
  stop* ending_;
};

template <propagation_variant Variant>
buffer<setting> settings_of(Variant& variant) {
  buffer<setting> all;
  for (const parameter<Variant>& each : Variant::parameters()) {
    all.push_back({variant, each});
  }
  return all;
}

template <propagation_variant Variant>
void check_parameters(Variant variant) {
  for (const parameter<Variant>& each : Variant::parameters()) {
    setting(variant, each).check();
  }
}

}  // namespace labelprop::detail
