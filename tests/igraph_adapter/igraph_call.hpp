// The tests' scenarios as igraph's arguments, and handlers that take notes.
#pragma once

#include <igraph.h>
#include <igraph_labelprop.h>

#include <string>
#include <vector>

#include "igraph_handles.hpp"
#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

struct igraph_call {
  explicit igraph_call(const scenario& input, const char* variant = "classic")
      : graph(benchmark::make_graph(input.graph.n, input.graph.edges, input.graph.directed)),
        weights(benchmark::make_reals(input.graph.weights())) {
    if (input.settings.mode != mode::all) {
      travel = input.settings.mode == mode::out ? IGRAPH_OUT : IGRAPH_IN;
    }
    if (!input.given.initial.empty()) {
      initial = benchmark::make_integers(input.given.initial);
    }
    if (!input.given.fixed.empty()) {
      fixed = benchmark::make_flags(input.given.fixed);
    }
    igraph_labelprop_options_init(&settings);
    igraph_labelprop_info_init(&info);
    settings.variant = variant;
    settings.has_seed = true;
    settings.seed = input.settings.seed;
    settings.threads = input.settings.threads;
    settings.connected = input.settings.connected;
    settings.keep_labels = input.settings.keep_labels;
  }

  igraph_error_t operator()() {
    return igraph_community_labelprop(graph.get(), membership.get(), travel, weights.get(),
                                      initial.get(), fixed.get(), &settings, &info);
  }

  [[nodiscard]] labels found() const { return benchmark::values_of(membership); }

  benchmark::graph_handle graph;
  benchmark::integers_handle membership = benchmark::make_integers({-7});
  igraph_neimode_t travel = IGRAPH_ALL;
  benchmark::reals_handle weights;
  benchmark::integers_handle initial;
  benchmark::flags_handle fixed;
  igraph_labelprop_options_t settings{};
  igraph_labelprop_info_t info{};
};

/// While it lives, errors and warnings are noted instead of printed. Then it restores all handlers.
class noting_handlers {
 public:
  noting_handlers()
      : on_error_(
            igraph_set_error_handler([](const char* reason, const char*, int, igraph_error_t) {
              errors().emplace_back(reason);
              IGRAPH_FINALLY_FREE();
            })),
        on_warning_(igraph_set_warning_handler(
            [](const char* reason, const char*, int) { warnings().emplace_back(reason); })) {
    errors().clear();
    warnings().clear();
  }

  noting_handlers(const noting_handlers&) = delete;
  noting_handlers(noting_handlers&&) = delete;
  noting_handlers& operator=(const noting_handlers&) = delete;
  noting_handlers& operator=(noting_handlers&&) = delete;

  ~noting_handlers() {
    igraph_set_error_handler(on_error_);
    igraph_set_warning_handler(on_warning_);
    igraph_set_progress_handler(nullptr);
    igraph_set_interruption_handler(nullptr);
  }

  static std::vector<std::string>& errors() {
    static std::vector<std::string> noted;
    return noted;
  }

  static std::vector<std::string>& warnings() {
    static std::vector<std::string> noted;
    return noted;
  }

 private:
  igraph_error_handler_t* on_error_;
  igraph_warning_handler_t* on_warning_;
};

/// igraph reports an interruption once it has been asked so many times.
inline void interrupt_igraph_after(int checks) {
  static int left = 0;
  left = checks;
#if IGRAPH_VERSION_MAJOR >= 1
  igraph_set_interruption_handler([]() -> igraph_bool_t { return left-- <= 0; });
#else
  igraph_set_interruption_handler(
      [](void*) -> igraph_error_t { return left-- <= 0 ? IGRAPH_INTERRUPTED : IGRAPH_SUCCESS; });
#endif
}

}  // namespace labelprop::test
