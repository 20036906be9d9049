#include "output/plot.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "input/encoding.hpp"
#include "input/words.hpp"
#include "output/layout.hpp"
#include "output/svg.hpp"
#include "support/hash.hpp"

namespace labelprop::cli {
namespace {

constexpr std::size_t max_drawn_vertices = 3000;
constexpr std::size_t max_drawn_edges = 30'000;
constexpr std::size_t max_named_vertices = 130;
constexpr std::size_t max_drawn_communities = 150;

constexpr double plot_side = 720;
constexpr double plot_margin = 45;
constexpr double plot_top = 65;

class plotter {
 public:
  plotter(const result_table& table, output_file& file)
      : table_(&table),
        graph_(&table.graph()),
        large_(graph_->names.size() > max_drawn_vertices),
        svg_(file, plot_side + (large_ ? 480 : 290), plot_side + plot_top + 35) {
    rank_communities();
  }

  void draw(const std::string& score) && {
    // A path, unlike the text in a file, need not be UTF-8.
    const std::string name = valid_part_of(graph_->source.substr(graph_->source.rfind('/') + 1));
    svg_.text(plot_margin, 28, name, R"(font-size="17" font-weight="bold")", 70);
    svg_.text(plot_margin, 47,
              concat(counted(graph_->names.size(), "vertex", "vertices"), ", ",
                     counted(graph_->edges.size(), "edge", "edges"), ", ",
                     counted(ranked_.size(), "community", "communities"), ", ", score),
              R"(fill="#555")");
    svg_.open_group(concat("transform=\"translate(", plot_margin, " ", plot_top, ")\""));
    if (large_) {
      draw_communities();
      draw_sizes();
    } else {
      draw_vertices();
    }
    draw_key();
    svg_.close_group();
    svg_.close();
  }

 private:
  struct ranked_community {
    std::int64_t id = 0;
    std::size_t size = 0;
  };

  void rank_communities() {
    const std::vector<std::int64_t>& communities = table_->found().communities;
    ranked_.resize(
        communities.empty() ? 0 : static_cast<std::size_t>(std::ranges::max(communities)) + 1);
    std::vector<vertex_id> rank_of(ranked_.size());
    for (const std::int64_t id : communities) {
      ranked_community& each = ranked_[static_cast<std::size_t>(id)];
      each = {.id = id, .size = each.size + 1};
    }
    std::erase_if(ranked_, [](const ranked_community& each) { return each.size == 0; });
    std::sort(ranked_.begin(), ranked_.end(), [](const auto& a, const auto& b) {
      return std::pair(b.size, a.id) < std::pair(a.size, b.id);
    });
    for (vertex_id rank = 0; rank < ranked_.size(); ++rank) {
      rank_of[static_cast<std::size_t>(ranked_[rank].id)] = rank;
    }
    for (const std::int64_t id : communities) {
      rank_.push_back(rank_of[static_cast<std::size_t>(id)]);
    }
  }

  /// Each pair once, heaviest first, of the first `count` vertices or communities. Negative edges
  /// are left out, since they would pull their ends together.
  [[nodiscard]] std::vector<weighted_edge> links(bool of_communities, std::size_t count) const {
    std::unordered_map<std::size_t, double> sums;
    for (std::size_t i = 0; i < graph_->edges.size(); ++i) {
      const auto [u, v] = graph_->edges[i];
      const bool repels = !graph_->weights.empty() && graph_->weights[i] < 0;
      const std::size_t one = of_communities ? rank_[u] : u;
      const std::size_t other = of_communities ? rank_[v] : v;
      if (!repels && one != other && std::max(one, other) < count) {
        sums[(std::min(one, other) * count) + std::max(one, other)] += 1;
      }
    }
    std::vector<weighted_edge> found;
    found.reserve(sums.size());
    for (const auto& [pair, sum] : sums) {
      found.push_back(
          {static_cast<vertex_id>(pair / count), static_cast<vertex_id>(pair % count), sum});
    }
    // Equal ones in a random order, so that any first part is a fair sample.
    std::sort(found.begin(), found.end(), [](const weighted_edge& a, const weighted_edge& b) {
      return a.weight != b.weight ? a.weight > b.weight
                                  : hash_pair(a.source, a.target) < hash_pair(b.source, b.target);
    });
    return found;
  }

  [[nodiscard]] std::string name_of_rank(std::size_t rank) const {
    return table_->names()[ranked_[rank].id];
  }

  /// Each vertex starts near the place of its community.
  [[nodiscard]] std::vector<disc> first_places() const {
    std::vector<disc> centers(ranked_.size());
    std::vector<weighted_edge> between = links(true, centers.size());
    between.resize(std::min(between.size(), 3 * centers.size()));
    std::ranges::for_each(between, [](weighted_edge& link) { link.weight = 1; });
    lay_out(centers, between, false);
    const double spread = std::sqrt(static_cast<double>(rank_.size()));
    fit_into(centers, 2 * spread);
    std::vector<disc> discs;
    std::vector<double> placed(centers.size());
    for (const vertex_id rank : rank_) {
      const double turn = ++placed[rank];  // As the seeds of a sunflower.
      discs.push_back({.x = centers[rank].x + (0.3 * std::sqrt(turn) * std::cos(2.4 * turn)),
                       .y = centers[rank].y + (0.3 * std::sqrt(turn) * std::sin(2.4 * turn)),
                       .radius = std::clamp(85 / spread, 2.0, 14.0)});
    }
    return discs;
  }

  void draw_vertices() {
    std::vector<weighted_edge> edges = links(false, rank_.size());
    const std::size_t all = edges.size();
    edges.resize(std::min(all, max_drawn_edges));
    const auto is_inner = [&](const weighted_edge& edge) {
      return rank_[edge.source] == rank_[edge.target];
    };
    for (weighted_edge& edge : edges) {
      edge.weight = is_inner(edge) ? 1 : 0.15;
    }
    std::vector<disc> discs = first_places();
    lay_out(discs, edges, true);
    const bool named = discs.size() <= max_named_vertices;
    const bool inside = named && std::ranges::all_of(table_->rows(), [&](vertex_id v) {
                          return table_->label(v).size() <= 3;
                        });
    for (disc& each : discs) {
      each.radius *= named && !inside ? 2 : 1;  // Room for the name.
    }
    fit_into(discs, plot_side);

    const double opacity =
        std::clamp(15 / std::sqrt(static_cast<double>(edges.size()) + 1), 0.1, 0.6);
    svg_.open_group(
        concat(R"(stroke="#aaa" stroke-opacity=")", std::round(100 * opacity) / 100, "\""));
    for (const weighted_edge& edge : edges) {
      svg_.line(discs[edge.source], discs[edge.target],
                is_inner(edge) ? concat("stroke=\"", color_of_rank(rank_[edge.source]), "\"") : "");
    }
    svg_.close_group();
    for (vertex_id v = 0; v < discs.size(); ++v) {
      discs[v].radius /= named && !inside ? 2 : 1;
      svg_.circle(discs[v], color_of_rank(rank_[v]),
                  concat(table_->label(v), ": community ", name_of_rank(rank_[v])));
    }
    svg_.open_group(concat(R"(text-anchor="middle" pointer-events="none" )",
                           inside ? R"(fill="white" font-size="11")" : R"(font-size="9")"));
    for (vertex_id v = 0; named && v < discs.size(); ++v) {
      svg_.text(discs[v].x, discs[v].y + (inside ? 4 : discs[v].radius + 9), table_->label(v), {},
                16);
    }
    svg_.close_group();
    if (edges.size() < all) {
      caption(concat(edges.size(), " of ", all, " links are drawn."));
    }
  }

  void draw_communities() {
    std::vector<disc> discs(std::min(ranked_.size(), max_drawn_communities));
    std::size_t covered = 0;
    for (std::size_t rank = 0; rank < discs.size(); ++rank) {
      covered += ranked_[rank].size;
    }
    for (std::size_t rank = 0; rank < discs.size(); ++rank) {
      const double share = static_cast<double>(ranked_[rank].size) / static_cast<double>(covered);
      discs[rank].radius = std::max(2.5, 0.22 * plot_side * std::sqrt(share));
    }
    // A link is drawn if it is among the three strongest of either end.
    std::vector<weighted_edge> between;
    std::vector<std::size_t> seen(discs.size());
    for (const weighted_edge& link : links(true, discs.size())) {
      if (std::min(seen[link.source]++, seen[link.target]++) < 3) {
        between.push_back(link);
      }
    }
    const double strongest = between.empty() ? 1 : between.front().weight;
    for (weighted_edge& link : between) {
      link.weight = std::sqrt(link.weight / strongest);
    }
    lay_out(discs, between, false);
    fit_into(discs, plot_side);
    svg_.open_group(R"(stroke="#999" stroke-opacity="0.45")");
    for (const weighted_edge& link : between) {
      svg_.line(
          discs[link.source], discs[link.target],
          concat("stroke-width=\"", std::ceil((50 * link.weight * link.weight) + 4) / 10, "\""));
    }
    svg_.close_group();
    for (std::size_t rank = 0; rank < discs.size(); ++rank) {
      svg_.circle(discs[rank], color_of_rank(rank),
                  concat("community ", name_of_rank(rank), ": ",
                         counted(ranked_[rank].size, "vertex", "vertices")));
    }
    caption(concat(discs.size() < ranked_.size()
                       ? concat("The ", discs.size(), " largest communities, with ",
                                100 * covered / rank_.size(), "% of the vertices")
                       : "All communities",
                   ", each with its strongest links. Area goes by size."));
  }

  /// Size against rank, both on a logarithmic scale.
  void draw_sizes() {
    constexpr double left = plot_side + 90;
    constexpr double side = 300;
    constexpr double bottom = plot_side - 25;
    const auto decades = [](std::size_t value) {
      return std::max(1, static_cast<int>(std::ceil(std::log10(static_cast<double>(value)))));
    };
    const int across = decades(ranked_.size());
    const int up = decades(ranked_.front().size);
    const auto place = [&](double rank, double size) {
      return disc{left + (side * rank / across), bottom - (side * size / up), 2.5};
    };
    const auto power = [](int exponent) {
      return exponent < 4 ? concat(std::pow(10, exponent)) : concat("1e", exponent);
    };
    svg_.text(left - 45, bottom - side - 20, "Size distribution: vertices in each community",
              R"(font-weight="bold")");
    svg_.text(left + (side / 2), bottom + 38, "communities, largest first",
              R"(text-anchor="middle")");
    for (int i = 0; i <= across; ++i) {
      svg_.line(place(i, 0), place(i, up), R"(stroke="#ddd")");
      svg_.text(place(i, 0).x, bottom + 18, power(i), R"(text-anchor="middle")");
    }
    for (int i = 0; i <= up; ++i) {
      svg_.line(place(0, i), place(across, i), R"(stroke="#ddd")");
      svg_.text(left - 8, place(0, i).y + 4, power(i), R"(text-anchor="end")");
    }
    disc last;
    for (std::size_t rank = 0; rank < ranked_.size(); ++rank) {
      const disc dot = place(std::log10(static_cast<double>(rank + 1)),
                             std::log10(static_cast<double>(ranked_[rank].size)));
      if (std::hypot(dot.x - last.x, dot.y - last.y) > 1.5) {
        svg_.circle(last = dot, "#444");
      }
    }
  }

  void draw_key() {
    const std::size_t count = std::min<std::size_t>(ranked_.size(), large_ ? 12 : 30);
    constexpr double left = plot_side + 45;
    svg_.text(left, 15, "Community (vertices)", R"(font-weight="bold")");
    double y = 38;
    for (std::size_t rank = 0; rank < count; ++rank, y += 21) {
      svg_.circle({left + 6, y - 4, 6}, color_of_rank(rank));
      svg_.text(left + 20, y, concat(name_of_rank(rank), " (", ranked_[rank].size, ")"), {}, 24);
    }
    if (count < ranked_.size()) {
      svg_.text(left + 20, y, concat("and ", ranked_.size() - count, " more"), R"(fill="#555")");
    }
  }

  void caption(const std::string& words) {
    svg_.text(0, plot_side + 24, words, R"(fill="#555")", 200);
  }

  const result_table* table_;
  const input_graph* graph_;
  bool large_;
  svg_writer svg_;
  std::vector<ranked_community> ranked_;  // The largest first.
  std::vector<vertex_id> rank_;           // Of each vertex's community.
};

}  // namespace

void write_plot(const result_table& table, const std::string& score, output_file& file) {
  plotter(table, file).draw(score);
}

}  // namespace labelprop::cli
