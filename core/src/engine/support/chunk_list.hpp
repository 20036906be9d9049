#pragma once

#include <cstddef>
#include <vector>

#include "engine/support/buffer.hpp"

namespace labelprop::detail {

/// A long list of unknown length. A vector would hold it twice while it grows, and the small blocks
/// of a deque do not go back to the system when they are freed.
template <plain_data Item>
class chunk_list {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }
  Item& operator[](std::size_t i) { return chunks_[i / chunk][i % chunk]; }

  void push_back(Item item) {
    if (size_ % chunk == 0) {
      chunks_.emplace_back().reserve(size_ == 0 ? 0 : chunk);
    }
    chunks_.back().push_back(item);
    ++size_;
  }

 private:
  static constexpr std::size_t chunk = std::size_t{1} << 18;

  std::vector<buffer<Item>> chunks_;
  std::size_t size_ = 0;
};

}  // namespace labelprop::detail
