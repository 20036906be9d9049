#pragma once

#include <queue>

#include "engine/support/buffer.hpp"

namespace labelprop::detail {

struct comes_later {
  template <plain_data Item>
  bool operator()(const Item& a, const Item& b) const {
    return b.precedes(a);
  }
};

/// The item that `precedes` all others is on top.
template <plain_data Item>
using heap = std::priority_queue<Item, buffer<Item>, comes_later>;

template <plain_data Item>
Item take_top(heap<Item>& items) {
  const Item first = items.top();
  items.pop();
  return first;
}

}  // namespace labelprop::detail
