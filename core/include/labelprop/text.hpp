// For those who write an adapter or a command: numbers to and from text as the library's own
// messages and variants have them, whatever the locale. No other public header includes this one.
#pragma once

#include <labelprop/detail/hide_macros.hpp>

#include <labelprop/detail/join.hpp>
#include <labelprop/detail/parsing.hpp>
#include <labelprop/detail/text.hpp>

namespace labelprop {

using detail::append;
using detail::concat;
using detail::is_text_piece;
using detail::join;
using detail::parse_number;

}  // namespace labelprop

#include <labelprop/detail/restore_macros.hpp>
