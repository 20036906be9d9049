// The LFR graph: draw degrees and group sizes, place each vertex in a group that has room for its
// inner edges, and then pair the edge ends at random, inside each group and across groups.
#include <labelprop/graph/adjacency.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <stdexcept>
#include <utility>
#include <vector>

#include "generators.hpp"
#include "generators/random.hpp"
#include "support.hpp"

namespace labelprop::generators {
namespace {

/// The density x^-exponent between two bounds.
struct power_law {
  double least;
  double greatest;
  double exponent;

  [[nodiscard]] double quantile(double share) const {
    if (exponent == 1) {
      return least * std::pow(greatest / least, share);
    }
    const double power = 1 - exponent;
    return std::pow(std::lerp(std::pow(least, power), std::pow(greatest, power), share), 1 / power);
  }

  [[nodiscard]] double mean() const {
    constexpr int samples = 4096;
    double sum = 0;
    for (int i = 0; i < samples; ++i) {
      sum += quantile((i + 0.5) / samples);
    }
    return sum / samples;
  }
};

/// Up or down at random, so that the mean stays.
std::uint32_t round_fairly(double value, random_stream& random) {
  return static_cast<std::uint32_t>(value + random.real());
}

struct degree {
  std::uint32_t inner = 0;
  std::uint32_t outer = 0;
};

std::vector<degree> draw_degrees(const lfr_parameters& wanted, random_stream& random) {
  power_law law{.least = 1,
                .greatest = static_cast<double>(wanted.max_degree),
                .exponent = wanted.degree_exponent};
  if (wanted.mean_degree < law.mean() || wanted.mean_degree > law.greatest) {
    throw std::invalid_argument("LFR: the mean degree is out of reach for this maximum degree.");
  }
  for (double step = law.greatest / 2; step > 1e-6; step /= 2) {
    power_law raised = law;
    raised.least += step;
    law = raised.mean() <= wanted.mean_degree ? raised : law;
  }
  std::vector<degree> degrees(wanted.vertices);
  for (degree& each : degrees) {
    const std::uint32_t total = round_fairly(law.quantile(random.real()), random);
    each.outer = round_fairly(wanted.mixing * total, random);
    each.inner = total - each.outer;
  }
  return degrees;
}

/// Group sizes that add up to the number of vertices.
std::vector<std::uint32_t> draw_sizes(const lfr_parameters& wanted, random_stream& random) {
  const power_law law{.least = static_cast<double>(wanted.min_size),
                      .greatest = static_cast<double>(wanted.max_size),
                      .exponent = wanted.size_exponent};
  std::vector<std::uint32_t> sizes;
  std::size_t left = wanted.vertices;
  while (left >= wanted.min_size) {
    const std::size_t drawn = round_fairly(law.quantile(random.real()), random);
    sizes.push_back(static_cast<std::uint32_t>(std::min(drawn, left)));
    left -= sizes.back();
  }
  for (; left > 0; --left) {
    ++*std::ranges::min_element(sizes);
  }
  return sizes;
}

/// The degree at each place of the groups laid end to end. From the highest inner degree down, each
/// vertex takes a random free place in a group that is large enough. If there is none, it takes the
/// largest there is, and loses the inner edges that do not fit.
std::vector<degree> place_vertices(std::vector<degree> degrees,
                                   const std::vector<std::uint32_t>& groups,
                                   const std::vector<std::uint32_t>& sizes, random_stream& random) {
  const auto size_at = [&](vertex_id place) { return sizes[groups[place]]; };
  std::vector<vertex_id> places(degrees.size());
  std::iota(places.begin(), places.end(), vertex_id{0});
  std::ranges::stable_sort(places, std::greater<>(), size_at);
  std::ranges::stable_sort(degrees, std::greater<>(), &degree::inner);

  std::vector<degree> placed(degrees.size());
  std::size_t open = 0;  // places[taken..open) are free and large enough.
  for (std::size_t taken = 0; taken < degrees.size(); ++taken) {
    degree next = degrees[taken];
    while (open < places.size() && (open == taken || size_at(places[open]) > next.inner)) {
      ++open;
    }
    std::swap(places[taken], places[taken + random.below(open - taken)]);
    next.inner = std::min(next.inner, size_at(places[taken]) - 1);
    placed[places[taken]] = next;
  }
  return placed;
}

/// The edges so far, for the test whether one exists.
class neighbor_lists {
 public:
  explicit neighbor_lists(const std::vector<degree>& degrees) : sizes_(degrees.size()) {
    std::size_t total = 0;
    for (const degree& each : degrees) {
      starts_.push_back(std::exchange(total, total + each.inner + each.outer));
    }
    neighbors_.resize(total);
  }

