// The team of threads: its loops, its size, and its life in other people's programs.
#include <labelprop/core.hpp>
#include <labelprop/replay.hpp>
#include <labelprop/text.hpp>
#include <labelprop/threads.hpp>

#include <pthread.h>
#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>
#include <boost/test/unit_test.hpp>

#ifdef _OPENMP
#include <omp.h>
#endif

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <ctime>
#include <functional>
#include <latch>
#include <limits>
#include <memory>
#include <numeric>
#include <stdexcept>
#include <string>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#include "engine/support/cores.hpp"
#include "engine/support/cpu_quota.hpp"
#include "engine/support/parallel.hpp"
#include "engine/support/random.hpp"
#include "engine/support/real_digits.hpp"
#include "generators/generators.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"
#include "support/shell.hpp"

namespace labelprop::test {

static_assert(detail::work_of(vertices_for_threads, 0) == detail::parallel_work &&
              vertices_for_blocks == detail::cached_vertices);

BOOST_AUTO_TEST_SUITE(threads)

namespace {

/// Calls `visit` on each thread of a new team: none can take a second task before all have one.
void on_each_thread(const detail::team& all, const std::function<void()>& visit) {
  std::latch arrived(static_cast<std::ptrdiff_t>(all.size()));
  all.for_each(
      all.size(),
      [&](std::size_t) {
        visit();
        arrived.arrive_and_wait();
      },
      1);
}

/// The threads that are alive in the process while a variant runs on the graph.
int threads_in_run(const csr_graph& graph, int wanted) {
  const auto alive = [] {
    const std::string status = detail::read_system_file("/proc/self/status");
    return std::stoi(status.substr(status.find("Threads:") + 8));
  };
  int seen = 0;
  run(graph, "fast", {.threads = wanted}, {.observer = [&](const round_info&) {
        seen = alive();
        return false;
      }});
  return seen;
}

boost::test_tools::assertion_result no_thread_count_is_set(
    boost::unit_test::test_unit_id /*test*/) {
  return detail::threads_in_environment() == 0 && !detail::openmp_binds_threads();
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_step_begins_when_the_last_is_done_and_finished) {
  for (const int size : {1, 2, 3, 16}) {
    const detail::team all(size);
    for (std::size_t count = 1; count < 200; count += 7) {
      std::vector<std::size_t> pending(all.size());
      std::atomic<std::size_t> finished = 0;
      std::vector<std::size_t> right_turns(count);
      all.in_steps(
          20, count, 3,
          [&](std::size_t step, std::size_t first, std::size_t last, std::size_t thread) {
            for (std::size_t i = first; i < last; ++i) {
              right_turns[i] += finished == step * count ? 1U : 0U;
              ++pending[thread];
            }
          },
          [&](std::size_t thread) { finished += std::exchange(pending[thread], 0); });
      BOOST_TEST(right_turns == std::vector<std::size_t>(count, 20));
      BOOST_TEST(finished == 20 * count);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_first_failure_of_a_step_ends_the_steps) {
  for (const int size : {1, 3}) {
    const detail::team all(size);
    std::vector<int> visits(100);
    const auto body = [&](std::size_t step, std::size_t first, std::size_t, std::size_t) {
      ++visits[first];
      if (step == 2 && first % 30 == 7) {
        throw std::invalid_argument(concat("item ", first));
      }
    };
    BOOST_TEST(message_of([&] { all.in_steps(5, 100, 1, body, [](std::size_t) {}); }) == "item 7");
    BOOST_TEST(std::ranges::min(visits) >= 2);
    BOOST_TEST(std::ranges::max(visits) == 3);
    BOOST_TEST(all.sum(100, [](std::size_t i) { return i; }, 1) == 4950U);
  }
}

BOOST_AUTO_TEST_CASE(running_sums_are_partial_sums) {
  for (const std::size_t n : {0U, 1U, 50'000U}) {
    detail::buffer<std::size_t> values(n);
    std::iota(values.begin(), values.end(), 3);
    auto expected = values;
    std::partial_sum(expected.begin(), expected.end(), expected.begin());
    detail::team(3).running_sums(values);
    BOOST_TEST(std::ranges::equal(values, expected));
  }
}

BOOST_AUTO_TEST_CASE(the_others_take_the_share_of_a_stalled_thread_and_then_sleep) {
  std::latch others_done(99);
  double busy_seconds = 1;
  detail::team(2).for_each(
      100,
      [&](std::size_t task) {
        if (task > 0) {
          others_done.count_down();
          return;
        }
        others_done.wait();
        const std::clock_t before = std::clock();
        std::this_thread::sleep_for(std::chrono::milliseconds(200));
        busy_seconds = static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC;
      },
      1);
  BOOST_TEST(busy_seconds < 0.05);
}

BOOST_AUTO_TEST_CASE(the_threads_end_with_their_team) {
  static std::atomic<int> ended = 0;
  on_each_thread(detail::team(5), [] {
    static thread_local const std::shared_ptr<void> witness(&ended, [](auto* count) { ++*count; });
  });
  BOOST_TEST(ended == 4);
}

BOOST_AUTO_TEST_CASE(the_work_decides_on_threads_and_not_the_vertices) {
  const csr_graph dense = clique(600).csr();
  const int alone = threads_in_run(dense, 1);
  BOOST_TEST(threads_in_run(path(600).csr(), 3) <= alone);
  BOOST_TEST(threads_in_run(dense, 30) > alone + 20);  // An ended thread may still be counted.
}

BOOST_AUTO_TEST_CASE(a_run_goes_on_if_no_thread_can_start) {
  const csr_graph graph = large_planted().csr();
  const labels expected = run(graph, "fast", {.threads = 1}).communities;
  pthread_attr_t usual;
  pthread_attr_t huge;
  pthread_getattr_default_np(&usual);
  pthread_attr_init(&huge);
  pthread_attr_setstacksize(&huge, std::size_t{1} << 60U);
  pthread_setattr_default_np(&huge);
  BOOST_CHECK_THROW(std::thread([] {}).join(), std::system_error);
  BOOST_TEST((run(graph, "fast", {.threads = 4}).communities == expected));
  pthread_setattr_default_np(&usual);
  pthread_attr_destroy(&huge);
  pthread_attr_destroy(&usual);
}

BOOST_AUTO_TEST_CASE(a_child_that_is_forked_during_a_run_finishes_it) {
  const csr_graph graph = large_planted().csr();
  const labels expected = run(graph, "fast", {.threads = 1}).communities;
  pid_t child = -1;
  const auto fork_once = [&](const round_info& round) {
    child = round.round == 1 ? ::fork() : child;
    if (child == 0) {
      ::alarm(60);
    }
    return true;
  };
  const bool same =
      run(graph, "fast", {.threads = 3}, {.observer = fork_once}).communities == expected;
  if (child == 0) {
    ::_exit(same ? 0 : 1);
  }
  int status = -1;
  ::waitpid(child, &status, 0);
  BOOST_TEST((same && status == 0));
}

BOOST_AUTO_TEST_CASE(the_default_follows_the_affinity_mask_as_it_is_now,
                     *boost::unit_test::precondition(no_thread_count_is_set)) {
  BOOST_TEST(holds_in_a_child([] {
    cpu_set_t core{};
    CPU_SET(static_cast<std::size_t>(::sched_getcpu()), &core);
    ::sched_setaffinity(0, sizeof core, &core);
    return detail::team(0).size() == 1 && detail::team(3).size() == 3;
  }));
}

#ifdef _OPENMP
BOOST_AUTO_TEST_CASE(the_programs_openmp_settings_hold) {
  const int usual = omp_get_max_threads();
  omp_set_num_threads(1);
  BOOST_TEST(detail::team(0).size() == 1U);
  omp_set_num_threads(usual);

  const csr_graph graph = large_planted().csr();
  const labels expected = run(graph, "fast").communities;
  std::atomic<int> right = 0;
#pragma omp parallel num_threads(2)
  right += detail::team(4).size() == 1 && run(graph, "fast").communities == expected ? 1 : 0;
  BOOST_TEST(right == 2);
}
#endif

BOOST_FIXTURE_TEST_CASE(the_quota_is_the_least_on_the_way_up_in_cgroup_2, sandbox) {
  BOOST_TEST(detail::cpu_quota(folder()) == detail::no_quota);
  write("proc/self/mountinfo",
        "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
        "30 22 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n");
  write("proc/self/cgroup", "0::/pods/one\n");
  write("sys/fs/cgroup/pods/one/cpu.max", "max 100000\n");
  write("sys/fs/cgroup/pods/other/cpu.max", "100000 100000\n");
  BOOST_TEST(detail::cpu_quota(folder()) == detail::no_quota);
  write("sys/fs/cgroup/pods/cpu.max", "250000 100000\n");
  BOOST_TEST(detail::cpu_quota(folder()) == 3);
  write("sys/fs/cgroup/pods/one/cpu.max", "1000 100000\n");
  BOOST_TEST(detail::cpu_quota(folder()) == 1);
  write("proc/self/cgroup", "0::/\n");  // In a namespace of its own.
  write("sys/fs/cgroup/cpu.max", "400000 100000\n");
  BOOST_TEST(detail::cpu_quota(folder()) == 4);
  write("sys/fs/cgroup/cpu.max", "400000 0\n");
  BOOST_TEST(detail::cpu_quota(folder()) == detail::no_quota);
}

BOOST_FIXTURE_TEST_CASE(a_container_sees_its_own_subtree_of_cgroup_1, sandbox) {
  write("proc/self/mountinfo",
        "31 30 0:27 /docker/a /sys/fs/cgroup/cpuset ro - cgroup cgroup rw,cpuset\n"
        "32 30 0:28 /docker/a /sys/fs/cgroup/cpu,cpuacct ro master:9 - cgroup cgroup "
        "rw,cpu,cpuacct\n");
  write("proc/self/cgroup", "5:cpuset:/elsewhere\n4:cpu,cpuacct:/docker/a/job\n0::/\n");
  for (const std::string group : {"", "job/"}) {
    write("sys/fs/cgroup/cpu,cpuacct/" + group + "cpu.cfs_period_us", "50000\n");
    write("sys/fs/cgroup/cpu,cpuacct/" + group + "cpu.cfs_quota_us", "-1\n");
  }
  BOOST_TEST(detail::cpu_quota(folder()) == detail::no_quota);
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "300000\n");
  BOOST_TEST(detail::cpu_quota(folder()) == 6);
  write("sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_quota_us", "100000\n");
  BOOST_TEST(detail::cpu_quota(folder()) == 2);
}

BOOST_FIXTURE_TEST_CASE(the_paths_of_a_mount_may_have_escapes, sandbox) {
  write("proc/self/mountinfo",
        "30 22 0:26 /a\\134x2db /my\\040groups\\040 rw - cgroup2 cgroup2 rw\n");
  write("proc/self/cgroup", "0::/a\\x2db/job\n");
  write("my groups /job/cpu.max", "200000 100000\n");
  BOOST_TEST(detail::cpu_quota(folder()) == 2);
}

BOOST_AUTO_TEST_CASE(the_digits_for_apples_systems_are_those_of_to_chars) {
  using limits = std::numeric_limits<double>;
  std::vector values{0.0,
                     -0.0,
                     0.1,
                     1e5,
                     100000.5,
                     1e-4,
                     0.001,
                     1e22,
                     limits::max(),
                     limits::denorm_min(),
                     -limits::infinity(),
                     limits::quiet_NaN()};
  for (std::uint64_t i = 0; i < 300; ++i) {
    values.push_back(std::ldexp(static_cast<double>(detail::mix(1, i) >> (i % 60)),
                                static_cast<int>(i % 100) - 70));
  }
  for (const double value : values) {
    BOOST_TEST(detail::real_digits(value) == concat(value));
  }
  BOOST_TEST(detail::real_digits(0.1F) == "0.1");
}

BOOST_AUTO_TEST_CASE(a_stand_in_for_many_threads_gets_the_same_labels_in_any_order_of_the_tasks) {
  const edge_graph graph = from_generated(large_planted());
  const labels expected = run(graph, "balanced", {.threads = 1}).communities;
  constexpr std::size_t threads = 19;
  std::size_t all_tasks = 0;
  const auto backwards = [&](std::size_t tasks, const task_runner& run_task) {
    for (; tasks > 0; --tasks) {
      run_task(tasks - 1, ++all_tasks % threads);
    }
  };
  with_stand_in(threads, backwards, [&] {
    BOOST_TEST(thread_count() == threads);
    BOOST_TEST((run(graph, "balanced").communities == expected));
  });
  BOOST_TEST(all_tasks > 100U);
  BOOST_CHECK_THROW(with_stand_in(threads, backwards, [] { thread_count(-1); }),
                    std::invalid_argument);
  BOOST_TEST(thread_count(1) == 1U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
