#include "detection/findings.hpp"

#include <labelprop/core.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>

#include "detection/updates.hpp"
#include "input/text_file.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {

findings find(const csr_graph& graph, const arguments& given, const inputs& data) {
  findings found;
  if (given.overlap) {
    overlap shared = find_overlap(graph, *given.overlap, given.variant, given.settings, data);
    found = {.communities = std::move(shared.communities),
             .result = shared.summary,
             .shares = std::move(shared.shares)};
  }
  if (given.levels) {
    hierarchy nested = find_hierarchy(graph, given.variant, given.settings, data);
    found.communities = std::move(nested.communities);
    found.result = nested.summary;
    found.levels = std::move(nested.levels);
  }
  if (!given.overlap && !given.levels) {
    found.result = label_propagation(graph, found.communities, given.variant, given.settings, data);
  }
  return found;
}

findings track(input_graph& graph, const arguments& given, const inputs& data,
               const community_names& names) {
  const text_file updates = text_file::read(given.updates, given.reading.encoding);
  for (const std::string& note : updates.notes()) {
    warn(note);
  }
  tracker communities(graph.names.size(),
                      weighted_edges_of(graph, given.settings.mode != mode::all),
                      graph.directed ? directedness::directed : directedness::undirected,
                      *given.variant.get_if<balanced>(), given.settings, data);
  findings found{.result = communities.first_run()};
  found.events = follow_updates(updates, communities, graph.names,
                                [&](std::int64_t community) { return names[community]; });
  found.communities = communities.communities();
  found.result.community_count = communities.community_count();
  found.modularity = communities.modularity();
  return found;
}

}  // namespace labelprop::cli
