// What the interface adds for a program in C++20.
#include <labelprop/core.hpp>

#include <array>
#include <concepts>
#include <list>
#include <ranges>
#include <span>
#include <vector>

namespace labelprop::test {

static_assert(adjacency<csr_graph> && !adjacency<std::vector<int>>);
static_assert(edge_sequence<std::vector<weighted_edge>> &&
              edge_sequence<std::span<const plain_edge>> && !edge_sequence<std::vector<int>>);
static_assert(membership<std::vector<short>> && membership<std::span<const int>> &&
              membership<std::ranges::iota_view<int, int>>);
static_assert(!membership<std::vector<double>> && !membership<std::vector<bool>> &&
              !membership<std::list<int>>);
static_assert(cover<std::vector<std::list<int>>> && cover<decltype(overlap::shares)> &&
              !cover<std::vector<int>>);
static_assert(propagation_variant<fast> && !propagation_variant<any_variant> &&
              !propagation_variant<options>);
static_assert(variant_choice<cohesion> && variant_choice<any_variant> && !variant_choice<int>);
static_assert(std::convertible_to<decltype(csr_graph().neighbors(0)), std::span<const vertex_id>>);
static_assert(requires(tracker it, std::span<const change> batch, std::array<change, 1> one) {
  it.apply(batch);
  it.apply(one);
});
static_assert(summary{} == summary{} && community_share{1, 0.5} != community_share{});

}  // namespace labelprop::test
