#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "contest.hpp"
#include "generators/generators.hpp"
#include "measurement.hpp"

namespace labelprop::benchmark {

/// Builds an `adjacency_list` of vectors. The result times the whole call on it, for a variant.
std::function<measurement(const std::string& variant, std::uint64_t seed)> bgl_contender(
    const generators::generated_graph& graph, const engine_contest& field);

}  // namespace labelprop::benchmark
