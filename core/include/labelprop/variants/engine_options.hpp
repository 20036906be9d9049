// The choices that Leung et al. (2009) add to any plurality vote. A variant that offers them has
// the members `schedule`, `stop` and `purity`.
#pragma once

#include <labelprop/config.hpp>

#include <cstdint>

namespace labelprop {

/// The order in which vertices choose.
enum class schedule : std::uint8_t {
  random,       ///< Each round in a new random order.
  synchronous,  ///< All at once, each counting its own label too.
  active_list,  ///< At random from those whose neighbors changed. On one thread.
};

enum class stop : std::uint8_t {
  settled,  ///< By the variant's own rule.
  peak,     ///< Also when modularity falls, with the labels from before the fall.
};

}  // namespace labelprop
