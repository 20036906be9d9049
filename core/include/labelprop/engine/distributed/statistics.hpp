#pragma once

#include <labelprop/engine/analysis/community_sums.hpp>
#include <labelprop/engine/distributed/level.hpp>

namespace labelprop::detail {

/// As `find_statistics`, with a community for each own vertex. A rank gets the entries of the
/// communities that are at home on it, in no order. Collective.
inline statistics statistics_across(const graph_part& part, buffer<global_id> communities,
                                    const team& threads) {
  ranks& all = *part.all;
  id_table names;
  const buffer<vertex_id> groups = number_known(part, std::move(communities), names);
  label_names unused(part.ids);
  const vote_part votes(part, unused, threads);
  const level_part finest =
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
