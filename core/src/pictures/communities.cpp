#include <labelprop/analysis/description.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <random>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "pictures/layout.hpp"
#include "pictures/plots.hpp"

namespace labelprop::pictures {
namespace {

constexpr std::size_t max_drawn_vertices = 3000;
constexpr std::size_t max_drawn_edges = 30'000;
constexpr std::size_t max_named_vertices = 130;
constexpr std::size_t max_drawn_communities = 150;
constexpr std::size_t longest_name = 16;

constexpr double plot_side = 720;
constexpr double key_left = side_margin + plot_side + 40;

point place_of(const disc& it) { return {side_margin + it.x, top_margin + it.y}; }

/// The edges between different groups, of those below `count`. Each pair is there once, with the
/// sum of its weights.
std::vector<weighted_edge> links_between(const csr_graph& graph,
                                         const std::vector<std::int64_t>& groups,
                                         std::size_t count) {
  std::vector<weighted_edge> links;
  std::unordered_map<std::size_t, std::size_t> places;
  for (const auto [source, target, weight] : community_graph(graph, groups)) {
    const auto low = static_cast<vertex_id>(std::min(source, target));
    const auto high = static_cast<vertex_id>(std::max(source, target));
    if (high < count) {
      const auto [place, is_new] = places.try_emplace((low * count) + high, links.size());
      links.resize(links.size() + (is_new ? 1 : 0), {low, high, 0});
      links[place->second].weight += weight;
    }
  }
  return links;
}

/// Keeps a link if it is among the three heaviest of either end. Its weight is then its share of
/// the heaviest of all.
std::vector<weighted_edge> strongest_of(std::vector<weighted_edge> links, std::size_t count) {
  std::ranges::stable_sort(links, std::greater(), &weighted_edge::weight);
  std::vector<weighted_edge> kept;
  std::vector<std::size_t> seen(count);
  for (const auto [u, v, weight] : links) {
    if (std::min(seen[u]++, seen[v]++) < 3) {
      kept.push_back({u, v, weight < links[0].weight ? weight / links[0].weight : 1});
    }
  }
  return kept;
}

class community_plot {
 public:
  community_plot(const csr_graph& graph, const std::vector<std::int64_t>& communities,
                 const naming& names, const heading& words)
      : graph_(graph.without_negative_edges()),
        names_(&names),
        ranked_(describe(graph_, communities, {.central = 1})),
        is_large_(communities.size() > max_drawn_vertices),
        drawn_(
            blank_picture(key_left + (is_large_ ? 370 : 290), top_margin + plot_side + 45, words)) {
    std::unordered_map<std::int64_t, std::int64_t> rank_of;
    for (const community_description& each : ranked_) {
      rank_of.emplace(each.figures.community, rank_of.size());
    }
    for (const std::int64_t community : communities) {
      ranks_.push_back(rank_of[community]);
    }
  }

  picture draw() && {
    if (is_large_) {
      draw_communities();
      draw_sizes();
    } else {
      draw_vertices();
    }
    draw_key();
    return std::move(drawn_);
  }

 private:
  [[nodiscard]] std::size_t rank_at(std::size_t v) const {
    return static_cast<std::size_t>(ranks_[v]);
  }
  [[nodiscard]] std::size_t size_of(std::size_t rank) const { return ranked_[rank].figures.size; }
  [[nodiscard]] std::string name_of(std::size_t rank) const {
    return names_->community(ranked_[rank].figures.community);
  }

  /// Each vertex starts near the place of its community.
  [[nodiscard]] std::vector<disc> first_places() const {
    std::vector<disc> centers(ranked_.size());
    lay_out(centers, strongest_of(links_between(graph_, ranks_, centers.size()), centers.size()),
            false);
    const double spread = std::sqrt(static_cast<double>(ranks_.size()));
    fit_into(centers, 2 * spread);
    std::vector<disc> discs;
    std::vector<std::size_t> placed(centers.size());
    for (std::size_t v = 0; v < ranks_.size(); ++v) {
      const point seed = sunflower_seed(placed[rank_at(v)]++);
      discs.push_back({.x = centers[rank_at(v)].x - spread + (0.3 * seed.x),
                       .y = centers[rank_at(v)].y - spread + (0.3 * seed.y)});
    }
    return discs;
  }

