// What goes into a tracker, and what comes out.
#pragma once

#include <labelprop/graph/adjacency.hpp>

#include <array>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace labelprop {

/// One change to a graph. Of several edges between the same two vertices, it means the newest.
struct change {
  enum class action : std::uint8_t { add_edge, remove_edge, set_weight, add_vertex, remove_vertex };

  action what = action::add_edge;
  vertex_id source = 0;  ///< The vertex, for a change of one.
  vertex_id target = 0;
  double weight = 1;

  static change add_edge(vertex_id source, vertex_id target, double weight = 1) {
    return {action::add_edge, source, target, weight};
  }
  static change remove_edge(vertex_id source, vertex_id target) {
    return {action::remove_edge, source, target};
  }
  static change set_weight(vertex_id source, vertex_id target, double weight) {
    return {action::set_weight, source, target, weight};
  }
  /// `v` is the next id that was never used, or that of a vertex which was removed.
  static change add_vertex(vertex_id v) { return {action::add_vertex, v}; }
  /// Removes its edges too. The other vertices keep their ids.
  static change remove_vertex(vertex_id v) { return {action::remove_vertex, v}; }
};

/// Says which change made a batch be refused.
class LABELPROP_VISIBLE bad_change : public std::invalid_argument {
 public:
  bad_change(std::size_t index, const std::string& cause)
      : std::invalid_argument("Change " + std::to_string(index) + " of the batch: " + cause),
        index_(index) {}

  [[nodiscard]] std::size_t index() const { return index_; }

 private:
  std::size_t index_;
};

enum class event_kind : std::uint8_t {
  birth,      ///< A new community, mostly of new vertices.
  growth,     ///< The community has more vertices than before.
  shrinkage,  ///< The community has fewer vertices than before.
  union_of,   ///< The community took in the `others`, whose ids end here.
  division,   ///< The `others` are new, and split off from the community.
  death,      ///< The vertices were removed or scattered, and the id ends here.
};

constexpr std::string_view name_of(event_kind kind) {
  constexpr std::array<std::string_view, 6> names{"birth", "growth",   "shrinkage",
                                                  "union", "division", "death"};
  return names.at(static_cast<std::size_t>(kind));
}

struct event {
  event_kind kind = event_kind::birth;
  std::int64_t community = 0;
  std::size_t size_before = 0;
  std::size_t size = 0;
  std::vector<std::int64_t> others = {};

  friend bool operator==(const event& a, const event& b) {
    return a.kind == b.kind && a.community == b.community && a.size_before == b.size_before &&
           a.size == b.size && a.others == b.others;
  }
  friend bool operator!=(const event& a, const event& b) { return !(a == b); }
};

}  // namespace labelprop
