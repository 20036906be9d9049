#include "support/checks.hpp"

#include <labelprop/core.hpp>

#ifndef _WIN32
#include <sys/wait.h>
#include <unistd.h>
#endif

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <set>
#include <string_view>
#include <vector>

namespace labelprop::test {

result run(const csr_graph& graph, std::string_view variant, const options& settings,
           const inputs& given) {
  result found;
  found.summary =
      label_propagation(graph, found.communities, any_variant::parse(variant), settings, given);
  return found;
}

result run(const edge_graph& graph, std::string_view variant, const options& settings,
           const inputs& given) {
  return run(graph.csr(), variant, settings, given);
}

result run(const scenario& input, std::string_view variant) {
  return run(input.graph, variant, input.settings, input.given);
}

std::vector<std::map<std::int64_t, double>> count_votes(const scenario& input,
                                                        const labels& found) {
  const mode travel = input.graph.directed ? input.settings.mode : mode::all;
  std::vector<std::map<std::int64_t, double>> votes(input.graph.n);
  for (const auto& [source, target, weight] : input.graph.edges) {
    if (weight > 0 && travel != mode::in) {
      votes[target][found[source]] += weight;
    }
    if (weight > 0 && (travel == mode::in || (travel == mode::all && source != target))) {
      votes[source][found[target]] += weight;
    }
  }
  return votes;
}

std::size_t count_outvoted(const scenario& input, const labels& found) {
  auto votes = count_votes(input, found);
  std::size_t outvoted = 0;
  for (std::size_t v = 0; v < found.size(); ++v) {
    const bool held =
        !input.given.fixed.empty() && input.given.fixed[v] && input.given.initial[v] >= 0;
    const double own = votes[v][found[v]];
    if (!held && std::ranges::any_of(votes[v], [&](auto sum) { return sum.second > own; })) {
      ++outvoted;
    }
  }
  return outvoted;
}

bool keeps_fixed_groups(const inputs& given, const labels& found) {
  labels before;
  labels after;
  for (std::size_t v = 0; v < given.fixed.size(); ++v) {
    if (given.fixed[v] && given.initial[v] >= 0) {
      before.push_back(given.initial[v]);
      after.push_back(found[v]);
    }
  }
  return renumbered(before) == renumbered(after);
}

bool numbers_fixed_first(const inputs& given, const labels& found) {
  std::set<std::pair<std::int64_t, std::int64_t>> pairs;
  for (std::size_t v = 0; v < given.fixed.size(); ++v) {
    if (given.fixed[v] && given.initial[v] >= 0) {
      pairs.emplace(given.initial[v], found[v]);
    }
  }
  std::int64_t rank = 0;
  return std::ranges::all_of(pairs, [&](const auto& pair) { return pair.second == rank++; });
}

bool all_connected(const scenario& input, const labels& found) {
  labels piece_of(found.size());
  std::iota(piece_of.begin(), piece_of.end(), 0);
  const auto find = [&](std::size_t v) {
    while (piece_of[v] != static_cast<std::int64_t>(v)) {
      v = static_cast<std::size_t>(piece_of[v] = piece_of[static_cast<std::size_t>(piece_of[v])]);
    }
    return v;
  };
  const auto join = [&](std::size_t u, std::size_t v) {
    const std::size_t root = find(v);
    piece_of[find(u)] = static_cast<std::int64_t>(root);
  };
  for (const auto& [source, target, weight] : input.graph.edges) {
    if (weight > 0 && found[source] == found[target]) {
      join(source, target);
    }
  }
  std::map<std::int64_t, std::size_t> first_fixed;
  for (std::size_t v = 0; v < input.given.fixed.size(); ++v) {
    if (input.given.fixed[v] && input.given.initial[v] >= 0) {
      join(v, first_fixed.emplace(found[v], v).first->second);
    }
  }
  for (std::size_t v = 0; v < found.size(); ++v) {
    piece_of[v] = static_cast<std::int64_t>(find(v));
  }
  return renumbered(piece_of) == renumbered(found);
}

std::vector<bool> reached_by_labels(const scenario& input) {
  labels reached(input.graph.n, 0);
  std::ranges::transform(input.given.initial, reached.begin(),
                         [](std::int64_t label) { return label >= 0 ? 1 : 0; });
  for (labels before; before != reached;) {
    before = reached;
    const auto votes = count_votes(input, before);
    for (std::size_t v = 0; v < reached.size(); ++v) {
      reached[v] |= votes[v].contains(1) ? 1 : 0;
    }
  }
  return {reached.begin(), reached.end()};
}

bool only_classes_within_reach(const scenario& input, const labels& found) {
  const std::vector<bool> reached = reached_by_labels(input);
  for (std::size_t v = 0; v < found.size(); ++v) {
    if (reached[v] && std::ranges::count(input.given.initial, found[v]) == 0) {
      return false;
    }
  }
  return true;
}

labels renumbered(const labels& groups) {
  std::map<std::int64_t, std::int64_t> numbers;
  labels numbered;
  for (const std::int64_t group : groups) {
    numbered.push_back(numbers.emplace(group, std::ssize(numbers)).first->second);
  }
  return numbered;
}

boost::test_tools::predicate_result contains(std::string_view text, std::string_view part) {
  boost::test_tools::predicate_result found(text.find(part) != std::string_view::npos);
  found.message() << "\"" << part << "\" is not in \"" << text << "\"";
  return found;
}

#ifndef _WIN32
bool holds_in_a_child(const std::function<bool()>& claim) {
  const pid_t child = ::fork();
  if (child == 0) {
    ::alarm(60);
    ::_exit(claim() ? 0 : 1);
  }
  int status = -1;
  ::waitpid(child, &status, 0);
  return status == 0;
}
#endif

double sample::mean() const {
  return std::accumulate(values_.begin(), values_.end(), 0.0) / static_cast<double>(values_.size());
}

double sample::error() const {
  const double center = mean();
  double squares = 0;
  for (const double value : values_) {
    squares += (value - center) * (value - center);
  }
  return std::sqrt(squares / static_cast<double>(values_.size() * (values_.size() - 1)));
}

}  // namespace labelprop::test
