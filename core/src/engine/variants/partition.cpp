#include "engine/variants/partition.hpp"

#include <labelprop/label_propagation.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "engine/rounds/numbering.hpp"

namespace labelprop::detail {
namespace {

/// Moves the communities of the fixed labels to the front, by ascending value, and those of the
/// other initial labels behind them. Returns the names of all, if the caller wants them.
buffer<std::uint64_t> put_initial_first(clustering& found, const run_state& run) {
  buffer<label_id> labels(found.count);
  for (std::size_t v = 0; v < found.of.size(); ++v) {
    labels[found.of[v]] = run.labels[v];
  }
  const buffer<std::int64_t> leading =
      leading_values(run, [&](std::size_t v) { return run.initial_values[run.labels[v]]; });
  buffer<label_id> places(found.count);
  buffer<std::uint64_t> names(found.count);
  auto next = static_cast<label_id>(leading.size());
  // Unsigned, so that counting on from the greatest int64_t is caught by check_fits.
  auto last = static_cast<std::uint64_t>(run.greatest_value);
  for (const bool initial : {true, false}) {
    for (std::size_t c = 0; c < found.count; ++c) {
      if ((labels[c] < run.initial_values.size()) == initial) {
        const std::int64_t value = initial ? run.initial_values[labels[c]] : nameless;
        const label_id place = place_among(leading, value);
        places[c] = place == no_label ? next++ : place;
        names[places[c]] = value == nameless ? ++last : static_cast<std::uint64_t>(value);
      }
    }
  }
  found.of = project(found.of, places, run.threads);
  names.resize(run.settings.keep_labels ? names.size() : 0);
  return names;
}

}  // namespace

std::vector<std::int64_t> partition::communities() const {
  check_fits(greatest_of<std::int64_t>);
  std::vector<std::int64_t> all(numbers.size());
  threads.for_each(all.size(), [&](std::size_t v) {
    all[v] = static_cast<std::int64_t>(names.empty() ? numbers[v] : names[numbers[v]]);
  });
  return all;
}

partition finish_run(run_state& run) {
  const std::size_t n = run.labels.size();
  LABELPROP_ASSERT(for_all(n, [&](std::size_t v) { return run.labels[v] < n; }));
  const bool has_initial = run.greatest_value != nameless;
  // One pass in order would hold up many threads.
  clustering found =
      run.threads.cores() >= 4 && n > default_grain
          ? numbered_in_parallel(run.labels, run.threads)
          : numbered(has_initial ? buffer<label_id>(run.labels) : std::move(run.labels), n);
  buffer<std::uint64_t> names =
      has_initial ? put_initial_first(found, run) : buffer<std::uint64_t>();
  run.result.community_count = found.count;
  run.result.converged = run.going();
  return {run.result, run.threads, std::move(found.of), std::move(names),
          std::move(run.confidence)};
}

}  // namespace labelprop::detail
