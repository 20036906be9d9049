// How good each community is.
#pragma once

#include <cstddef>
#include <cstdint>
#include <labelprop/config.hpp>
#include <vector>

namespace labelprop {

struct community_statistics {
  std::int64_t community = 0;
  std::size_t size = 0;
  double inside = 0;  ///< The weight of the edges with both ends in it, loops included.
  double cut = 0;     ///< The weight of the edges with one end in it.
  /// `cut` divided by the volume of the community or of the rest, whichever is less. 0 if nothing
  /// is cut.
  double conductance = 0;
  /// In nats, what its edges say less the cost of naming its members. If that is positive, a random
  /// graph with the same degrees is unlikely to have such a group. Loops and isolated vertices do
  /// not count.
  double evidence = 0;
  double stability = 0;  ///< The mean of its vertices', if those were given.
};

struct statistics {
  std::vector<community_statistics> communities = {};  ///< By ascending value.
  double evidence_share = 0;  ///< The share of the volume in communities with positive evidence.
};

}  // namespace labelprop
