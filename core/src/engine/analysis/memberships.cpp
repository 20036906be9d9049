#include "engine/analysis/memberships.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numbers>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "engine/graph/row_writer.hpp"
#include "engine/rounds/tally.hpp"

namespace labelprop::detail {
namespace {

/// This share of the vertices may get a further community by chance.
constexpr double lucky_share = 0.05;

/// In each pass a vertex sees the further communities that its neighbors got in the one before.
constexpr int membership_passes = 3;

/// The null model for the edges that leave the communities of a partition.
struct chance_of_edges {
  /// For each community, the share of the votes at all other vertices that it casts.
  buffer<double> share;
  buffer<double> sizes;
  double least_surprise;  ///< In nats.

  chance_of_edges(const vote_graph& graph, std::span<const label_id> labels, std::size_t count,
                  const team& threads)
      : share(count, 0),
        sizes(count, 0),
        least_surprise(std::log(static_cast<double>(count + 1) / lucky_share)) {
    buffer<std::array<double, 2>> votes(labels.size());  // From others, and all.
    const auto measure = [&](std::size_t v) {
      votes[v] = {graph.votes_from(v, [&](vertex_id u) { return labels[u] != labels[v]; }),
                  graph.votes_from(v, [](vertex_id) { return true; })};
      return votes[v][1];
    };
    const double total = threads.sum(labels.size(), measure, graph.voters().grain());
    buffer<double> volumes(count, 0);
    for (std::size_t v = 0; v < labels.size(); ++v) {
      share[labels[v]] += votes[v][0];
      volumes[labels[v]] += votes[v][1];
      ++sizes[labels[v]];
    }
    for (std::size_t c = 0; c < count; ++c) {
      share[c] = total > volumes[c] ? std::max(share[c] / (total - volumes[c]), 0x1p-60) : 1;
    }
  }

  /// How unlikely it is that so many `edges` of a vertex of this `degree` lead to the community, in
  /// nats, by Poisson's law. It is 0 unless they are beyond chance, or go to most of its members.
  [[nodiscard]] double surprise(label_id community, double edges, double degree) const {
    const double expected = degree * share[community];
    if (edges <= expected) {
      return 0;
    }
    const double nats = (edges * std::log(edges / expected)) - edges + expected +
                        (std::log(2 * std::numbers::pi * edges) / 2);
    return nats >= least_surprise || 2 * edges > sizes[community] ? nats : 0;
  }
};

/// Finds the communities of one vertex at a time, from those that its neighbors are `known` to
/// have.
class alignas(2 * cache_line) membership_reader {
 public:
  membership_reader(const vote_graph& graph, const chance_of_edges& chance,
                    std::span<const label_id> labels, const rows& known)
      : graph_(&graph), chance_(&chance), labels_(labels), known_(&known) {}

  /// Writes its own community first, and each with the votes that it explains.
  void read(vertex_id v, bool is_fixed, row_writer& out) {
    const rows& voters = graph_->voters();
    const label_id own = labels_[v];
    // Most arcs stay inside, and are left out without a branch or a look at `known`.
    open_.resize(is_fixed ? 0 : voters.degree(v));
    std::size_t outer = 0;
    double inside = 0;
    double all = 0;
    for (arc_id arc = voters.offsets[v], end = arc + open_.size(); arc < end; ++arc) {
      const vertex_id u = voters.targets[arc];
      const double vote = graph_->worth(arc);
      open_[outer] = arc;
      outer += labels_[u] != own ? 1U : 0U;
      inside += static_cast<double>(labels_[u] == own) * vote;
      all += vote;
    }
    open_.resize(outer);
    out.add(own, inside + explain(own));
    const double unit = open_.size() < 2 ? 1 : graph_->typical_vote(v, all);
    for (std::size_t taken = 1; open_.size() >= 2 && taken < most_communities; ++taken) {
      const label_id next = likeliest(unit, all / unit);
      if (next == no_label) {
        return;
      }
      out.add(next, explain(next));
    }
  }

 private:
  static constexpr std::size_t most_communities = 64;
  /// A vertex sees only this many communities of each neighbor. A hub's further ones would cost
  /// each of its neighbors time, and say little about them.
  static constexpr std::size_t most_shown = 8;