  /// A random sample, if there are too many. Those inside a community pull harder.
  std::vector<weighted_edge> edges_to_draw() {
    std::vector<std::int64_t> alone(ranks_.size());
    std::iota(alone.begin(), alone.end(), 0);
    std::vector<weighted_edge> edges = links_between(graph_, alone, alone.size());
    if (edges.size() > max_drawn_edges) {
      add_caption(drawn_, concat(max_drawn_edges, " of ", edges.size(), " links are drawn."));
      std::minstd_rand
          draw;  // NOLINT(*-msc32-c,*-msc51-cpp,*-random-generator-seed): a plot is repeatable.
      for (std::size_t i = 0; i < max_drawn_edges; ++i) {
        std::swap(edges[i], edges[i + (draw() % (edges.size() - i))]);
      }
      edges.resize(max_drawn_edges);
    }
    for (weighted_edge& edge : edges) {
      edge.weight = ranks_[edge.source] == ranks_[edge.target] ? 1 : 0.15;
    }
    return edges;
  }

  void draw_vertices() {
    const std::vector<weighted_edge> edges = edges_to_draw();
    std::vector<disc> discs = first_places();
    lay_out(discs, edges, true);
    std::vector<std::string> names(discs.size());
    for (vertex_id v = 0; v < discs.size(); ++v) {
      names[v] = names_->vertex(v);
    }
    const bool are_named = discs.size() <= max_named_vertices;
    const bool are_short =
        std::ranges::all_of(names, [](const std::string& name) { return name.size() <= 3; });
    const double radius = std::clamp(85 / std::sqrt(static_cast<double>(discs.size())), 2.0, 14.0);
    for (std::size_t v = 0; v < discs.size(); ++v) {  // With room for a name below the disc.
      const double half_name = 2.7 * static_cast<double>(std::min(names[v].size(), longest_name));
      discs[v].radius = are_named && !are_short ? std::max(2 * radius, half_name) : radius;
    }
    fit_into(discs, plot_side);

    const double opacity =
        std::clamp(15 / std::sqrt(static_cast<double>(edges.size()) + 1), 0.1, 0.6);
    for (const auto [u, v, weight] : edges) {
      drawn_.lines.push_back({place_of(discs[u]), place_of(discs[v]),
                              ranks_[u] == ranks_[v] ? color_of_rank(rank_at(u)) : "#aaaaaa",
                              opacity});
    }
    for (std::size_t v = 0; v < discs.size(); ++v) {
      const auto [x, y] = place_of(discs[v]);
      drawn_.circles.push_back({{x, y},
                                radius,
                                color_of_rank(rank_at(v)),
                                concat(names[v], ": community ", name_of(rank_at(v)))});
      if (are_named) {
        drawn_.texts.push_back({{x, y + (are_short ? 4 : radius + 10)},
                                shortened(names[v], longest_name),
                                are_short ? 11.0 : 10.0,
                                anchor::middle,
                                are_short ? ink_on(color_of_rank(rank_at(v))) : "#000000"});
      }
    }
  }

  void draw_communities() {
    std::vector<disc> discs(std::min(ranked_.size(), max_drawn_communities));
    std::size_t covered = 0;
    for (std::size_t rank = 0; rank < discs.size(); ++rank) {
      covered += size_of(rank);
    }
    for (std::size_t rank = 0; rank < discs.size(); ++rank) {
      const double share = static_cast<double>(size_of(rank)) / static_cast<double>(covered);
      discs[rank].radius = std::max(2.5, 0.22 * plot_side * std::sqrt(share));
    }
    std::vector<weighted_edge> links =
        strongest_of(links_between(graph_, ranks_, discs.size()), discs.size());
    for (weighted_edge& link : links) {
      link.weight = std::sqrt(link.weight);
    }
    lay_out(discs, links, false);
    fit_into(discs, plot_side);
    for (const auto [u, v, pull] : links) {
      drawn_.lines.push_back(
          {place_of(discs[u]), place_of(discs[v]), "#999999", 0.45, 0.5 + (5 * pull * pull)});
    }
    for (std::size_t rank = 0; rank < discs.size(); ++rank) {
      const auto [x, y] = place_of(discs[rank]);
      const std::string name = shortened(name_of(rank), longest_name);
      drawn_.circles.push_back({{x, y},
                                discs[rank].radius,
                                color_of_rank(rank),
                                concat("community ", name_of(rank), ", of size ", size_of(rank))});
      if (discs[rank].radius > 4 + (4 * static_cast<double>(name.size()))) {
        drawn_.texts.push_back({{x, y + 4}, name, 12, anchor::middle, ink_on(color_of_rank(rank))});
      }
    }
    add_caption(drawn_, concat(discs.size() < ranked_.size()
                                   ? concat("The ", discs.size(), " largest communities, with ",
                                            100 * covered / ranks_.size(), "% of the vertices")
                                   : "All communities",
                               ", each with its strongest ties. Area goes by size."));
  }