  [[nodiscard]] bool linked(vertex_id a, vertex_id b) { return find(a, b) != end(a); }

  void link(vertex_id a, vertex_id b) {
    neighbors_[starts_[a] + sizes_[a]++] = b;
    neighbors_[starts_[b] + sizes_[b]++] = a;
  }

  void unlink(vertex_id a, vertex_id b) {
    *find(a, b) = *(end(a) - 1);
    *find(b, a) = *(end(b) - 1);
    --sizes_[a];
    --sizes_[b];
  }

 private:
  vertex_id* end(vertex_id v) { return neighbors_.data() + starts_[v] + sizes_[v]; }
  vertex_id* find(vertex_id v, vertex_id u) {
    return std::find(neighbors_.data() + starts_[v], end(v), u);
  }

  std::vector<std::size_t> starts_;
  std::vector<std::uint32_t> sizes_;
  std::vector<vertex_id> neighbors_;
};

/// Pairs edge ends at random. A pair that would be a repeat, or is not `allowed`, trades ends with
/// a random edge made before, which keeps all degrees. One that finds no trade is dropped.
template <std::predicate<vertex_id, vertex_id> Allowed>
void pair_ends(std::vector<vertex_id>& ends, Allowed allowed, neighbor_lists& lists,
               std::vector<plain_edge>& edges, random_stream& random) {
  const auto fits = [&](vertex_id a, vertex_id b) { return allowed(a, b) && !lists.linked(a, b); };
  const auto add = [&](vertex_id a, vertex_id b) {
    lists.link(a, b);
    edges.push_back({a, b});
  };
  const std::size_t first = edges.size();
  shuffle(ends, random.bits());
  std::vector<plain_edge> refused;
  for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
    if (fits(ends[i], ends[i + 1])) {
      add(ends[i], ends[i + 1]);
    } else {
      refused.push_back({ends[i], ends[i + 1]});
    }
  }
  for (const auto [a, b] : refused) {
    for (int attempt = 0; attempt < 100 && edges.size() > first; ++attempt) {
      plain_edge& other = edges[first + random.below(edges.size() - first)];
      std::swap(other.source, other.target);
      if (const auto [c, d] = other; fits(a, c) && fits(b, d)) {
        lists.unlink(c, d);
        other = edges.back();
        edges.pop_back();
        add(a, c);
        add(b, d);
        break;
      }
    }
  }
}

/// Gives each vertex a free place in as many different groups as it has `parts`, from the greatest
/// part down. It takes a group that is too small for a part only if it finds no other.
std::vector<std::vector<std::uint32_t>> place_parts(
    const std::vector<std::pair<std::uint32_t, vertex_id>>& parts,
    const std::vector<std::uint32_t>& sizes, std::vector<std::vector<vertex_id>>& ends,
    std::size_t vertices, random_stream& random) {
  std::vector<std::uint32_t> places;
  for (std::uint32_t group = 0; group < sizes.size(); ++group) {
    places.insert(places.end(), sizes[group], group);
  }
  std::vector<std::vector<std::uint32_t>> cover(vertices);
  for (const auto& [inner, v] : parts) {
    for (int attempt = 0; attempt < 200; ++attempt) {
      std::swap(places.back(), places[random.below(places.size())]);
      const std::uint32_t group = places.back();
      if (std::ranges::count(cover[v], group) == 0 && (sizes[group] > inner || attempt >= 100)) {
        cover[v].push_back(group);
        ends[group].insert(ends[group].end(), std::min(inner, sizes[group] - 1), v);
        places.pop_back();
        break;
      }
    }
  }
  return cover;
}

}  // namespace

