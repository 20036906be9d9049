// The processes that share a graph. Every operation is collective: all ranks call it, in one order.
#pragma once

#include <labelprop/engine/support/buffer.hpp>

#include <new>

namespace labelprop::detail {

/// All that the core needs of MPI. Each argument has an entry for each rank.
class transport {
 public:
  struct header {
    std::uint64_t failure = 0;
    std::uint64_t word = 0;
    std::uint64_t total = 0;
  };

  transport() = default;
  transport(const transport&) = delete;
  transport(transport&&) = delete;
  transport& operator=(const transport&) = delete;
  transport& operator=(transport&&) = delete;
  virtual ~transport() = default;

  [[nodiscard]] virtual std::size_t rank() const = 0;
  [[nodiscard]] virtual std::size_t size() const = 0;
  virtual void trade_headers(std::span<const header> out, std::span<header> in) = 0;
  /// Both sides know the sizes. A rank's entries for itself are empty.
  virtual void trade_bytes(std::span<const std::span<const std::byte>> out,
                           std::span<const std::span<std::byte>> in) = 0;
};

/// Items for each rank, or from each.
template <plain_data Item>
using messages = std::vector<buffer<Item>>;

/// Each operation begins with a trade of headers. A rank that has failed joins the next such trade,
/// whichever operation the others are in, and then all throw its message. So nothing hangs.
class ranks {
 public:
  explicit ranks(transport& link) : link_(&link), self_(link.rank()), size_(link.size()) {}

  [[nodiscard]] std::size_t self() const { return self_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  /// The bytes from this rank to others, headers included.
  [[nodiscard]] std::uint64_t bytes_sent() const { return bytes_sent_; }

  /// If `work` throws on any rank, this throws on all, with the message of the lowest such rank.
  /// std::invalid_argument, std::length_error and std::bad_alloc keep their types. Any other
  /// exception keeps it on its own rank, and is a std::runtime_error on the rest.
  template <callable Work>
  void guard(Work work) {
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

  /// Returns only if no rank has failed.
  void check() { send_to_all(0); }

  /// The word of each rank.
  std::vector<std::uint64_t> all_of(std::uint64_t word) {
    send_to_all(word);
    std::vector<std::uint64_t> words(size_);
    std::ranges::transform(in_, words.begin(), &transport::header::word);
    return words;
  }

  std::uint64_t sum(std::uint64_t count) { return sum_below(count, size_); }
  std::uint64_t sum_before(std::uint64_t count) { return sum_below(count, self_); }
  std::uint64_t max(std::uint64_t count) { return std::ranges::max(all_of(count)); }
  bool any(bool claim) { return sum(claim ? 1 : 0) > 0; }

  /// The sum is equal on all ranks to the last bit.
  double real_sum(double value) {
    double total = 0;
    for (const std::uint64_t bits : all_of(std::bit_cast<std::uint64_t>(value))) {
      total += std::bit_cast<double>(bits);
    }
    return total;
  }

  /// Requires values that are not negative, which ascend as their bits do.
  double real_max(double value) {
    return std::bit_cast<double>(max(std::bit_cast<std::uint64_t>(value)));
  }

  /// The items of all ranks, in the order of the ranks.
  template <plain_data Item>
  buffer<Item> gather(const buffer<Item>& mine) {
    messages<Item> out(size_, mine);
    buffer<Item> items;
    for (const buffer<Item>& some : exchange(out)) {
      items.append(some.begin(), some.end());
    }
    return items;
  }

  /// Returns what the ranks have sent here, and leaves `out` empty.
  template <plain_data Item>
  messages<Item> exchange(messages<Item>& out) {
    messages<Item> in(size_);
    in[self_].swap(out[self_]);
    std::uint64_t total = 0;
    for (const buffer<Item>& items : out) {
      total += items.size();
    }
    for (std::size_t r = 0; r < size_; ++r) {
      out_[r] = {.word = out[r].size(), .total = total};
    }
    trade();
    if (std::ranges::all_of(in_, [](const transport::header& each) { return each.total == 0; })) {
      return in;
    }
    for (std::size_t r = 0; r < size_; ++r) {
      in[r].resize(in[r].size() + in_[r].word);
      sends_[r] = std::as_bytes(std::span(out[r]));
      receipts_[r] = std::as_writable_bytes(std::span(in[r]).first(in_[r].word));
    }
    check();  // Every rank has found the memory.
    link_->trade_bytes(sends_, receipts_);
    bytes_sent_ += total * sizeof(Item);
    for (buffer<Item>& items : out) {
      items.clear();
    }
    return in;
  }

 private:
  enum class failure : std::uint8_t { none, invalid_argument, length_error, bad_alloc, other };

  void send_to_all(std::uint64_t word) {
    std::ranges::fill(out_, transport::header{.word = word});
    trade();
  }

  std::uint64_t sum_below(std::uint64_t count, std::size_t end) {
    send_to_all(count);
    return std::accumulate(
        in_.data(), in_.data() + end, std::uint64_t{0},
        [](std::uint64_t total, const transport::header& each) { return total + each.word; });
  }

  /// Called while an exception is being handled.
  [[noreturn]] void fail(failure kind, std::string_view message) {
    if (!failed_) {
      const std::size_t length = message.copy(message_.data(), message_.size());
      std::ranges::fill(
          out_, transport::header{.failure = static_cast<std::uint64_t>(kind), .word = length});
      trade();
    }
    throw;
  }

  void trade() {
    link_->trade_headers(out_, in_);
    bytes_sent_ += (size_ - 1) * sizeof(transport::header);
    const auto first =
        std::ranges::find_if(in_, [](const transport::header& each) { return each.failure != 0; });
    if (first != in_.end()) {
      failed_ = true;
      receive_failure(static_cast<std::size_t>(first - in_.begin()));
    }
  }

  /// Throws, except on the rank that failed. It allocates nothing until the message has arrived.
  void receive_failure(std::size_t source) {
    const std::span<char> text(message_.data(), in_[source].word);
    for (std::size_t r = 0; r < size_; ++r) {
      sends_[r] = std::as_bytes(text.first(self_ == source && r != source ? text.size() : 0));
      receipts_[r] =
          std::as_writable_bytes(text.first(self_ != source && r == source ? text.size() : 0));
    }
    link_->trade_bytes(sends_, receipts_);
    if (source == self_) {
      return;
    }
    const std::string message(text.begin(), text.end());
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

  transport* link_;
  std::size_t self_;
  std::size_t size_;
  std::vector<transport::header> out_{size_};
  std::vector<transport::header> in_{size_};
  std::vector<std::span<const std::byte>> sends_{size_};
  std::vector<std::span<std::byte>> receipts_{size_};
  std::array<char, 4096> message_{};
  std::uint64_t bytes_sent_ = 0;
  bool failed_ = false;
};

/// Calls `use(item, sender)` in the order of the senders, so that timing plays no part.
template <plain_data Item, callable<const Item&, std::size_t> Use>
void for_each_item(const messages<Item>& in, Use use) {
  for (std::size_t r = 0; r < in.size(); ++r) {
    for (const Item& item : in[r]) {
      use(item, r);
    }
  }
}

}  // namespace labelprop::detail
