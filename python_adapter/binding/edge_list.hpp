// A private copy of a graph's edges. It is made under the GIL, so that another thread may change
// the graph or the arrays while a run goes on.
#pragma once

#include <labelprop/core.hpp>
#include <labelprop/text.hpp>
#include <labelprop/threads.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace labelprop::python {

/// The threads that fill it are the first to touch its memory, in huge pages if the system has
/// them.
class unset_edges {
 public:
  struct ends {
    vertex_id source;
    vertex_id target;
  };

  explicit unset_edges(std::size_t count) : all_(new ends[count]), count_(count) {
    ask_for_huge_pages(all_.get(), count * sizeof(ends));
  }

  [[nodiscard]] std::size_t size() const { return count_; }
  ends& operator[](std::size_t i) const { return all_[i]; }

 private:
  std::unique_ptr<ends[]> all_;  // NOLINT(*-avoid-c-arrays): a vector would set its elements.
  std::size_t count_;
};

class edge_list {
 public:
  /// Edge `i` goes from `sources[i * stride]` to `targets[i * stride]`.
  edge_list(std::size_t vertices, std::size_t count, const std::int64_t* sources,
            const std::int64_t* targets, std::size_t stride, int threads)
      : vertices_(vertices), ends_(count) {
    check_vertex_limit(vertices);
    parallel_for(count, threads, [&](std::size_t i) {
      const std::int64_t source = sources[i * stride];
      const std::int64_t target = targets[i * stride];
      if (!is_valid_vertex(source, vertices) || !is_valid_vertex(target, vertices)) {
        throw std::invalid_argument(concat("Edge ", i, " (", source, ", ", target,
                                           ") ends outside the graph's ", vertices, " vertices."));
      }
      ends_[i] = {static_cast<vertex_id>(source), static_cast<vertex_id>(target)};
    });
  }

  /// Stands for a graph that has been built already. It lists no edges, so it serves only `to_csr`,
  /// which gives it as it is.
  explicit edge_list(csr_graph built)
      : vertices_(built.vertex_count()), ends_(0), built_(std::move(built)) {}

  /// Reads an `igraph_t` of 0.10 or 1.0, with 64-bit integers, without igraph's headers or
  /// functions. Nothing if what it finds there does not have these counts.
  static std::optional<edge_list> of_igraph(const void* graph, std::size_t vertices,
                                            std::size_t count, int threads) {
    struct vector {
      const std::int64_t* begin;
      const std::int64_t* end_of_storage;
      const std::int64_t* end;
    };
    struct {
      std::uint64_t n;
      std::array<char, sizeof(void*)> directed;
      vector from;
      vector to;
    } head{};
    std::memcpy(&head, graph, sizeof head);
    const auto has_count = [&](const vector& it) {
      return reinterpret_cast<std::uintptr_t>(it.end) -
                 reinterpret_cast<std::uintptr_t>(it.begin) ==
             count * sizeof(std::int64_t);
    };
    if (head.n != vertices || !has_count(head.from) || !has_count(head.to)) {
      return std::nullopt;
    }
    return edge_list(vertices, count, head.from.begin, head.to.begin, 1, threads);
  }

  void weigh(std::span<const double> weights) {
    if (weights.size() != size()) {
      throw std::invalid_argument("There must be a weight for each edge.");
    }
    weights_.assign(weights.begin(), weights.end());
  }

  [[nodiscard]] std::size_t vertex_count() const { return vertices_; }
  [[nodiscard]] std::size_t size() const { return ends_.size(); }

  /// Only for a graph that has been built already.
  [[nodiscard]] bool has_negative_weights() const {
    return built_ && built_->has_negative_weights();
  }

  weighted_edge operator[](std::size_t i) const {
    return {ends_[i].source, ends_[i].target, weights_.empty() ? 1 : weights_[i]};
  }

  [[nodiscard]] csr_graph to_csr(directedness kind, int threads,
                                 weight_signs signs = weight_signs::positive) const {
    if (built_) {
      return *built_;  // A run that takes no negative weight names one.
    }
    return weights_.empty() ? csr_graph(vertices_, ends_, kind, threads)
                            : csr_graph(vertices_, *this, kind, threads, signs);
  }

 private:
  std::size_t vertices_;
  unset_edges ends_;
  std::vector<double> weights_;
  std::optional<csr_graph> built_;
};

}  // namespace labelprop::python
