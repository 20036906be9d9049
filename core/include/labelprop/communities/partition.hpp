// The communities that the caller gets.
#pragma once

#include <labelprop/engine/run_state.hpp>
#include <labelprop/options.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/support/errors.hpp>
#include <labelprop/support/text.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <utility>
#include <vector>

namespace labelprop::detail {

template <integer Community>
void check_community_fits(std::uint64_t greatest) {
  constexpr auto limit = static_cast<std::uint64_t>(std::numeric_limits<Community>::max());
  if (greatest > limit) {
    throw_error(std::invalid_argument(concat("Community ", greatest,
                                             " does not fit the type of the result, which ends at ",
                                             limit, ".")));
  }
}

/// A finished result. It is complete before any of it is written to the caller's output.
class partition {
 public:
  /// `names` has the caller's value for each community, or is empty.
  partition(labelprop::summary result, team threads, buffer<label_id> communities,
            buffer<std::uint64_t> names, buffer<double> confidence)
      : summary_(result),
        threads_(std::move(threads)),
        communities_(std::move(communities)),
        names_(std::move(names)),
        confidence_(std::move(confidence)) {}

  [[nodiscard]] const labelprop::summary& summary() const { return summary_; }
  [[nodiscard]] const team& threads() const { return threads_; }
  [[nodiscard]] std::size_t size() const { return communities_.size(); }

  template <integer Community>
  void check_fits() const {
    if (communities_.empty()) {
      return;
    }
    check_community_fits<Community>(names_.empty()
                                        ? summary_.community_count - 1
                                        : *std::max_element(names_.begin(), names_.end()));
  }

  /// Requires `check_fits` to have passed.
  template <integer Community>
  [[nodiscard]] Community community(std::size_t v) const {
    return static_cast<Community>(names_.empty() ? communities_[v] : names_[communities_[v]]);
  }

  /// Throws if the communities do not fit the type, and leaves the vector untouched.
  template <integer Community>
  void copy_to(std::vector<Community>& communities) const {
    check_fits<Community>();
    communities.resize(size());
    copy_to(communities.data());
  }

  /// Requires `check_fits` to have passed.
  template <integer Community>
  void copy_to(Community* communities) const {
    threads_.for_each(size(), [&](std::size_t v) { communities[v] = community<Community>(v); });
  }

  /// Does nothing unless the caller asked for it.
  void copy_confidence(const inputs& given) const {
    if (given.confidence != nullptr) {
      given.confidence->assign(confidence_.begin(), confidence_.end());
    }
  }

  /// The communities as `0..k-1`, whatever their names.
  [[nodiscard]] const buffer<label_id>& numbers() const { return communities_; }

 private:
  labelprop::summary summary_;
  team threads_;
  buffer<label_id> communities_;
  buffer<std::uint64_t> names_;
  buffer<double> confidence_;
};

}  // namespace labelprop::detail
