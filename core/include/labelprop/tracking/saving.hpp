// A tracker as bytes, for a program that goes on with it in another process. No other public header
// includes this one.
#pragma once

#include <labelprop/detail/hide_macros.hpp>

#include <labelprop/tracking/tracker.hpp>

#include <string>
#include <string_view>

namespace labelprop {

/// All that the tracker knows, in a form that any platform and any later release loads.
LABELPROP_ENTRY std::string save_tracker(const tracker& saved);

/// The tracker goes on exactly as the saved one would in the same release. Throws
/// std::invalid_argument for bytes that are damaged, or of a later format. It finds accidents and
/// not forgeries, so load only bytes that you trust.
LABELPROP_ENTRY tracker load_tracker(std::string_view bytes);

}  // namespace labelprop

#ifndef LABELPROP_COMPILED
#include <labelprop/engine/entries/saving.hpp>
#endif

#include <labelprop/detail/restore_macros.hpp>
