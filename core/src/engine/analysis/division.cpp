#include "engine/analysis/division.hpp"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "engine/graph/modularity.hpp"
#include "engine/graph/sort_rows.hpp"
#include "engine/limits/meet.hpp"
#include "engine/multilevel/finest.hpp"
#include "engine/multilevel/subdivision.hpp"

namespace labelprop::detail {
namespace {

/// One level of such divisions, on a symmetric level.
class division {
 public:
  division(const level& graph, const clustering& communities, double resolution,
           const team& threads)
      : graph_(&graph),
        communities_(&communities),
        resolution_(resolution),
        members_(members_by_label(communities.of, communities.count, threads)),
        places_(graph.size()),
        parts_(graph.size()) {
    threads.for_each(communities.count, [&](std::size_t c) {
      vertex_id place = 0;
      for (const vertex_id v : members_.row(c)) {
        places_[v] = place++;
        parts_[v] = members_.row(c)[0];
      }
    });
  }

  /// Searches the communities of more than `size` vertices that are `open`, and leaves open just
  /// the vertices of those that divide. Small ones go side by side, and a large one gets all
  /// threads.
  clustering run(std::uint64_t size, buffer<std::uint8_t>& open, run_state& whole) && {
    buffer<label_id> side_by_side;
    std::atomic<bool> is_cut_short = false;
    const auto divide = [&, key = whole.key_between_rounds()](label_id c, const team& threads) {
      run_state run{.settings = {.seed = mix(key, c), .max_rounds = whole.settings.max_rounds},
                    .threads = threads,
                    .observer = {},
                    .tuning = whole.tuning};
      const bool divides = search_alone(c, run);
      for (const vertex_id v : members_.row(c)) {
        open[v] = divides ? 1 : 0;
      }
      if (!run.going()) {
        is_cut_short = true;
      }
    };
    for (label_id c = 0; c < communities_->count; ++c) {
      if (members_.degree(c) <= size || open[members_.row(c)[0]] == 0) {
        continue;
      }
      if (members_.degree(c) * whole.threads.size() * 4 > graph_->size() &&
          members_.degree(c) > default_grain) {
        divide(c, whole.threads);
      } else {
        side_by_side.push_back(c);
      }
    }
    whole.threads.for_each(
        side_by_side.size(), [&](std::size_t i) { divide(side_by_side[i], team(1)); }, 1);
    whole.result.stop_reason = is_cut_short ? stop_reason::round_limit : whole.result.stop_reason;
    whole.report({.round = ++whole.result.rounds});
    return numbered(std::move(parts_), graph_->size());
  }

 private:
  [[nodiscard]] rows arcs_within(label_id c) const {
    const vote_graph& votes = graph_->votes();
    return induced_rows(members_.row(c), !votes.weights().empty(), [&](vertex_id v, auto add) {
      votes.for_each_vote(v, [&](vertex_id u, double vote) {
        if (communities_->of[u] == c) {
          add(places_[u], vote);
        }
      });
    });
  }

  /// Names each part after its first vertex, if the parts have a higher modularity than the whole.
  /// Those with a fixed vertex stay together.
  bool search_alone(label_id c, run_state& run) {
    const vote_graph votes(arcs_within(c), true, run.threads);
    const level alone = finest_level(votes, loops::ignored, run);
    const search_plan plan{.resolution = resolution_};
    run.labels = search(alone, plan, run).of;
    meet_limits(alone, plan, {.min_size = 2}, run);
    clustering found = compacted(std::move(run.labels), run.threads);
    const std::span<const vertex_id> members = members_.row(c);
    buffer<label_id> joined = run.threads.identity(found.count);
    label_id of_fixed = no_label;
    for (std::size_t i = 0; i < members.size(); ++i) {
      if (graph_->is_fixed(members[i])) {
        joined[found.of[i]] = of_fixed = of_fixed == no_label ? found.of[i] : of_fixed;
      }
    }
    found = compacted(project(found.of, joined, run.threads), run.threads);
    if (found.count == 1 || modularity_of(votes.voters(), false, found.of, resolution_,
                                          run.threads) <= 1 - resolution_ + score_rounding) {
      return false;
    }
    buffer<vertex_id> firsts(found.count, no_label);
    for (std::size_t i = 0; i < members.size(); ++i) {
      parts_[members[i]] = firsts[found.of[i]] = std::min(firsts[found.of[i]], members[i]);
    }
    return true;
  }

  const level* graph_;
  const clustering* communities_;
  double resolution_;
  rows members_;
  buffer<vertex_id> places_;  // Of each vertex among the members of its community.
  buffer<label_id> parts_;
};

}  // namespace

std::vector<clustering> divide_the_large(const level& graph, const clustering& communities,
                                         std::uint64_t size, double resolution, run_state& run) {
  const level finest = without_directions(graph, run.threads);
  buffer<std::uint8_t> open(finest.size(), 1);
  std::vector<clustering> levels;
  while (run.going() && levels.size() < max_levels) {
    const clustering& above = levels.empty() ? communities : levels.front();
    clustering parts = division(finest, above, resolution, run.threads).run(size, open, run);
    if (parts.count == above.count) {
      break;
    }
    levels.insert(levels.begin(), std::move(parts));
  }
  return levels;
}

}  // namespace labelprop::detail