  /// Size against rank, both on a logarithmic scale.
  void draw_sizes() {
    constexpr double left = key_left + 45;
    constexpr double side = 290;
    constexpr double bottom = top_margin + plot_side - 25;
    const auto decades = [](std::size_t value) {
      return std::max(1, static_cast<int>(std::ceil(std::log10(static_cast<double>(value)))));
    };
    const int across = decades(ranked_.size());
    const int up = decades(size_of(0));
    const auto place = [&](double rank, double size) {
      return point{left + (side * rank / across), bottom - (side * size / up)};
    };
    const auto power = [](int exponent) {
      return exponent < 4 ? concat(std::pow(10, exponent)) : concat("1e", exponent);
    };
    drawn_.texts.push_back({.place = {key_left, bottom - side - 20},
                            .words = "Vertices in each community",
                            .is_bold = true});
    drawn_.texts.push_back(
        {{left + (side / 2), bottom + 38}, "communities, largest first", 14, anchor::middle});
    for (int i = 0; i <= across; ++i) {
      drawn_.lines.push_back({place(i, 0), place(i, up), grid_color});
      drawn_.texts.push_back({{place(i, 0).x, bottom + 18}, power(i), 13, anchor::middle});
    }
    for (int i = 0; i <= up; ++i) {
      drawn_.lines.push_back({place(0, i), place(across, i), grid_color});
      drawn_.texts.push_back({{left - 8, place(0, i).y + 4}, power(i), 13, anchor::end});
    }
    point last;
    for (std::size_t rank = 0; rank < ranked_.size(); ++rank) {
      const point dot = place(std::log10(static_cast<double>(rank + 1)),
                              std::log10(static_cast<double>(size_of(rank))));
      if (std::hypot(dot.x - last.x, dot.y - last.y) > 1.5) {
        drawn_.circles.push_back({last = dot, 2.5, "#444444"});
      }
    }
  }

  void draw_key() {
    const std::size_t count = std::min<std::size_t>(ranked_.size(), is_large_ ? 12 : 30);
    double y = top_margin + 15;
    drawn_.texts.push_back(
        {.place = {key_left, y}, .words = "Community (size): most central", .is_bold = true});
    for (std::size_t rank = 0; rank < count; ++rank) {
      y += 22;
      drawn_.circles.push_back({{key_left + 6, y - 5}, 6, color_of_rank(rank)});
      drawn_.texts.push_back({{key_left + 20, y},
                              shortened(concat(shortened(name_of(rank), 14), " (", size_of(rank),
                                               "): ", names_->vertex(ranked_[rank].central[0])),
                                        is_large_ ? 38 : 29)});
    }
    if (count < ranked_.size()) {
      drawn_.texts.push_back({.place = {key_left + 20, y + 22},
                              .words = concat("and ", ranked_.size() - count, " more"),
                              .color = note_color});
    }
  }

  csr_graph graph_;
  const naming* names_;
  std::vector<community_description> ranked_;
  std::vector<std::int64_t> ranks_;  // Of each vertex's community.
  bool is_large_;
  picture drawn_;
};

}  // namespace

picture plot_communities(const csr_graph& graph, const std::vector<std::int64_t>& communities,
                         const naming& names, const heading& words) {
  return community_plot(graph, communities, names, words).draw();
}

}  // namespace labelprop::pictures
