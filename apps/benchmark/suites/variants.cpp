#include <labelprop/variants/any_variant.hpp>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "contest.hpp"
#include "generators/generators.hpp"
#include "graphs.hpp"
#include "suites/suites.hpp"

namespace labelprop::benchmark {

void run_variants(const plan& asked) {
  const contest planted(chosen_graphs({"lfr"}).front().make(asked.size, asked.seed), asked.threads);
  const contest star(generators::hubs(1, asked.size), asked.threads);
  const contest two_hubs(generators::hubs(2, asked.size), asked.threads);
  const contest clique(generators::hubs(500, 0), asked.threads);
  const auto measure = [&](const contest& field, const std::string& variant) {
    return *median_run(asked.runs, [&](std::uint64_t seed) { return field.engine(variant, seed); });
  };

  std::vector<std::string> variants = asked.variants;
  if (variants.empty()) {
    const std::vector<std::string_view> all = any_variant::names();
    variants.assign(all.begin(), all.end());
    variants.emplace_back("classic:schedule=synchronous");
  }
  const measurement baseline = measure(planted, "classic");
  table figures({"variant", "LFR, seconds", "times classic", "rounds", "modularity", "NMI",
                 "star, seconds", "two hubs, seconds", "clique, seconds"});
  for (const std::string& variant : variants) {
    const measurement run = variant == "classic" ? baseline : measure(planted, variant);
    figures.add({variant, fixed(run.seconds, 2), fixed(run.seconds / baseline.seconds, 1),
                 std::to_string(run.rounds), fixed(run.modularity, 4), fixed(*run.nmi, 4),
                 fixed(measure(star, variant).seconds, 2),
                 fixed(measure(two_hubs, variant).seconds, 2),
                 fixed(measure(clique, variant).seconds, 3)});
  }
  asked.docs.put("variants", figures);
}

}  // namespace labelprop::benchmark
