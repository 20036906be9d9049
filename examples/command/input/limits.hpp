// What an input may ask for. Each limit is checked before memory is taken on its word.
#pragma once

#include <cstddef>

namespace labelprop::cli {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20;

/// A hub in METIS is one line, and so is a whole GraphML file without breaks.
inline constexpr std::size_t max_line = 256 * mebibyte;
inline constexpr std::size_t max_row = 4 * mebibyte;
inline constexpr std::size_t max_nesting = 256;

/// How many more vertices or edges a file may declare than it has bytes.
inline constexpr std::size_t max_unlisted = 20'000'000;

}  // namespace labelprop::cli
