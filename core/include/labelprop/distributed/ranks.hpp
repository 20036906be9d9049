// The processes that share a graph, for those who write an adapter or a command. The functions are
// in the library labelprop::distributed.
#pragma once

#include <labelprop/detail/callback.hpp>

#include <array>
#include <string_view>
#include <vector>

#ifdef LABELPROP_NO_EXCEPTIONS
#error "labelprop: a distributed graph needs exceptions, by which the ranks share a failure."
#endif

namespace labelprop {

/// All that the library needs of MPI. Each argument has an entry for each rank.
class transport {
 public:
  struct header {
    std::uint64_t failure = 0;
    std::uint64_t word = 0;
    std::uint64_t total = 0;
  };

  struct bytes {
    std::byte* data = nullptr;
    std::size_t size = 0;
  };

  transport() = default;
  transport(const transport&) = delete;
  transport(transport&&) = delete;
  transport& operator=(const transport&) = delete;
  transport& operator=(transport&&) = delete;
  virtual ~transport() = default;

  [[nodiscard]] virtual std::size_t rank() const = 0;
  [[nodiscard]] virtual std::size_t size() const = 0;

  virtual void exchange_headers(const std::vector<header>& out, std::vector<header>& in) = 0;

  /// Both sides know the sizes. A rank's entries for itself are empty.
  virtual void exchange_bytes(const std::vector<bytes>& out, const std::vector<bytes>& in) = 0;
};

/// Operations on all ranks. From `guard` on they are collective: all ranks call them, in one order.
///
/// Each begins with an exchange of headers. A rank that has failed joins the next such exchange,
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
  LABELPROP_EXPORT void guard(detail::callback<> work);

  /// Returns only if no rank has failed.
  LABELPROP_EXPORT void check();

  /// The word of each rank.
  LABELPROP_EXPORT std::vector<std::uint64_t> all_of(std::uint64_t word);

  LABELPROP_EXPORT std::uint64_t sum(std::uint64_t count);
  /// The sum over the lower ranks.
  LABELPROP_EXPORT std::uint64_t sum_before(std::uint64_t count);
  LABELPROP_EXPORT std::uint64_t max(std::uint64_t count);
  bool any(bool claim) { return sum(claim ? 1 : 0) > 0; }

  /// The sum is equal on all ranks to the last bit.
  LABELPROP_EXPORT double real_sum(double value);

  /// Requires values that are not negative.
  LABELPROP_EXPORT double real_max(double value);

  /// `out` has a vector of plain data for each rank. Returns those that the ranks have sent here,
  /// and leaves the vectors of `out` empty.
  template <class List, detail::when<std::is_trivially_copyable_v<typename List::value_type>> = 0>
  std::vector<List> exchange(std::vector<List>& out) {
    std::vector<List> in(size_);
    in[self_].swap(out[self_]);
    for (std::size_t r = 0; r < size_; ++r) {
      sends_[r] = bytes_of(out[r]);
    }
    exchange_sends([&](std::size_t sender, std::size_t size, transport::bytes& room) {
      in[sender].resize(size / sizeof(typename List::value_type));
      room = bytes_of(in[sender]);
    });
    for (List& items : out) {
      items.clear();
    }
    return in;
  }

  /// The items of all ranks, in the order of the ranks.
  template <class List, detail::when<std::is_trivially_copyable_v<typename List::value_type>> = 0>
  List gather(const List& mine) {
    std::vector<List> out(size_, mine);
    List items;
    for (const List& some : exchange(out)) {
      items.insert(items.end(), some.begin(), some.end());
    }
    return items;
  }

 private:
  enum class failure : std::uint8_t { none, invalid_argument, length_error, bad_alloc, other };

  template <class List>
  static transport::bytes bytes_of(List& items) {
    return {reinterpret_cast<std::byte*>(items.data()),
            items.size() * sizeof(typename List::value_type)};
  }

  /// Calls `make_room(sender, size, room)` for each other rank, unless no rank sends anything.
  LABELPROP_EXPORT void exchange_sends(
      detail::callback<std::size_t, std::size_t, transport::bytes&> make_room);
  void send_to_all(std::uint64_t word);
  std::uint64_t sum_below(std::uint64_t count, std::size_t end);
  void exchange_headers();
  [[noreturn]] void fail(failure kind, std::string_view message);
  void receive_failure(std::size_t source);

  transport* link_;
  std::size_t self_;
  std::size_t size_;
  std::vector<transport::header> out_{size_};
  std::vector<transport::header> in_{size_};
  std::vector<transport::bytes> sends_{size_};
  std::vector<transport::bytes> receipts_{size_};
  std::array<char, 4096> message_{};
  std::uint64_t bytes_sent_ = 0;
  bool failed_ = false;
};

/// The threads for each of so many ranks on one machine: `wanted`, or if that is 0, a share of the
/// cores.
LABELPROP_EXPORT int threads_per_rank(int wanted, int ranks_on_machine);

}  // namespace labelprop
