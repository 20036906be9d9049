#pragma once

#include <labelprop/variants/parameter.hpp>

namespace labelprop {

/// Community detection as the LDBC Graphalytics benchmark specifies it: all vertices at once take
/// their smallest dominant label, for a given number of rounds. The seed has no effect.
struct cdlp {
  std::int64_t rounds = 10;

  static constexpr std::string_view name = "cdlp";
  static constexpr auto parameters() {
    return std::array{detail::parameter{"rounds", &cdlp::rounds, 0, 1e6}};
  }
};

}  // namespace labelprop
