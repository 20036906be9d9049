#pragma once

#include <Python.h>
#include <nanobind/nanobind.h>
#include <labelprop/options.hpp>

#include <chrono>
#include <concepts>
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
/// `step` must not throw.
template <std::invocable Step>
[[gnu::noinline]] void or_park(Step step) {
  bool returned = false;
  const auto park = [](const bool* done) {
    while (!*done) {
      std::this_thread::sleep_for(std::chrono::hours(1));
    }
  };
  const std::unique_ptr<bool, decltype(park)> guard(&returned, park);
  step();
  returned = true;
}

/// What Python wants of a run after each round.
struct listener {
  bool gets_signals = false;     ///< Only the main thread does.
  PyObject* progress = Py_None;  ///< It is called with the members of a `round_info`.

  /// Needs the GIL. Returns false if a handler or `progress` has raised.
  [[nodiscard]] bool hear(const round_info& now) const {
    if (PyErr_CheckSignals() != 0) {
      return false;
    }
    if (progress != Py_None) {
      Py_DecRef(PyObject_CallFunction(progress, "LKd", static_cast<long long>(now.round),
                                      static_cast<unsigned long long>(now.updates), now.prepared));
    }
    return PyErr_Occurred() == nullptr;
  }
};

/// Returns `work(watch)`, while other Python threads run. `watch` tells the listener, and cancels
/// if that raises.
template <std::invocable<observer> Work>
auto without_gil(const listener& python, Work work) {
  using clock = std::chrono::steady_clock;
  // Beside a busy thread, each wait for the GIL takes 5 ms.
  static constexpr std::chrono::milliseconds pause(50);
  PyThreadState* state = nullptr;
  bool raised = false;
  clock::time_point next = clock::now() + pause;
  const observer watch = [&](const round_info& round) {
    if (!raised && (python.progress != Py_None || (python.gets_signals && clock::now() > next))) {
      or_park([&] {
        PyEval_RestoreThread(state);
        raised = !python.hear(round);
        state = PyEval_SaveThread();
      });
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
  or_park([&] { PyEval_RestoreThread(state); });
  if (raised) {
    throw nanobind::python_error();
  }
  if (!result) {
    std::rethrow_exception(failure);
  }
  return std::move(*result);
}

}  // namespace labelprop::python
