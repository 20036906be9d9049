#pragma once

#include <labelprop/engine/support/buffer.hpp>

namespace labelprop::detail {

/// The item that `precedes` all others comes out first.
template <plain_data Item>
class heap {
 public:
  [[nodiscard]] bool empty() const { return items_.empty(); }
  [[nodiscard]] const Item& top() const { return items_[0]; }

  void push(Item next) {
    items_.push_back(next);
    std::push_heap(items_.begin(), items_.end(), later);
  }

  Item pop() {
    const Item first = top();
    std::pop_heap(items_.begin(), items_.end(), later);
    items_.pop_back();
    return first;
  }

 private:
  static constexpr auto later = [](const Item& a, const Item& b) { return b.precedes(a); };

  buffer<Item> items_;
};

}  // namespace labelprop::detail
