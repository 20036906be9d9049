// Label propagation and modularity for the Boost Graph Library.
#pragma once

#include <labelprop/detail/hide_macros.hpp>

// IWYU pragma: begin_exports
#include <labelprop/bgl/analysis.hpp>
#include <labelprop/bgl/label_propagation.hpp>
#include <labelprop/bgl/modularity.hpp>
#include <labelprop/bgl/named_parameters.hpp>
#include <labelprop/core.hpp>
// IWYU pragma: end_exports

#include <labelprop/detail/restore_macros.hpp>
