// Absorption by the test of modular/absorb.hpp, with all ranks choosing at once.
#pragma once

#include <labelprop/distributed/graph_part.hpp>
#include <labelprop/distributed/level.hpp>
#include <labelprop/distributed/pool.hpp>
#include <labelprop/modular/absorb.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

namespace labelprop::detail {

/// A fragment's wish to join a host.
struct bid {
  std::uint64_t turn;  ///< By volume, and then at random.
  global_id guest_id;
  address guest;
  address host;
  double votes;
  double price;  ///< Times the host's volume, the penalty.
  double out_volume;
  double least_gain;

  friend bool operator<(const bid& a, const bid& b) {
    return std::tie(a.turn, a.guest_id) < std::tie(b.turn, b.guest_id);
  }
};

inline std::vector<bid> make_bids(const coarse_part& graph, absorption test, std::uint64_t key) {
  const graph_part& part = *graph.part;
  const level& sums = graph.sums;
  std::vector<bid> bids;
  tally<double> votes;
  for (vertex_id v = 0; v < part.own_count(); ++v) {
    if (!test.may_join(sums, v)) {
      continue;
    }
    votes.count(part.voters.degree(v), part.known_count(), [&](auto add) {
      for (arc_id arc = part.voters.offsets[v]; arc < part.voters.offsets[v + 1]; ++arc) {
        add(part.voters.targets[arc], part.voters.weights[arc]);
      }
    });
    const std::uint64_t lot = mix(key, part.ids[v]);
    const double price = test.resolution * sums.in_volume[v] / sums.total;
    const double least_gain = test.least_gain(sums.inside[v], votes.top());
    const label_id host = best_above(votes, least_gain, random_rank(lot, v),
                                     [&](label_id u) { return price * sums.out_volume[u]; });
    if (host != no_label) {
      bids.push_back({turn_by_volume(sums, v) | (lot >> 32U), part.ids[v], part.original_of(v),
                      part.original_of(host), votes.of(host), price, sums.out_volume[v],
                      least_gain});
    }
  }
  return bids;
}

/// The bids for this rank's hosts, in their turns.
inline std::vector<bid> send_bids(ranks& all, std::span<const bid> bids) {
  messages<bid> out(all.size());
  for (const bid& each : bids) {
    out[each.host.rank].push_back(each);
  }
  std::vector<bid> arrived;
  for_each_item(all.exchange(out), [&](const bid& each, std::size_t) { arrived.push_back(each); });
  std::sort(arrived.begin(), arrived.end());
  return arrived;
}

/// One pass of absorption. Returns each own vertex's host, or its own id. As on one machine, a
/// vertex that an earlier one wants to join waits for the next pass. A host stays where it is, and
/// takes in its guests in their turns, while they still gain. The earliest bid of all always wins.
inline buffer<global_id> absorb_once(const coarse_part& graph, absorption test, std::uint64_t key) {
  const graph_part& part = *graph.part;
  std::vector<bid> bids = make_bids(graph, test, key);
  std::vector<const bid*> leaving(part.own_count());
  for (const bid& each : bids) {
    leaving[each.guest.place] = &each;
  }
  for (const bid& each : send_bids(*part.all, bids)) {
    const bid*& own = leaving[each.host.place];
    own = own != nullptr && each < *own ? nullptr : own;
  }
  std::vector<bid> upheld;
  std::ranges::copy_if(bids, std::back_inserter(upheld),
                       [&](const bid& each) { return leaving[each.guest.place] != nullptr; });

  std::vector<double> taken_in(part.own_count());
  messages<placed<global_id>> welcomes(part.all->size());
  for (const bid& each : send_bids(*part.all, upheld)) {
    const vertex_id host = each.host.place;
    const double gain = each.votes - (each.price * (graph.sums.out_volume[host] + taken_in[host]));
    if (leaving[host] == nullptr && (taken_in[host] == 0 || gain > each.least_gain)) {
      taken_in[host] += each.out_volume;
      welcomes[each.guest.rank].push_back({each.guest.place, part.ids[host]});
    }
  }
  buffer<global_id> hosts(part.own_count());
  for (std::size_t v = 0; v < hosts.size(); ++v) {
    hosts[v] = part.ids[v];
  }
  part.deliver(welcomes, [&](vertex_id v, global_id host) { hosts[v] = host; });
  return hosts;
}

/// Lets fragments join their neighbors until none does. Returns whether any did.
inline bool absorb_fragments(const level_part& fine, part_clustering& communities, absorption test,
                             const run_state& run) {
  if (fine.total == 0 || !run.going()) {
    return false;
  }
  ranks& all = fine.votes().all();
  label_names& names = fine.votes().names();
  const auto cluster_by = [](std::size_t count, auto id_of) {
    std::pair<clustering, id_table> found{{.of = buffer<label_id>(count)}, id_table()};
    for (std::size_t v = 0; v < count; ++v) {
      found.first.of[v] = found.second.add(id_of(v));
    }
    found.first.count = found.second.size();
    return found;
  };
  const auto [first, first_ids] =
      cluster_by(communities.of.size(), [&](std::size_t v) { return names(communities.of[v]); });
  coarse_part graph = contract_across(all, fine, first, first_ids, run.threads);
  buffer<keyed<global_id>> hosts(first.count);
  for (std::size_t c = 0; c < hosts.size(); ++c) {
    hosts[c] = {first_ids[c], first_ids[c]};
  }

  for (std::uint64_t pass = 0;; ++pass) {
    const graph_part& part = *graph.part;
    buffer<global_id> joined = absorb_once(graph, test, mix(run.key_between_rounds(), pass));
    bool moved = false;
    for (std::size_t v = 0; v < joined.size(); ++v) {
      moved = moved || joined[v] != part.ids[v];
    }
    if (!all.any(moved)) {
      std::ranges::transform(first.of, communities.of.begin(),
                             [&](label_id c) { return names.add(hosts[c].key); });
      return pass > 0;
    }
    inquire(
        all, std::span(hosts), [&](global_id id) { return part.owner_of(id); },
        [&](messages<keyed<global_id>>& questions) {
          for (buffer<keyed<global_id>>& some : questions) {
            std::ranges::for_each(
                some, [&](auto& each) { each.value = joined[part.ids.find(each.key)]; });
          }
        });
    std::ranges::for_each(hosts, [](keyed<global_id>& each) { each.key = each.value; });
    part.share(joined);
    const auto [next, next_ids] =
        cluster_by(joined.size(), [&](std::size_t v) { return joined[v]; });
    graph = contract_across(all, graph.sums, next, next_ids, run.threads);
  }
}

}  // namespace labelprop::detail
