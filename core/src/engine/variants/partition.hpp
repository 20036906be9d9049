// The communities that the caller gets.
#pragma once

#include <labelprop/label_propagation.hpp>

#include <cstdint>
#include <vector>

#include "engine/rounds/run_state.hpp"

namespace labelprop::detail {

struct partition {
  labelprop::summary summary;
  team threads;
  buffer<label_id> numbers;     ///< The community of each vertex, as `0..k-1`.
  buffer<std::uint64_t> names;  ///< The caller's value for each of these, if it wants them.
  buffer<double> confidence;

  void check_fits(std::uint64_t greatest) const {
    if (!numbers.empty()) {
      check_community_fits(names.empty() ? summary.community_count - 1 : greatest_in(names),
                           greatest);
    }
  }

  [[nodiscard]] std::vector<std::int64_t> communities() const;

  void copy_confidence(const inputs& given) const {
    if (given.confidence != nullptr) {
      given.confidence->assign(confidence.begin(), confidence.end());
    }
  }
};

/// Numbers the communities by first appearance, but for what `put_initial_first` moves.
partition finish_run(run_state& run);

}  // namespace labelprop::detail
