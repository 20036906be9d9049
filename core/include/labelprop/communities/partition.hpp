// From the labels that a run ends with to the communities that the caller gets.
#pragma once

#include <labelprop/communities/numbering.hpp>
#include <labelprop/engine/run_state.hpp>
#include <labelprop/options.hpp>
#include <labelprop/support/memory.hpp>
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
    throw std::invalid_argument(concat("Community ", greatest,
                                       " does not fit the type of the result, which ends at ",
                                       limit, "."));
  }
}

/// A finished result. It is complete before any of it is written to the caller's output.
class partition {
 public:
  /// Numbers the communities by first appearance, those of the initial labels before all others.
  explicit partition(run_state run)
      : summary_(run.result), threads_(run.threads), communities_(std::move(run.labels)) {
    const std::vector<std::int64_t>& values = run.initial_values;
    const auto [numbers, count] = renumber(communities_, values.size(), threads_);
    if (run.settings.keep_labels && run.greatest_value != nameless) {
      names_.resize(count, static_cast<std::uint64_t>(nameless));
      for (std::size_t label = 0; label < values.size(); ++label) {
        if (numbers[label] != no_label) {
          names_[numbers[label]] = static_cast<std::uint64_t>(values[label]);
        }
      }
      // Unsigned, so that counting on from the greatest int64_t is caught by check_fits.
      auto last = static_cast<std::uint64_t>(run.greatest_value);
      for (std::uint64_t& name : names_) {
        name = name == static_cast<std::uint64_t>(nameless) ? ++last : name;
      }
    }
    summary_.community_count = count;
    summary_.converged = summary_.stop_reason == stop_reason::converged;
  }

  [[nodiscard]] const labelprop::summary& summary() const { return summary_; }
  [[nodiscard]] const team& threads() const { return threads_; }
  [[nodiscard]] std::size_t size() const { return communities_.size(); }

  template <integer Community>
  void check_fits() const {
    if (communities_.empty()) {
      return;
    }
    check_community_fits<Community>(names_.empty() ? summary_.community_count - 1
                                                   : std::ranges::max(names_));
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

  /// The communities as `0..k-1`, whatever their names.
  [[nodiscard]] const buffer<label_id>& numbers() const { return communities_; }

 private:
  labelprop::summary summary_;
  team threads_;
  buffer<label_id> communities_;
  std::vector<std::uint64_t> names_;  // Under keep_labels, the caller's value for each community.
};

}  // namespace labelprop::detail
