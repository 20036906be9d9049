#include "core_model.hpp"

#include <labelprop/replay.hpp>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstddef>
#include <functional>
#include <vector>

#include "measurement.hpp"

namespace labelprop::benchmark {
namespace {

/// A worker without a task sleeps after so many seconds, as in the library.
constexpr double spin_seconds = 50e-6;

double seconds_now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

void spin_for(double seconds) {
  for (const double end = seconds_now() + seconds; seconds_now() < end;) {
  }
}

struct task_times {
  double begin = 0;
  double end = 0;
};

/// The median time from the end of a phase until both tasks of the next have begun. The two tasks
/// take so many seconds.
double delay_between_phases(std::array<double, 2> seconds) {
  std::vector<std::array<task_times, 2>> phases(200);
  run_phases(phases.size(), 2, [&](std::size_t phase, std::size_t task) {
    const double begin = seconds_now();
    spin_for(seconds.at(task));
    phases[phase].at(task) = {begin, seconds_now()};
  });
  std::vector<double> delays;
  for (std::size_t i = 1; i < phases.size(); ++i) {
    delays.push_back(std::max(phases[i][0].begin, phases[i][1].begin) -
                     std::max(phases[i - 1][0].end, phases[i - 1][1].end));
  }
  return median(delays);
}

class workers_clock {
 public:
  workers_clock(std::size_t workers, const pool_costs& costs)
      : costs_(costs),
        free_at_(workers, 0),
        time_{.seconds = static_cast<double>(workers - 1) * costs.start} {}

  /// Counts the time since the last phase, in which only the first worker was busy.
  void pass_serial_stretch() {
    const double stretch = seconds_now() - phase_end_;
    time_.serial += stretch;
    free_at_[0] = time_.seconds += stretch;
  }

  /// As in the library, each worker begins with its own share of the tasks, and then takes from the
  /// next that has any left.
  void run_phase(std::size_t tasks, const task_runner& run) {
    pass_serial_stretch();
    const std::size_t workers = free_at_.size();
    const double opened = time_.seconds + (static_cast<double>(workers) * costs_.phase);
    const auto share_start = [&](std::size_t worker) {
      return ((tasks * worker) + workers - 1) / workers;
    };
    std::vector<std::size_t> next(workers);
    for (std::size_t worker = 0; worker < workers; ++worker) {
      next[worker] = share_start(worker);
      const bool is_asleep = time_.seconds - free_at_[worker] > spin_seconds;
      free_at_[worker] = std::max(free_at_[worker], opened + (is_asleep ? costs_.wake : 0));
    }
    for (std::size_t left = tasks; left > 0; --left) {
      const auto worker =
          static_cast<std::size_t>(std::ranges::min_element(free_at_) - free_at_.begin());
      std::size_t owner = worker;
      while (next[owner] == share_start(owner + 1)) {
        owner = (owner + 1) % workers;
      }
      const double begin = seconds_now();
      run(next[owner]++, worker);
      free_at_[worker] += seconds_now() - begin;
      time_.seconds = std::max(time_.seconds, free_at_[worker]);
    }
    phase_end_ = seconds_now();
  }

  [[nodiscard]] modeled_time time() const { return time_; }

 private:
  pool_costs costs_;
  std::vector<double> free_at_;
  modeled_time time_;
  double phase_end_ = seconds_now();  // On the real clock.
};

}  // namespace

pool_costs measure_pool_costs() {
  constexpr int starts = 200;
  const double begin = seconds_now();
  for (int i = 0; i < starts; ++i) {
    run_phases(1, 2, [](std::size_t, std::size_t) {});
  }
  const double start = (seconds_now() - begin) / starts;
  return {.phase = delay_between_phases({spin_seconds, spin_seconds}) / 2,
          .wake = delay_between_phases({20 * spin_seconds, 5 * spin_seconds}),
          .start = start};
}

modeled_time replay(std::size_t workers, const pool_costs& costs,
                    const std::function<void()>& work) {
  workers_clock clock(workers, costs);
  with_stand_in(
      workers, [&](std::size_t tasks, const task_runner& run) { clock.run_phase(tasks, run); },
      work);
  clock.pass_serial_stretch();
  return clock.time();
}

}  // namespace labelprop::benchmark
