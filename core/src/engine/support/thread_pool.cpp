#include "engine/support/thread_pool.hpp"

#include <labelprop/threads.hpp>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>

#include "engine/support/cores.hpp"

#ifndef _WIN32
#include <unistd.h>
#endif

namespace labelprop::detail {
namespace {

/// Only a benchmark sets this, while no other thread uses the library.
struct {
  std::size_t threads = 0;
  phase_runner run;
} pool_stand_in;  // NOLINT(*-avoid-non-const-global-variables)

}  // namespace

void thread_pool::run(const job& work) {
  if (is_inherited()) {
    work.run_alone();
    return;
  }
  if (stand_in_) {
    hand_to_stand_in(work);
    return;
  }

  job_ = work;
  running_ = true;
  open_phase(0);
  if (!std::exchange(started_, true)) {
    start_helpers();
  }
  work_while(running_, 0);
  if (failure_) {
    std::rethrow_exception(std::exchange(failure_, nullptr));
  }
}

void thread_pool::hand_to_stand_in(const job& work) const {
  for (std::size_t step = 0; step < work.steps; ++step) {
    stand_in_(work.tasks(),
              [&](std::size_t task, std::size_t thread) { work.run_task(step, task, thread); });
    if (work.finish) {
      stand_in_(size, [&](std::size_t task, std::size_t /*thread*/) { work.finish(task); });
    }
  }
}

std::int64_t thread_pool::this_process() {
#ifndef _WIN32
  return ::getpid();
#else
  return 0;
#endif
}

void thread_pool::start_helpers() {
  // Before 2.34, glibc has threads only for a program that was built with -pthread.
#if !defined(__GLIBC__) || __GLIBC__ > 2 || __GLIBC_MINOR__ >= 34 || defined(_REENTRANT)
  const bool bound = openmp_binds_threads();
  for (std::size_t wanted = size - 1; helpers_.size() < wanted;) {
    events_.add_thread();
    const auto start = [&] {
      helpers_.emplace_back([this, bound, thread = helpers_.size() + 1] {
        prepare_to_throw();
        if (bound) {
          leave_inherited_place();
        }
        work_while(helping_, thread);
        events_.remove_thread();
      });
    };
    if (failure_of(start)) {
      events_.remove_thread();
      wanted = helpers_.size() / 2;
      stop_helpers();
    }
  }
#endif
}

void thread_pool::stop_helpers() {
  helping_ = false;
  events_.notify_first(size);
  for (std::thread& helper : helpers_) {
    helper.join();
  }
  helpers_.clear();
  helping_ = true;
}

void thread_pool::work_while(const std::atomic<bool>& wanted, std::size_t thread) {
  for (std::uint64_t seen = events_.count(); wanted; seen = events_.count()) {
    const std::size_t done = take_tasks(thread);
    if (done > 0 && unfinished_.fetch_sub(done, std::memory_order_acq_rel) == done) {
      open_phase(phase_ + (job_.finish ? 1 : 2));
    } else {
      events_.wait_past(seen, thread);
    }
  }
}

std::size_t thread_pool::take_tasks(std::size_t thread) {
  std::size_t done = 0;
  for (std::size_t turn = 0; turn < shares_.size(); ++turn) {
    share& source = shares_[(thread + turn) % shares_.size()];
    for (std::size_t task = 0; source.take(task); ++done) {
      run_task(task, thread);
    }
  }
  return done;
}

void thread_pool::run_task(std::size_t task, std::size_t thread) {
  const std::exception_ptr failure = failure_of([&] {
    if (phase_ % 2 == 0) {
      job_.run_task(phase_ / 2, task, thread);
    } else {
      job_.finish(task);
    }
  });
  if (failure) {
    const std::scoped_lock lock(failure_mutex_);
    if (!failure_ || task < failed_task_) {
      failure_ = failure;
      failed_task_ = task;
    }
  }
}

void thread_pool::open_phase(std::size_t phase) {
  if (failure_ || phase == 2 * job_.steps) {
    running_ = false;
    events_.notify_first(1);
    return;
  }
  const std::uint64_t tasks = phase % 2 == 0 ? job_.tasks() : size;
  phase_ = phase;
  unfinished_.store(tasks, std::memory_order_relaxed);
  for (std::size_t owner = 0; owner < shares_.size(); ++owner) {
    const std::uint64_t first = divide_up(tasks * owner, shares_.size());
    const std::uint64_t end = divide_up(tasks * (owner + 1), shares_.size());
    if (first < end) {  // An empty range might land after the phase is over, on the next one's.
      shares_[owner].range.store((end << 32U) | first, std::memory_order_release);
    }
  }
  events_.notify_enough();
}

void set_stand_in(std::size_t threads, phase_runner stand_in) {
  pool_stand_in = {threads, stand_in};
}

std::shared_ptr<thread_pool> make_thread_pool(int wanted) {
  if (const auto [threads, run] = pool_stand_in; run) {
    return std::make_shared<thread_pool>(threads, threads, run);
  }
  const int size = granted_threads(wanted);
  if (size == 1) {
    return nullptr;
  }
  const int cores = std::min(size, allowed_cores());
  return {new thread_pool(static_cast<std::size_t>(size), static_cast<std::size_t>(cores)),
          [](const thread_pool* pool) {
            if (!pool->is_inherited()) {
              delete pool;
            }
          }};
}

}  // namespace labelprop::detail
