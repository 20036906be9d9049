#include "engine/distributed/partition.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

namespace labelprop::detail {

distributed_labeling number_communities(const all_ranks& whole, const run_state& run) {
  ranks& all = whole.all();
  const label_names& names = whole.names();
  const id_table& ids = whole.part().ids;
  keyed_minimum firsts(names.size());
  std::vector<vertex_id> met;  // The first own vertex of each label.
  for (vertex_id v = 0; v < whole.part().own_count(); ++v) {
    if (!firsts.has(run.labels[v])) {
      firsts.offer(run.labels[v], ids[v]);
      met.push_back(v);
    }
  }
  firsts.reduce(all, std::cref(names));
  keyed_minimum numbers(names.size());
  std::vector<label_id> mine;
  for (const vertex_id v : met) {
    numbers.offer(run.labels[v], ~global_id{0});
    if (firsts[run.labels[v]] == ids[v]) {
      mine.push_back(run.labels[v]);
    }
  }

  const bool keep = run.settings.keep_labels && run.greatest_value != nameless;
  const auto value_at = [&](std::size_t v) { return names.origin_of(run.labels[v]).value; };
  const buffer<std::int64_t> leading =
      keep ? buffer<std::int64_t>() : distinct(all.gather(leading_values(run, value_at)));
  global_id next = keep ? static_cast<global_id>(run.greatest_value) + 1 : leading.size();
  for (const bool reached : {true, false}) {
    std::vector<label_id> unnamed;
    for (const label_id label : mine) {
      const label_origin its = names.origin_of(label);
      if (keep && its.value != nameless) {
        numbers.offer(label, static_cast<global_id>(its.value));
      } else if (const label_id number = place_among(leading, its.value); number != no_label) {
        numbers.offer(label, number);
      } else if (its.reached == reached) {
        unnamed.push_back(label);
      }
    }
    global_id number = next + all.sum_before(unnamed.size());
    std::ranges::for_each(unnamed, [&](label_id label) { numbers.offer(label, number++); });
    next += all.sum(unnamed.size());
  }
  numbers.reduce(all, std::cref(names));

  distributed_labeling found{.summary = run.result,
                             .communities = std::vector<global_id>(whole.part().own_count())};
  run.threads.for_each(found.communities.size(),
                       [&](std::size_t v) { found.communities[v] = numbers[run.labels[v]]; });
  for (const label_id label : mine) {
    found.greatest = std::max(found.greatest, numbers[label]);
  }
  found.greatest = all.max(found.greatest);
  found.summary.community_count = all.sum(mine.size());
  found.summary.converged = run.result.stop_reason == stop_reason::converged;
  return found;
}

}  // namespace labelprop::detail
