#include "engine/distributed/statistics.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "engine/analysis/community_sums.hpp"
#include "engine/distributed/modularity.hpp"
#include "engine/distributed/scope.hpp"
#include "engine/multilevel/finest.hpp"

namespace labelprop::detail {

statistics statistics_of_part(const graph_part& part, buffer<global_id> communities,
                              const team& threads) {
  ranks& all = *part.all;
  id_table names;
  const buffer<vertex_id> groups = number_known(part, std::move(communities), names);
  const all_ranks whole(part);
  const vote_graph votes = whole.votes(part.weights, threads);
  const level finest =
      finest_level(votes, loops::ignored, {.settings = {}, .threads = threads, .observer = {}});
  buffer<community_sums> sums = sum_communities(votes, finest, groups, names.size(), threads);

  messages<keyed<community_sums>> out(all.size());
  double loops = 0;
  for (std::size_t c = 0; c < sums.size(); ++c) {
    if (sums[c].size > 0) {
      out[home_of(names[c], all)].push_back({names[c], sums[c]});
      loops += sums[c].loops;
    }
  }
  names = id_table();
  sums.clear();
  for_each_item(all.exchange(out), [&](const keyed<community_sums>& share, std::size_t) {
    const vertex_id c = names.add(share.key);
    sums.resize(names.size(), community_sums{});
    sums[c] = sums[c] + share.value;
  });

  statistics found = read_statistics(sums, finest, all.real_sum(loops));
  for (std::size_t c = 0; c < sums.size(); ++c) {
    found.communities[c].community = static_cast<std::int64_t>(names[c]);
  }
  found.evidence_share = std::min(all.real_sum(found.evidence_share), 1.0);
  return found;
}

}  // namespace labelprop::detail