generated_graph overlapping_lfr(const lfr_parameters& wanted, std::size_t shared,
                                std::uint32_t each, std::uint64_t seed) {
  random_stream random(seed);
  const std::vector<degree> degrees = draw_degrees(wanted, random);
  std::vector<std::pair<std::uint32_t, vertex_id>> parts;  // An inner degree, and its vertex.
  std::vector<vertex_id> outer_ends;
  for (vertex_id v = 0; v < wanted.vertices; ++v) {
    const std::uint32_t count = v < shared ? each : 1;
    for (std::uint32_t part = 0; part < count; ++part) {
      parts.emplace_back((degrees[v].inner + part) / count, v);
    }
    outer_ends.insert(outer_ends.end(), degrees[v].outer, v);
  }
  std::ranges::sort(parts, std::greater<>());
  lfr_parameters of_parts = wanted;
  of_parts.vertices = parts.size();
  const std::vector<std::uint32_t> sizes = draw_sizes(of_parts, random);
  std::vector<std::vector<vertex_id>> inner_ends(sizes.size());
  generated_graph graph{.vertex_count = wanted.vertices,
                        .cover = place_parts(parts, sizes, inner_ends, wanted.vertices, random)};

  neighbor_lists lists(degrees);
  for (std::vector<vertex_id>& ends : inner_ends) {
    pair_ends(ends, std::not_equal_to<>(), lists, graph.edges, random);
  }
  const auto apart = [&](vertex_id a, vertex_id b) {
    return std::ranges::find_first_of(graph.cover[a], graph.cover[b]) == graph.cover[a].end();
  };
  pair_ends(outer_ends, apart, lists, graph.edges, random);
  simplify(graph.edges);
  return graph;
}

generated_graph lfr(const lfr_parameters& wanted, std::uint64_t seed) {
  check_vertex_limit(wanted.vertices);
  if (wanted.min_size < 1 || wanted.min_size > wanted.max_size ||
      wanted.min_size > wanted.vertices) {
    throw std::invalid_argument("LFR: the smallest group must fit the largest and the graph.");
  }
  if (std::isnan(wanted.mixing) || wanted.mixing < 0 || wanted.mixing > 1) {
    throw std::invalid_argument("LFR: the mixing must be from 0 to 1.");
  }
  random_stream random(seed);
  generated_graph graph{.vertex_count = wanted.vertices};
  const std::vector<std::uint32_t> sizes = draw_sizes(wanted, random);
  for (std::uint32_t group = 0; group < sizes.size(); ++group) {
    graph.groups.insert(graph.groups.end(), sizes[group], group);
  }
  const std::vector<degree> degrees =
      place_vertices(draw_degrees(wanted, random), graph.groups, sizes, random);

  neighbor_lists lists(degrees);
  std::vector<vertex_id> outer_ends;
  vertex_id v = 0;
  for (const std::uint32_t size : sizes) {
    std::vector<vertex_id> inner_ends;
    for (const vertex_id end = v + size; v < end; ++v) {
      inner_ends.insert(inner_ends.end(), degrees[v].inner, v);
      outer_ends.insert(outer_ends.end(), degrees[v].outer, v);
    }
    pair_ends(inner_ends, std::not_equal_to<>(), lists, graph.edges, random);
  }
  const auto apart = [&](vertex_id a, vertex_id b) { return graph.groups[a] != graph.groups[b]; };
  pair_ends(outer_ends, apart, lists, graph.edges, random);
  simplify(graph.edges);
  return graph;
}

}  // namespace labelprop::generators
