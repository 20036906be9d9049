// What an input may ask for. Each limit is checked before memory is taken on its word.
#pragma once

#include <labelprop/text.hpp>

#include <unistd.h>

#include <algorithm>
#include <cstddef>

#include "support/errors.hpp"

namespace labelprop::cli {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20;

/// A hub in METIS is one line, and so is a whole GraphML file without breaks.
inline constexpr std::size_t max_line = 256 * mebibyte;
inline constexpr std::size_t max_row = 4 * mebibyte;
inline constexpr std::size_t max_nesting = 256;

/// How many more vertices or edges a file may declare than it has bytes.
inline constexpr std::size_t max_unlisted = 20'000'000;

/// A run takes more than this for each vertex, even one without an edge.
inline constexpr std::size_t least_vertex_bytes = 64;

inline std::size_t machine_memory() {
  return static_cast<std::size_t>(::sysconf(_SC_PHYS_PAGES)) *
         static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
}

/// The most that a workbook of so many bytes may unpack to. Real ones grow about tenfold.
inline std::size_t workbook_limit(std::size_t bytes) {
  return std::min((64 * mebibyte) + (100 * bytes), machine_memory() / 2);
}

/// Throws input_error if this machine cannot hold so many of the vertices of `--vertices`.
inline void check_room_for_vertices(std::size_t count) {
  if (count > machine_memory() / least_vertex_bytes) {
    throw input_error(concat("There is not enough memory for the ", count,
                             " vertices that --vertices adds. This machine has ",
                             machine_memory() / mebibyte, " MiB."));
  }
}

}  // namespace labelprop::cli