  [[nodiscard]] std::span<const label_id> shown_over(arc_id arc) const {
    const std::span<const label_id> all = known_->row(graph_->voters().targets[arc]);
    return all.first(std::min(all.size(), most_shown));
  }

  /// Closes the open arcs from the community's members, and returns their votes.
  double explain(label_id community) {
    double votes = 0;
    std::size_t kept = 0;
    for (const arc_id arc : open_) {
      const std::span<const label_id> shown = shown_over(arc);
      const bool inside = std::ranges::count(shown, community) > 0;
      votes += inside ? graph_->worth(arc) : 0;
      open_[kept] = arc;
      kept += inside ? 0U : 1U;
    }
    open_.resize(kept);
    return votes;
  }

  /// The community that the open arcs support best, or `no_label`. One edge is no evidence, however
  /// heavy, so none counts for more than a typical one.
  label_id likeliest(double unit, double degree) {
    edges_.count(most_shown * open_.size(), chance_->sizes.size(), [&](auto add) {
      for (const arc_id arc : open_) {
        for (const label_id community : shown_over(arc)) {
          add(community, std::min(1.0, graph_->worth(arc) / unit));
        }
      }
    });
    offers_.clear();
    if (edges_.top() > 1) {
      edges_.for_each([&](label_id community, double edges) {
        const double surprise =
            edges > 1 + 0x1p-20 ? chance_->surprise(community, edges, degree) : 0;
        if (surprise > 0) {
          offers_.emplace_back(surprise, community);
        }
      });
    }
    if (offers_.size() > 2 * most_communities) {
      keep_best_offers();
    }
    return offers_.empty() ? no_label : std::ranges::max_element(offers_)->second;
  }

  /// A hub would count all its edges again for each community that it takes. So this closes the
  /// arcs that support none of the best offers.
  void keep_best_offers() {
    constexpr std::size_t kept = 2 * most_communities;
    std::nth_element(offers_.begin(), offers_.begin() + kept, offers_.end(), std::greater<>());
    offers_.resize(kept);
    edges_.count(kept, chance_->sizes.size(), [&](auto add) {
      for (const auto& [surprise, community] : offers_) {
        add(community, 1);
      }
    });
    std::size_t open = 0;
    for (const arc_id arc : open_) {
      const std::span<const label_id> shown = shown_over(arc);
      open_[open] = arc;
      open +=
          std::ranges::any_of(shown, [&](label_id each) { return edges_.of(each) > 0; }) ? 1U : 0U;
    }
    open_.resize(open);
  }

  const vote_graph* graph_;
  const chance_of_edges* chance_;
  std::span<const label_id> labels_;
  const rows* known_;
  buffer<arc_id> open_;
  tally<double> edges_;
  std::vector<std::pair<double, label_id>> offers_;  // Communities, after their surprise.
};

}  // namespace

rows find_memberships(const vote_graph& graph, const buffer<label_id>& labels, std::size_t count,
                      std::span<const std::uint8_t> fixed, const team& threads) {
  const chance_of_edges chance(graph, labels, count, threads);
  rows known{.offsets = buffer<arc_id>(labels.size() + 1), .targets = labels, .weights = {}};
  std::iota(known.offsets.begin(), known.offsets.end(), arc_id{0});
  const std::size_t n = labels.size();
  const task_grain grain = graph.voters().grain();
  for (int pass = 0; pass < membership_passes; ++pass) {
    part_store store;
    std::vector<row_writer> writers(threads.size());
    std::vector<row_part> found(grain.tasks(n));
    std::vector<membership_reader> readers(threads.size(), {graph, chance, labels, known});
    threads.for_ranges(found.size(), 1, [&](std::size_t task, std::size_t, std::size_t thread) {
      const std::size_t last = grain.start(task + 1, n);
      for (auto v = static_cast<vertex_id>(grain.start(task, n)); v < last; ++v) {
        readers[thread].read(v, !fixed.empty() && fixed[v] != 0, writers[thread]);
        writers[thread].end_row();
      }
      found[task] = writers[thread].end_part(store);
    });
    known = joined_rows(found, threads);
  }
  return known;
}

}  // namespace labelprop::detail
