#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <vector>

#ifdef _MSC_VER
#include <intrin.h>
#endif

namespace labelprop::detail {

/// Lets numbered threads wait for an event. A thread reads the `count`, looks for work, and if
/// there is none waits until the count has moved on.
class event_count {
 public:
  event_count(std::size_t threads, std::size_t cores) : waiters_(threads), cores_(cores) {}

  [[nodiscard]] std::uint64_t count() const { return count_; }

  /// Counts a thread that starts, or takes that back.
  void add_thread() { ++awake_; }
  void remove_thread() { --awake_; }

  /// Wakes threads until each core has one. More would only take turns.
  void notify_enough() {
    ++count_;
    for (std::size_t thread = 0; thread < waiters_.size() && awake_ < cores_; ++thread) {
      wake(waiters_[thread]);
    }
  }

  void notify_first(std::size_t threads) {
    ++count_;
    for (std::size_t thread = 0; thread < threads; ++thread) {
      wake(waiters_[thread]);
    }
  }

  /// Spins for a moment, since waking takes longer than most waits. Then it sleeps, since the
  /// thread that it waits for may need the core.
  void wait_past(std::uint64_t seen, std::size_t thread) {
    using clock = std::chrono::steady_clock;
    constexpr std::chrono::microseconds spin(50);
    for (const clock::time_point end = clock::now() + spin;
         awake_ <= cores_ && clock::now() < end;) {
      if (count_ != seen) {
        return;
      }
      relax();
    }
    waiter& self = waiters_[thread];
    --awake_;
    self.asleep = true;
    if (count_ != seen) {
      wake(self);
    }
    std::unique_lock lock(self.mutex);
    self.woken.wait(lock, [&] { return !self.asleep; });
  }

 private:
  struct waiter {
    std::atomic<bool> asleep = false;
    std::mutex mutex;
    std::condition_variable woken;
  };

  void wake(waiter& other) {
    if (other.asleep && other.asleep.exchange(false)) {
      ++awake_;
      {
        const std::scoped_lock until_it_waits(other.mutex);
      }
      other.woken.notify_one();
    }
  }

  /// Leaves the core's units to its other hardware thread.
  static void relax() {
#if defined(__GNUC__) && defined(__x86_64__)
    __builtin_ia32_pause();
#elif defined(_MSC_VER) && (defined(_M_X64) || defined(_M_IX86))
    _mm_pause();
#endif
  }

  std::vector<waiter> waiters_;
  std::size_t cores_;
  std::atomic<std::size_t> awake_ = 1;
  std::atomic<std::uint64_t> count_ = 0;
};

}  // namespace labelprop::detail
