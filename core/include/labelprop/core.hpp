// All of the core: label propagation on any `labelprop::adjacency`, without Boost or igraph.
#pragma once

#include <labelprop/detail/hide_macros.hpp>

// IWYU pragma: begin_exports
#include <labelprop/analysis/compare.hpp>
#include <labelprop/analysis/description.hpp>
#include <labelprop/analysis/hierarchy.hpp>
#include <labelprop/analysis/measures.hpp>
#include <labelprop/analysis/overlap.hpp>
#include <labelprop/analysis/sweep.hpp>
#include <labelprop/analysis/timeline.hpp>
#include <labelprop/graph/layers.hpp>
#include <labelprop/label_propagation.hpp>
#include <labelprop/text.hpp>
#include <labelprop/threads.hpp>
#include <labelprop/tracking/tracker.hpp>
#include <labelprop/version.hpp>
// IWYU pragma: end_exports

#include <labelprop/detail/restore_macros.hpp>
