#include <labelprop/distributed/ranks.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <new>
#include <numeric>
#include <stdexcept>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

#include "engine/base.hpp"
#include "engine/support/cores.hpp"

namespace labelprop {

void ranks::guard(detail::callback<> work) {
  failed_ = false;
  try {
    work();
    check();
  } catch (const std::invalid_argument& error) {
    fail(failure::invalid_argument, error.what());
  } catch (const std::length_error& error) {
    fail(failure::length_error, error.what());
  } catch (const std::bad_alloc&) {
    fail(failure::bad_alloc, "");
  } catch (const std::exception& error) {
    fail(failure::other, error.what());
  } catch (...) {
    fail(failure::other, "Another rank threw an exception of an unknown type.");
  }
}

void ranks::check() { send_to_all(0); }

std::vector<std::uint64_t> ranks::all_of(std::uint64_t word) {
  send_to_all(word);
  std::vector<std::uint64_t> words(size_);
  std::ranges::transform(in_, words.begin(), &transport::header::word);
  return words;
}

std::uint64_t ranks::sum(std::uint64_t count) { return sum_below(count, size_); }
std::uint64_t ranks::sum_before(std::uint64_t count) { return sum_below(count, self_); }
std::uint64_t ranks::max(std::uint64_t count) { return std::ranges::max(all_of(count)); }

double ranks::real_sum(double value) {
  double total = 0;
  for (const std::uint64_t bits : all_of(std::bit_cast<std::uint64_t>(value))) {
    total += std::bit_cast<double>(bits);
  }
  return total;
}

// Numbers that are not negative ascend as their bits do.
double ranks::real_max(double value) {
  return std::bit_cast<double>(max(std::bit_cast<std::uint64_t>(value)));
}

void ranks::exchange_sends(
    detail::callback<std::size_t, std::size_t, transport::bytes&> make_room) {
  std::uint64_t total = 0;
  for (const transport::bytes& each : sends_) {
    total += each.size;
  }
  for (std::size_t r = 0; r < size_; ++r) {
    out_[r] = {.word = sends_[r].size, .total = total};
  }
  exchange_headers();
  if (std::ranges::all_of(in_, [](const transport::header& each) { return each.total == 0; })) {
    return;
  }
  for (std::size_t r = 0; r < size_; ++r) {
    receipts_[r] = {};
    if (r != self_) {
      make_room(r, in_[r].word, receipts_[r]);
    }
  }
  check();  // Every rank has found the memory.
  link_->exchange_bytes(sends_, receipts_);
  bytes_sent_ += total;
}

void ranks::send_to_all(std::uint64_t word) {
  std::ranges::fill(out_, transport::header{.word = word});
  exchange_headers();
}

std::uint64_t ranks::sum_below(std::uint64_t count, std::size_t end) {
  send_to_all(count);
  return std::accumulate(
      in_.data(), in_.data() + end, std::uint64_t{0},
      [](std::uint64_t total, const transport::header& each) { return total + each.word; });
}

void ranks::exchange_headers() {
  link_->exchange_headers(out_, in_);
  bytes_sent_ += (size_ - 1) * sizeof(transport::header);
  const auto first =
      std::ranges::find_if(in_, [](const transport::header& each) { return each.failure != 0; });
  if (first != in_.end()) {
    failed_ = true;
    receive_failure(static_cast<std::size_t>(first - in_.begin()));
  }
}

/// Called while an exception is being handled.
void ranks::fail(failure kind, std::string_view message) {
  if (!failed_) {
    const std::size_t length = message.copy(message_.data(), message_.size());
    std::ranges::fill(
        out_, transport::header{.failure = static_cast<std::uint64_t>(kind), .word = length});
    exchange_headers();
  }
  throw;
}

/// Throws, except on the rank that failed. It allocates nothing until the message has arrived.
void ranks::receive_failure(std::size_t source) {
  const transport::bytes text{reinterpret_cast<std::byte*>(message_.data()), in_[source].word};
  for (std::size_t r = 0; r < size_; ++r) {
    sends_[r] = self_ == source && r != source ? text : transport::bytes{};
    receipts_[r] = self_ != source && r == source ? text : transport::bytes{};
  }
  link_->exchange_bytes(sends_, receipts_);
  if (source == self_) {
    return;
  }
  const std::string message(message_.data(), text.size);
  switch (static_cast<failure>(in_[source].failure)) {
    case failure::invalid_argument:
      throw std::invalid_argument(message);
    case failure::length_error:
      throw std::length_error(message);
    case failure::bad_alloc:
      throw std::bad_alloc();
    default:
      throw std::runtime_error(message);
  }
}

int threads_per_rank(int wanted, int ranks_on_machine) {
  if (wanted != 0 || detail::threads_in_environment() > 0) {
    return wanted;
  }
  const int cores =
      std::min(static_cast<int>(std::thread::hardware_concurrency()), detail::quota_cores());
  return std::clamp(cores / ranks_on_machine, 1, detail::granted_threads(0));
}

}  // namespace labelprop
