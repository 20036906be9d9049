#pragma once

#include <Python.h>
#include <nanobind/nanobind.h>
#include <labelprop/options.hpp>

#include <chrono>
#include <concepts>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <thread>
#include <type_traits>
#include <utility>

namespace labelprop::python {

using observer = std::function<bool(const round_info&)>;

/// Before Python 3.14, a daemon thread that asks for the GIL while the interpreter exits is ended
/// by unwinding its stack, which aborts at the first `noexcept`. This parks the thread instead.
[[gnu::noinline]] inline void take_gil(PyThreadState* state) {
  bool returned = false;
  const auto park = [](const bool* done) {
    while (!*done) {
      std::this_thread::sleep_for(std::chrono::hours(1));
    }
  };
  const std::unique_ptr<bool, decltype(park)> guard(&returned, park);
  PyEval_RestoreThread(state);
  returned = true;
}

/// Returns `work(watch)`, while other Python threads run. With `gets_signals`, which only the main
/// thread does, `watch` lets Python's handlers run, and cancels if one raises.
template <std::invocable<observer> Work>
auto without_gil(bool gets_signals, Work work) {
  using clock = std::chrono::steady_clock;
  // Beside a busy thread, each wait for the GIL takes 5 ms.
  static constexpr std::chrono::milliseconds pause(50);
  PyThreadState* state = nullptr;
  bool raised = false;
  clock::time_point next = clock::now() + pause;
  const observer watch = [&](const round_info& /*round*/) {
    if (gets_signals && !raised && clock::now() > next) {
      take_gil(state);
      raised = PyErr_CheckSignals() != 0;
      state = PyEval_SaveThread();
      next = clock::now() + pause;
    }
    return !raised;
  };
  std::optional<std::invoke_result_t<Work, observer>> result;
  std::exception_ptr failure;
  state = PyEval_SaveThread();
  try {
    result.emplace(work(watch));
  } catch (...) {
    failure = std::current_exception();
  }
  take_gil(state);
  if (raised) {
    throw nanobind::python_error();
  }
  if (!result) {
    std::rethrow_exception(failure);
  }
  return std::move(*result);
}

}  // namespace labelprop::python
