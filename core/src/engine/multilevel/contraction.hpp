// From a level to the one that has a vertex for each of its clusters, and back.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <span>
#include <utility>

#include "engine/multilevel/level.hpp"

namespace labelprop::detail {

/// The rows and the sums of a level, before it has a vote_graph.
struct contracted {
  rows links;
  buffer<group> groups;
  buffer<std::uint8_t> fixed;
};

contracted sum_clusters(const level& fine, const clustering& clusters, const team& threads,
                        vote_margin* margins = nullptr);

/// The level above `fine`.
level level_of(contracted sums, const level& fine, const team& threads);

/// Requires a level that has its `sizes`.
buffer<label_id> sizes_of(const level& fine, const clustering& clusters);

level contract(const level& fine, const clustering& clusters, const team& threads,
               vote_margin* margins = nullptr);

/// For each cluster, the community that it lies in, under new numbers.
buffer<label_id> communities_of(const clustering& clusters, std::span<const label_id> communities);

/// The level above some clusters, with the ways up to it and back down.
class contraction {
 public:
  contraction() = default;
  contraction(const contraction&) = delete;
  contraction& operator=(const contraction&) = delete;
  virtual ~contraction() = default;

  /// On one machine, cluster `c` is vertex `c` of this level.
  [[nodiscard]] virtual const level& coarse() const = 0;
  [[nodiscard]] virtual const clustering& clusters() const = 0;

  /// Gives each fine vertex the label, or `no_label`, that `upper` has for its coarse vertex.
  [[nodiscard]] virtual labels_with_margins expand(std::span<const label_id> upper,
                                                   const team& threads) const = 0;

  /// For each coarse vertex, the sum of `value_of(v)` over its members, of the first `count`.
  template <plain_data Value, std::invocable<std::size_t> ValueOf>
  [[nodiscard]] buffer<Value> sum_values(std::size_t count, const Value& zero,
                                         ValueOf value_of) const {
    const buffer<label_id>& cluster_of = clusters().of;
    buffer<Value> parts(clusters().count, zero);
    for (std::size_t v = 0; v < count; ++v) {
      parts[cluster_of[v]] += value_of(v);
    }
    buffer<Value> sums(coarse().size(), zero);
    send_up(raw_array(parts), [&](vertex_id to, const std::byte* bytes) {
      Value part = zero;
      std::memcpy(&part, bytes, sizeof part);
      sums[to] += part;
    });
    return sums;
  }

  /// For each of the first `count` fine vertices, the value of its coarse vertex.
  template <plain_data Value>
  [[nodiscard]] buffer<Value> expand_values(std::size_t count, buffer<Value> upper,
                                            const team& threads) const {
    buffer<Value> of_clusters(clusters().count);
    fetch_down(raw_array(upper), raw_array(of_clusters));
    return threads.map<Value>(count, [&, &cluster_of = clusters().of](std::size_t v) {
      return of_clusters[cluster_of[v]];
    });
  }

 protected:
  /// Calls `receive(coarse vertex, value)` for each cluster's value, where that vertex is.
  virtual void send_up(raw_array of_clusters,
                       callback<vertex_id, const std::byte*> receive) const = 0;
  virtual void fetch_down(raw_array upper, raw_array of_clusters) const = 0;
};

class local_contraction final : public contraction {
 public:
  /// It notes the vote margins, unless the level is signed.
  local_contraction(const level& fine, clustering clusters, const team& threads)
      : clusters_(std::move(clusters)),
        margins_(fine.is_signed ? 0 : fine.size()),
        coarse_(contract(fine, clusters_, threads, fine.is_signed ? nullptr : margins_.data())) {}

  [[nodiscard]] const level& coarse() const override { return coarse_; }
  [[nodiscard]] const clustering& clusters() const override { return clusters_; }

  [[nodiscard]] labels_with_margins expand(std::span<const label_id> upper,
                                           const team& threads) const override;

 protected:
  void send_up(raw_array of_clusters,
               callback<vertex_id, const std::byte*> receive) const override {
    for (vertex_id c = 0; c < clusters_.count; ++c) {
      receive(c, of_clusters[c].data());
    }
  }

  void fetch_down(raw_array upper, raw_array of_clusters) const override {
    for (std::size_t c = 0; c < clusters_.count; ++c) {
      std::ranges::copy(upper[c], of_clusters[c].begin());
    }
  }

 private:
  clustering clusters_;
  buffer<vote_margin> margins_;
  level coarse_;
};

/// Contracts the vertices of each label, on one machine or on ranks.
std::unique_ptr<contraction> contract_labels(const level& fine, buffer<label_id> labels,
                                             const team& threads);

}  // namespace labelprop::detail
