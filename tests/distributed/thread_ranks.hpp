// Ranks that are threads of one process, so that a test can try thousands of graphs.
#pragma once

#include <labelprop/distributed/graph.hpp>

#include <pthread.h>

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <exception>
#include <functional>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

#include "support/checks.hpp"
#include "support/graphs.hpp"

namespace labelprop::test {

/// std::barrier yields before it sleeps, which on a busy machine costs a time slice for each trade.
class sleeping_barrier {
 public:
  explicit sleeping_barrier(std::size_t size) {
    pthread_barrier_init(&barrier_, nullptr, static_cast<unsigned>(size));
  }
  sleeping_barrier(const sleeping_barrier&) = delete;
  sleeping_barrier(sleeping_barrier&&) = delete;
  sleeping_barrier& operator=(const sleeping_barrier&) = delete;
  sleeping_barrier& operator=(sleeping_barrier&&) = delete;
  ~sleeping_barrier() { pthread_barrier_destroy(&barrier_); }

  void arrive_and_wait() { pthread_barrier_wait(&barrier_); }

 private:
  pthread_barrier_t barrier_{};
};

class thread_transport final : public transport {
 public:
  struct post_office {
    explicit post_office(std::size_t size) : gate(size), headers(size), parcels(size) {}

    sleeping_barrier gate;
    std::vector<const header*> headers;
    std::vector<const bytes*> parcels;
  };

  thread_transport(post_office& office, std::size_t rank) : office_(&office), rank_(rank) {}

  [[nodiscard]] std::size_t rank() const override { return rank_; }
  [[nodiscard]] std::size_t size() const override { return office_->headers.size(); }

  void exchange_headers(const std::vector<header>& out, std::vector<header>& in) override {
    office_->headers[rank_] = out.data();
    office_->gate.arrive_and_wait();
    std::ranges::transform(office_->headers, in.begin(),
                           [&](const header* sent) { return sent[rank_]; });
    office_->gate.arrive_and_wait();
  }

  void exchange_bytes(const std::vector<bytes>& out, const std::vector<bytes>& in) override {
    office_->parcels[rank_] = out.data();
    office_->gate.arrive_and_wait();
    for (std::size_t r = 0; r < size(); ++r) {
      if (office_->parcels[r][rank_].size != in[r].size) {
        std::abort();  // The ranks are out of step.
      }
      std::copy_n(office_->parcels[r][rank_].data, in[r].size, in[r].data);
    }
    office_->gate.arrive_and_wait();
  }

 private:
  post_office* office_;
  std::size_t rank_;
};

/// Runs `work` under the guard. Returns what each rank threw, if anything.
inline std::vector<std::exception_ptr> on_ranks(std::size_t count,
                                                const std::function<void(ranks&)>& work) {
  thread_transport::post_office office(count);
  std::vector<std::exception_ptr> errors(count);
  std::vector<std::jthread> threads;
  threads.reserve(count);
  for (std::size_t r = 0; r < count; ++r) {
    threads.emplace_back([&, r] {
      thread_transport link(office, r);
      ranks all(link);
      try {
        all.guard([&] { work(all); });
      } catch (...) {
        errors[r] = std::current_exception();
      }
    });
  }
  threads.clear();
  return errors;
}

/// The first vertex of each rank but the first.
using cuts = std::vector<std::size_t>;

inline cuts even_cuts(std::size_t n, std::size_t ranks) {
  cuts starts;
  for (std::size_t r = 1; r < ranks; ++r) {
    starts.push_back(n * r / ranks);
  }
  return starts;
}

/// Ids that need all 64 bits, and are all alike in their lower 32.
inline global_id wide_id(std::size_t v) { return global_id{v} << 40U; }

/// Each rank brings every so-manieth edge.
inline distributed_graph part_of(ranks& all, const scenario& input, const cuts& starts,
                                 bool sums_leaving = false) {
  std::vector<global_id> ids(starts.size());
  std::ranges::transform(starts, ids.begin(), wide_id);
  const edge_graph& graph = input.graph;
  distributed_builder builder(all, ids, graph.directed ? input.settings.mode : mode::all,
                              graph.directed && sums_leaving);
  builder.collect(all.self() == 0 ? graph.n : 0,
                  [&](std::size_t v) { builder.add_vertex(wide_id(v)); });
  builder.collect(graph.edges.size(), [&](std::size_t i) {
    if (const weighted_edge edge = graph.edges[i]; i % all.size() == all.self()) {
      builder.add_edge(wide_id(edge.source), wide_id(edge.target), edge.weight);
    }
  });
  return std::move(builder).finish(1);
}

struct spread_result : result {
  double modularity = 0;
};

inline spread_result run_spread(const scenario& input, std::string_view variant, const cuts& starts,
                                int threads = 1) {
  spread_result found{{.communities = labels(input.graph.n), .summary = {}}};
  std::vector<summary> summaries(starts.size() + 1);
  const auto errors = on_ranks(summaries.size(), [&](ranks& all) {
    const distributed_graph part =
        part_of(all, input, starts, needs_directions(any_variant::parse(variant)));
    const auto first = static_cast<std::ptrdiff_t>(all.sum_before(part.own_count()));
    const auto own = [&]<std::copyable Value>(const std::vector<Value>& values) {
      const auto count = static_cast<std::ptrdiff_t>(part.own_count());
      return values.empty()
                 ? values
                 : std::vector<Value>(values.begin() + first, values.begin() + first + count);
    };
    options settings = input.settings;
    settings.threads = threads;
    const distributed_labeling mine =
        propagate_across(part, any_variant::parse(variant), settings,
                         {.initial = own(input.given.initial),
                          .fixed = own(input.given.fixed),
                          .observer = all.self() == 1 ? input.given.observer : nullptr,
                          .preference = own(input.given.preference),
                          .vertex_weights = own(input.given.vertex_weights),
                          .vertex_in_weights = own(input.given.vertex_in_weights)});
    std::ranges::copy(mine.communities, found.communities.begin() + first);
    summaries[all.self()] = mine.summary;
    const double modularity = modularity_across(part, mine.communities, 1, 1);
    if (all.self() == 0) {
      found.modularity = modularity;
    }
  });
  if (errors[0]) {
    std::rethrow_exception(errors[0]);
  }
  found.summary = summaries[0];
  BOOST_TEST(std::ranges::count(summaries, found.summary) == std::ssize(summaries));
  return found;
}

}  // namespace labelprop::test
