// A user's plugin, which holds the static library and must export nothing of it.
#include <labelprop/core.hpp>

#include <vector>

extern "C" [[gnu::visibility("default")]] int count_communities() {
  labelprop::tracker followed(3, std::vector<labelprop::plain_edge>{{0, 1}});
  try {
    followed.apply({labelprop::change::remove_vertex(7)});
  } catch (const labelprop::bad_change&) {
    return static_cast<int>(followed.community_count());
  }
  return -1;
}
