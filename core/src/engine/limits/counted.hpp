// The search for a given number of communities, with or without limits on their sizes.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <tuple>
#include <utility>

#include "engine/limits/join.hpp"
#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/quality.hpp"

namespace labelprop::detail {

/// The communities of the first start are merged at up to this many resolutions, down to
/// `lowest_joining` times that of the plan. Each costs about `joining_cost` passes over their
/// contraction.
inline constexpr double most_joinings = 32;
/// Takes the same level as `limited_search`. The result may miss the limits.
class counted_search {
 public:
  counted_search(const level& graph, double resolution, const size_limits& limits, bool is_restart,
                 run_state& run);

  /// Starts from communities of which none is too large. A small graph is also searched anew, at
  /// resolutions that approach the count.
  clustering from(clustering found);

  /// The same without those searches, for a count that is only a way to meet the sizes. If it
  /// `retries`, it tries other starts until they are met.
  clustering meet(clustering found, bool retries) {
    candidate first = finished(std::move(found), resolution_);
    return retries ? retry(std::move(first)) : std::move(first.found);
  }

 private:
  struct candidate {
    clustering found;
    std::pair<bool, std::size_t> faults;
    /// 1 - modularity. It is a float, so that losses which differ only by rounding tie.
    float loss = 0;

    void offer(candidate other) {
      if (std::tuple(other.found.count, other.faults, other.loss) <
          std::tuple(found.count, faults, loss)) {
        *this = std::move(other);
      }
    }
  };

  /// Multiplies or divides the resolution by a factor, and takes the root of that whenever the
  /// direction changes.
  struct resolution_search {
    double value;
    double factor = 4;
    int way = 0;

    void follow(std::size_t count, std::size_t wanted) {
      const int next = static_cast<int>(count < wanted) - static_cast<int>(count > wanted);
      factor = next * way < 0 ? std::sqrt(factor) : factor;
      value *= std::pow(factor, next);
      way = next != 0 ? next : way;
    }
  };

  [[nodiscard]] int tries() const {
    return static_cast<int>(std::min(small_graph_arcs / (1 + graph_->whole.arcs), most_restarts));
  }

  /// Starts again from clusters of ever higher resolution, until the limits are met.
  clustering retry(candidate best);

  [[nodiscard]] bool is_met(const clustering& found) const {
    return limits_.are_met(sizes_of(*graph_, found));
  }

  [[nodiscard]] candidate judged(const level& graph, clustering found, double resolution) const {
    const level coarse = contract(graph, found, run_->threads);
    const double modularity = measure_quality(coarse, resolution, *run_).modularity;
    return {std::move(found), limits_.faults(coarse.sizes), static_cast<float>(1 - modularity)};
  }

  /// Merges, divides and rebalances. If that meets the limits, it refines at no less than this
  /// resolution. At too low a one, all vertices but the held one would leave the communities that
  /// only the count keeps apart.
  candidate finished(clustering found, double resolution);

  [[nodiscard]] clustering joined(const level& graph, const clustering& found,
                                  const join_plan& plan) const {
    return found.count <= limits_.count ? found
                                        : join_communities(contract(graph, found, run_->threads),
                                                           found, plan, run_->threads);
  }

  /// Merges down to the count. At the plan's resolution, the last merges unite groups that have
  /// little in common. So lower resolutions are tried too, at which more merges go by density.
  clustering best_joined(const clustering& found);

  /// Merges the vertices of a contracted level down to half their number, again and again. On the
  /// way back, the groups of each step may move as wholes, which undoes a merge across a border.
  clustering joined_by_halves(const level& coarse, double resolution);

  /// Lets the vertices of a contracted level move, and merges any pieces that this leaves.
  clustering moved(const level& coarse, const clustering& found, double resolution);

  /// Raises the count: finds more parts within the communities than are wanted, at a higher
  /// resolution if need be, and merges these by the density of their edges. Refinement then uses
  /// that resolution.
  clustering divided(const clustering& found);

  /// Meets a count together with sizes, where merging alone leaves too many communities, or some
  /// too small.
  clustering rebalanced(clustering found);

  const level* graph_;
  double resolution_;
  size_limits limits_;
  bool is_restart_;
  run_state* run_;
  double refining_ = resolution_;
  double joinings_ = most_joinings;  // Only the first start gets several.
};

}  // namespace labelprop::detail
