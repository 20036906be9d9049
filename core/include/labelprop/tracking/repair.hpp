// Mends the communities after a batch, by balanced's own rules, and only where the batch was felt.
// It runs on the calling thread.
#pragma once

#include <labelprop/engine/start.hpp>
#include <labelprop/engine/tally.hpp>
#include <labelprop/modular/absorb.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/support/place_table.hpp>
#include <labelprop/tracking/ledger.hpp>
#include <labelprop/tracking/loose_pieces.hpp>
#include <labelprop/variants/balanced.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace labelprop::detail {

template <std::same_as<balanced> Variant>
class repairer {
 public:
  repairer(const Variant& variant, const options& settings)
      : variant_(variant), key_(settings.seed) {}

  void mend(ledger& book) {
    if (book.total < 0x1p-20 * book.peak_total) {
      book.recount_all();  // What is left of a far greater sum is mostly its rounding.
    }
    settle(book);
    // A union or a division wears its communities, and may lead to another.
    constexpr int most_passes = 4;
    for (int pass = 0; pass < most_passes && !book.worn.empty(); ++pass) {
      for (const label_id label : std::exchange(book.worn, {})) {
        review(book, label, pass == 0);
      }
      settle(book);
    }
    book.worn.clear();
    split_loose_pieces(book);
    // What the split woke or wore would otherwise be taken for the doing of the next batch.
    for (const vertex_id v : std::exchange(book.due, {})) {
      book.is_due[v] = false;
    }
    book.worn.clear();
    book.frayed.clear();
  }

 private:
  /// Lets the vertices that are due choose, and then those that they disturb.
  void settle(ledger& book) {
    // Along directed edges, moves may go round in circles.
    std::size_t visits_left = 1000 + (100 * book.due.size());
    for (; !book.due.empty() && visits_left > 0; --visits_left) {
      const vertex_id v = book.due.front();
      book.due.pop_front();
      book.is_due[v] = false;
      if (book.graph.contains(v) && book.total > 0) {
        choose(book, v);
      }
    }
  }

  void choose(ledger& book, vertex_id v) {
    const label_id own = book.communities.label(v);
    count_votes(book, {&v, 1});
    const double heard = book.volume_of(v, &edge_end::hears);
    const double others_told = book.by_label[own].told - book.volume_of(v, &edge_end::tells);
    const double staying =
        sums_.of(own) - (variant_.resolution * heard * (others_told / book.total));
    const label_id best =
        best_label(book, heard, staying + (2 * score_rounding * sums_.top()), own);
    if (best != no_label) {
      book.move(v, best);
    }
  }

  /// Those that the vertices hear, but not over loops.
  void count_votes(const ledger& book, std::span<const vertex_id> vertices) {
    std::size_t ends = 0;
    for (const vertex_id v : vertices) {
      ends += book.graph.at(v).size();
    }
    const std::size_t bound = book.communities.label_bound();
    sums_.count(std::min(ends, bound), bound, [&](auto add) {
      for (const vertex_id v : vertices) {
        for (const edge_end& end : book.graph.at(v)) {
          add(book.communities.label(end.other), end.hears && end.other != v ? end.weight : 0);
        }
      }
    });
  }

  label_id best_label(const ledger& book, double heard, double to_beat, label_id own) {
    return best_above(sums_, to_beat, random_rank(key_ = mix(key_, own), own), [&](label_id label) {
      return label == own ? std::numeric_limits<double>::infinity()
                          : variant_.resolution * heard * (book.by_label[label].told / book.total);
    });
  }

  void review(ledger& book, label_id label, bool may_divide) {
    if (book.communities.members(label).empty() || book.total <= 0) {
      return;
    }
    if (may_divide && book.communities.members(label).size() > 1) {
      divide(book, label);
    }
    book.recount(label);
    const std::span<const vertex_id> members = book.communities.members(label);
    double heard = 0;
    for (const vertex_id v : members) {
      heard += book.volume_of(v, &edge_end::hears);
    }
    count_votes(book, members);
    const absorption test{.resolution = variant_.resolution, .share = variant_.absorb};
    const label_id host =
        best_label(book, heard, test.least_gain(book.by_label[label].inside, sums_.top()), label);
    if (host != no_label) {
      const bool smaller = members.size() <= book.communities.members(host).size();
      const std::span<const vertex_id> moving = book.communities.members(smaller ? label : host);
      move_all(book, {moving.begin(), moving.end()}, smaller ? host : label);
    }
  }

  /// Runs balanced on the community alone. With half the usual threshold, pieces stay apart only if
  /// they clearly are, and chance does not divide what the next review would unite.
  void divide(ledger& book, label_id label) {
    std::vector<vertex_id> members(book.communities.members(label).begin(),
                                   book.communities.members(label).end());
    std::sort(members.begin(), members.end());
    const level graph = level_of(book, members);
    run_state run =
        start_run(graph.votes().voters(), {.seed = key_ = mix(key_, label), .threads = 1}, {});
    const clustering found = balance(
        graph, Variant{.resolution = variant_.resolution, .absorb = variant_.absorb / 2}, run);
    std::vector<std::vector<vertex_id>> pieces(found.count);
    for (std::size_t i = 0; i < members.size(); ++i) {
      pieces[found.of[i]].push_back(members[i]);
    }
    pieces.erase(
        std::ranges::max_element(pieces, {}, [](const auto& piece) { return piece.size(); }));
    for (const std::vector<vertex_id>& piece : pieces) {
      move_all(book, piece, book.fresh_label());
    }
  }

  /// The subgraph on the members of a community, with the volumes that they have in the whole
  /// graph.
  level level_of(const ledger& book, std::span<const vertex_id> members) {
    places_.index(members);
    level part{.graph = {},
               .heard = {},
               .told = {},
               .inside = buffer<double>(members.size(), 0),
               .total = book.total};
    rows links;
    links.offsets.push_back(0);
    for (const vertex_id v : members) {
      for (const edge_end& end : book.graph.at(v)) {
        if (end.other == v) {
          part.inside[part.size()] += book.volume_of(v, end);
        } else if (const std::uint32_t place = places_.find(end.other);
                   place != place_table::absent && end.hears && end.weight > 0) {
          links.targets.push_back(place);
          links.weights.push_back(end.weight);
        }
      }
      links.offsets.push_back(links.targets.size());
      part.heard.push_back(book.volume_of(v, &edge_end::hears));
      part.told.push_back(book.volume_of(v, &edge_end::tells));
    }
    part.graph = std::make_shared<vote_graph>(std::move(links), book.graph.symmetric(), team(1));
    return part;
  }

  static void move_all(ledger& book, const std::vector<vertex_id>& vertices, label_id to) {
    for (const vertex_id v : vertices) {
      book.move(v, to);
    }
  }

  void split_loose_pieces(ledger& book) {
    std::vector<vertex_id> frayed = std::exchange(book.frayed, {});
    std::sort(frayed.begin(), frayed.end());
    frayed.erase(std::unique(frayed.begin(), frayed.end()), frayed.end());
    std::map<label_id, std::vector<vertex_id>> starts;
    for (const vertex_id v : frayed) {
      starts[book.communities.label(v)].push_back(v);
    }
    starts.erase(no_label);
    for (const auto& [label, vertices] : starts) {
      for (const std::vector<vertex_id>& piece :
           search_.run(book.graph, book.communities, vertices)) {
        move_all(book, piece, book.fresh_label());
      }
    }
  }

  Variant variant_;
  std::uint64_t key_;
  tally<double> sums_;
  place_table places_;
  piece_search search_;
};

}  // namespace labelprop::detail
