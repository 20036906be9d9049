#include "engine/multilevel/slice_sums.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

namespace labelprop::detail {

void slice_sums::begin(std::span<const label_id> labels, const team& threads) {
  slots_.resize(std::bit_ceil(1 + (3 * weights_->entries.size())));
  threads.fill(slots_, slot{});
  used_ = threads.sum(labels.size(),
                      [&](std::size_t v) { return add(static_cast<vertex_id>(v), labels[v], 1); });
}

void slice_sums::make_room(std::span<const label_id> labels, const team& threads) {
  if (used_ + weights_->entries.size() >= slots_.size() - (slots_.size() / 8)) {
    begin(labels, threads);
  }
}

void slice_sums::moved(vertex_id v, label_id from, label_id to) {
  add(v, from, ~fraction{0});
  add_shared(used_, add(v, to, 1));
}

std::uint64_t slice_sums::add(vertex_id v, label_id label, fraction sign) {
  std::uint64_t taken = 0;
  for (const auto& [slice, share] : weights_->of(v)) {
    const std::uint64_t key = key_of(label, slice);
    std::size_t place = first_place(key);
    for (std::uint64_t seen = 0; (seen = shared_word(slots_[place].key).load()) != key;) {
      if (seen != unused) {
        place = next_place(place);
      } else if (shared_word(slots_[place].key).try_replace(seen, key)) {
        ++taken;
      }
    }
    add_shared(slots_[place].sum.out, sign * share.out);
    add_shared(slots_[place].sum.in, sign * share.in);
  }
  return taken;
}

double slice_sums::penalty(double resolution, vertex_id v, label_id label, label_id own) const {
  double sum = 0;
  for (const slice_weights::entry& each : weights_->of(v)) {
    const std::uint64_t key = key_of(label, each.slice);
    std::size_t place = first_place(key);
    while (slots_[place].key != key && slots_[place].key != unused) {
      place = next_place(place);
    }
    slice_share others = slots_[place].sum;
    if (label == own) {
      others = {.out = others.out - each.share.out, .in = others.in - each.share.in};
    }
    sum += weights_->penalty(resolution, each, others);
  }
  return sum;
}

}  // namespace labelprop::detail
