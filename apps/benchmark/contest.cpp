#include "contest.hpp"

#include <labelprop/threads.hpp>

#include <igraph.h>
#include <igraph_labelprop.h>
#include <labelprop/core.hpp>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace labelprop::benchmark {

engine_contest::engine_contest(const generators::generated_graph& graph, int threads)
    : groups_(graph.groups), csr_(graph.csr()), threads_(threads) {}

contest::contest(const generators::generated_graph& graph, int threads)
    : engine_contest(graph, threads),
      igraph_(make_graph(graph.vertex_count, graph.edges, graph.directed)),
      weights_(graph.weights.empty() ? nullptr : make_reals(graph.weights)) {}

template <std::invocable<igraph_vector_int_t*> Call>
measurement contest::time_igraph(std::uint64_t seed, Call call) const {
  const integers_handle membership = make_integers();
  igraph_rng_seed(igraph_rng_default(), seed);
  const double seconds = seconds_of([&] { call(membership.get()); });
  return judge(seconds, values_of(membership));
}

measurement engine_contest::engine(const std::string& variant, std::uint64_t seed,
                                   mode travel) const {
  std::vector<std::int64_t> communities;
  summary result;
  const double seconds = seconds_of([&] {
    result = label_propagation(csr_, communities, any_variant::parse(variant),
                               {.seed = seed, .threads = threads_, .mode = travel});
  });
  measurement judged = judge(seconds, communities);
  judged.rounds = result.rounds;
  judged.converged = result.converged;
  return judged;
}

measurement engine_contest::floor() const {
  const std::size_t n = csr_.vertex_count();
  const auto arcs_from = [&](std::size_t v) { return csr_.neighbors(static_cast<vertex_id>(v)); };
  // The rows lie one after the other, so the pass needs no loop for each.
  const std::span voters(arcs_from(0).data(), arcs_from(n - 1).data() + arcs_from(n - 1).size());
  const std::vector<vertex_id> labels(n, 1);
  constexpr std::size_t task = 1 << 14;
  std::atomic<std::size_t> heard = 0;
  const auto sum_task = [&](std::size_t i) {
    std::size_t sum = 0;
    for (const vertex_id u : voters.subspan(i * task, std::min(task, voters.size() - (i * task)))) {
      sum += labels[u];
    }
    heard += sum;
  };
  const double seconds = seconds_of(
      [&] { parallel_for((voters.size() + task - 1) / task, threads_, sum_task, 4 * task); });
  return {.seconds = seconds, .communities = heard};  // With a use, the pass is not optimized away.
}

measurement contest::dropin(std::uint64_t seed) const {
  const propagation_function function = load_label_propagation(LABELPROP_DROPIN);
  return time_igraph(seed, [&](igraph_vector_int_t* membership) {
    call_label_propagation(function, igraph_.get(), membership, weights_.get());
  });
}

measurement contest::c_function(const std::string& variant, std::uint64_t seed) const {
  igraph_labelprop_options_t options;
  igraph_labelprop_options_init(&options);
  options.variant = variant.c_str();
  options.has_seed = true;
  options.seed = seed;
  options.threads = threads();
  return time_igraph(seed, [&](igraph_vector_int_t* membership) {
    igraph_community_labelprop(igraph_.get(), membership, IGRAPH_ALL, weights_.get(), nullptr,
                               nullptr, &options, nullptr);
  });
}

measurement contest::igraph_classic(std::uint64_t seed) const {
  return time_igraph(seed, [&](igraph_vector_int_t* membership) {
    call_label_propagation(igraph_community_label_propagation, igraph_.get(), membership,
                           weights_.get());
  });
}

measurement contest::igraph_leiden(std::uint64_t seed) const {
  return time_igraph(seed, [&](igraph_vector_int_t* membership) {
    const reals_handle strengths = make_reals({});
    strengths_into(strengths.get(), igraph_.get(), weights_.get());
    call_leiden(
        igraph_community_leiden,
        {igraph_.get(), weights_.get(), strengths.get(), 1 / igraph_vector_sum(strengths.get())},
        membership);
  });
}

measurement contest::igraph_greedy() const {
  return time_igraph(0, [&](igraph_vector_int_t* membership) {
    igraph_community_fastgreedy(igraph_.get(), weights_.get(), nullptr, nullptr, membership);
  });
}

std::vector<std::vector<std::int64_t>> engine_contest::results_of(
    const std::function<void()>& work) {
  std::vector<std::vector<std::int64_t>> all;
  results_ = &all;
  try {
    work();
  } catch (...) {
    results_ = nullptr;
    throw;
  }
  results_ = nullptr;
  return all;
}

measurement engine_contest::judge(double seconds, const std::vector<std::int64_t>& found) const {
  if (results_ != nullptr) {
    results_->push_back(found);
  }
  return {.seconds = seconds,
          .modularity = modularity(csr_, found, 1, 1),
          .nmi = groups_.empty() ? std::nullopt : std::optional(nmi(found, groups_)),
          .communities = static_cast<std::size_t>(std::ranges::max(found)) + 1};
}

}  // namespace labelprop::benchmark
