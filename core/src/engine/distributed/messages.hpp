// What ranks send to each other.
#pragma once

#include <labelprop/distributed/graph.hpp>

#include <concepts>
#include <cstddef>
#include <cstring>
#include <span>
#include <vector>

#include "engine/support/buffer.hpp"

namespace labelprop::detail {

/// Items for each rank, or from each.
template <plain_data Item>
using messages = std::vector<buffer<Item>>;

/// Calls `use(item, sender)` in the order of the senders, so that timing plays no part.
template <plain_data Item, std::invocable<const Item&, std::size_t> Use>
void for_each_item(const messages<Item>& in, Use use) {
  for (std::size_t r = 0; r < in.size(); ++r) {
    for (const Item& item : in[r]) {
      use(item, r);
    }
  }
}

/// Messages of keys, each with a value whose size is known only at run time.
template <std::unsigned_integral Key>
class raw_messages {
 public:
  raw_messages(ranks& all, std::size_t value_bytes)
      : all_(&all), value_bytes_(value_bytes), out_(all.size()) {}

  void post(std::size_t rank, Key key, std::span<const std::byte> value) {
    buffer<std::byte>& out = out_[rank];
    const std::size_t first = out.size();
    out.resize(first + sizeof key + value_bytes_);
    std::memcpy(&out[first], &key, sizeof key);
    std::memcpy(&out[first + sizeof key], value.data(), value_bytes_);
  }

  /// Calls `take(key, value)` for what the ranks have posted here, in their order. Collective.
  template <std::invocable<Key, std::span<const std::byte>> Take>
  void deliver(Take take) {
    for (const buffer<std::byte>& in : all_->exchange(out_)) {
      for (std::size_t first = 0; first < in.size(); first += sizeof(Key) + value_bytes_) {
        Key key = 0;
        std::memcpy(&key, &in[first], sizeof key);
        take(key, std::span(in).subspan(first + sizeof key, value_bytes_));
      }
    }
  }

 private:
  ranks* all_;
  std::size_t value_bytes_;
  messages<std::byte> out_;
};

}  // namespace labelprop::detail
