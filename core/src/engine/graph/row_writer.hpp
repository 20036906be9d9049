// Rows that tasks write side by side, each some consecutive ones.
#pragma once

#include <concepts>
#include <cstddef>
#include <mutex>
#include <span>
#include <vector>

#include "engine/graph/rows.hpp"

namespace labelprop::detail {

/// Some consecutive rows, in the memory of a `part_store`.
struct row_part {
  std::span<const arc_id> ends;
  std::span<const vertex_id> targets;
  std::span<const double> weights;
};

/// Holds parts in a few large arrays, whose huge pages cost far less to get than small ones.
class part_store {
 public:
  /// Leaves `written` empty. Its offsets are the ends of its rows. Threads may call this at once.
  row_part take(rows& written);

 private:
  template <plain_data Value>
  std::span<const Value> move_to(std::vector<buffer<Value>>& arrays, buffer<Value>& values);

  std::mutex mutex_;
  std::vector<buffer<arc_id>> ends_;
  std::vector<buffer<vertex_id>> targets_;
  std::vector<buffer<double>> weights_;
};

/// The part that one thread is writing, which stays in its cache.
class alignas(2 * cache_line) row_writer {
 public:
  void add(vertex_id target, double weight) {
    open_.targets.push_back(target);
    open_.weights.push_back(weight);
  }

  template <std::convertible_to<double> Weight>
  void add_all_but_zeros(const vertex_id* some, const Weight* their_weights, std::size_t count) {
    std::size_t size = open_.targets.size();
    open_.targets.resize(size + count);
    open_.weights.resize(size + count);
    vertex_id* const to_targets = open_.targets.data();
    double* const to_weights = open_.weights.data();
    for (std::size_t i = 0; i < count; ++i) {
      to_targets[size] = some[i];
      to_weights[size] = their_weights[i];
      size += their_weights[i] != 0 ? 1U : 0U;
    }
    open_.targets.resize(size);
    open_.weights.resize(size);
  }

  void end_row() { open_.offsets.push_back(open_.targets.size()); }

  /// The rows since the last call.
  row_part end_part(part_store& store) { return store.take(open_); }

 private:
  rows open_;
};

/// The rows of all the parts, in their order.
rows joined_rows(std::span<const row_part> parts, const team& threads);

}  // namespace labelprop::detail
