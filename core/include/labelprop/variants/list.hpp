// The list of variants. Every interface that takes a variant as text gets its names from here.
#pragma once

#include <labelprop/variants/active_list.hpp>
#include <labelprop/variants/attenuation.hpp>
#include <labelprop/variants/balanced.hpp>
#include <labelprop/variants/cdlp.hpp>
#include <labelprop/variants/classic.hpp>
#include <labelprop/variants/cohesion.hpp>
#include <labelprop/variants/correlation.hpp>
#include <labelprop/variants/diffusion.hpp>
#include <labelprop/variants/edge_clustering.hpp>
#include <labelprop/variants/fast.hpp>
#include <labelprop/variants/memory.hpp>
#include <labelprop/variants/multilevel.hpp>
#include <labelprop/variants/retention.hpp>
#include <labelprop/variants/strength.hpp>

#include <variant>

namespace labelprop {

/// What runs when no variant is named. It may change between releases.
using default_variant = balanced;

namespace detail {

using variant_list =
    std::variant<classic, retention, fast, active_list, strength, edge_clustering, attenuation,
                 memory, cohesion, cdlp, balanced, multilevel, diffusion, correlation>;

}  // namespace detail
}  // namespace labelprop
